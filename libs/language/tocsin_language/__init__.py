"""Reads the language of callers and dispatchers, by rules and a vocabulary kept as data."""

from tocsin_language.language import Language

__all__ = ["Language"]
