"""Graphs as rows and columns: edge lists and adjacency matrices."""
