"""Who fills a role: the ranking of a centre's directory, and queries in plain words."""

from tocsin_language.directory.need import Need, Query
from tocsin_language.directory.ranking import Candidate, Directory, Ranking, uncleared

__all__ = ["Candidate", "Directory", "Need", "Query", "Ranking", "uncleared"]
