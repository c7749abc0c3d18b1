"""What a document holds at one moment, and the pure edits on it. No Qt."""
