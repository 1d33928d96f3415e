"""Owns the directory and the chains of calls that reach a role."""
