"""Lessons, practice, worksheets, presenting and the tour."""
