"""From a list of shapes to the screen, SVG, PDF, PNG and TikZ."""
