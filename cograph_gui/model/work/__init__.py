"""The three kinds of job, what is small enough to do on the spot, and the processes that do the rest."""
