"""Owns the incident: opens, merges, splits, changes and closes it."""
