"""Mathematics, described once in `notation`, then given as plain text, a drawing or LaTeX."""
