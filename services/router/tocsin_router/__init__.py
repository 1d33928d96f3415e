"""Owns the radio channels and their queues."""
