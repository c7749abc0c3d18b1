"""The mathematics: cotrees, recognition, Diagonalize, counts and spectra. No Qt, no files."""
