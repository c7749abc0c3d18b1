"""Characteristic polynomials, their roots, bisection, whole spectra and the energy."""
