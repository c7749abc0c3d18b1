"""Graphs as programs write them."""
