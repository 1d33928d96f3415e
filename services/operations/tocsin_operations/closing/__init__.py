"""Roads that are closed for everyone, for a time."""
