"""The views that can fill the stage, in the main window or in a presentation."""
