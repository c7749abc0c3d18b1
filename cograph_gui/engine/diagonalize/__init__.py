"""Diagonalize itself: its rules, a run step by step, its row operations, and its theorems."""
