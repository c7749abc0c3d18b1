"""Text and bytes to graphs and back, one module a format. No Qt."""
