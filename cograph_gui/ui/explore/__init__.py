"""Tool windows for families, comparisons and the census."""
