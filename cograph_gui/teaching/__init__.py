"""Explanations, lessons, exercises and the documents made from them. No widgets."""
