"""The signs of a core's matrix, whose diagonal holds the live values that the fold leaves it."""
