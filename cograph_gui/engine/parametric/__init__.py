"""A whole family of cographs at once: counts that are polynomials in r, and what holds for every r."""
