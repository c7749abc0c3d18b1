"""Views that draw a figure and report what the user meant by a gesture."""
