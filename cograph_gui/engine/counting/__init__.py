"""Counting the eigenvalues around a point: the fold, in rationals and compiled."""
