"""Where nodes, vertices and edges go."""
