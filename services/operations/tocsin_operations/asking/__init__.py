"""Asking neighbours for units, and following what they answer and send."""
