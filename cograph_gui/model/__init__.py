"""The document, its undoable edits, the playback position and background analysis. No widgets."""
