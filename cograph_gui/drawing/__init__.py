"""Layouts, the theme, and the figures shared by the screen, SVG, PDF and TikZ."""
