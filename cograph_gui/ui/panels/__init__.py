"""Panels: each shows a finished result and computes nothing."""
