"""Windowed counts of incidents, and surges."""
