"""The three kinds of job, and what is small enough to do on the spot."""
