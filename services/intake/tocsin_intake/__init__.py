"""Reads, checks and keeps the alarms and messages that arrive."""
