"""The pictures, each a list of shapes."""
