"""Graphs and cotrees, their names and families, and recognising one as the other."""
