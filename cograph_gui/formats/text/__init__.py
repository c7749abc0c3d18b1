"""What every reader shares: decoding, tokens that know their place, and the graph builder."""
