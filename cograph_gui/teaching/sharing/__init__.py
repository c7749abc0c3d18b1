"""Runs and lessons for those who do not have the program: as web pages, and on paper."""
