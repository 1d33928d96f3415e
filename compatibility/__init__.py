"""Holds the code to what earlier releases offered and stored. docs/developing.md says how."""
