"""Diagonalizations as they are shown: step by step, in pictures and in words."""
