"""Owns dispatchers, their duty and their load."""
