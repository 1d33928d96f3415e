"""Understands the words of callers and dispatchers, from vocabulary kept as data."""
