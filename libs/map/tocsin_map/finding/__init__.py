"""Finds the place that an address or a caller's words name, and the address of a position."""

from tocsin_map.finding.finder import Finder, finder_of
from tocsin_map.finding.results import Located, Suggestion

__all__ = ["Finder", "Located", "Suggestion", "finder_of"]
