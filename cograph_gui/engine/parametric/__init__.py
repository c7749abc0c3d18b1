"""A whole family of cographs at once: counts that are polynomials, and what holds for all their values."""
