"""The directory's rules, which the notifier shares with the console and the command."""

from tocsin_language.directory import Candidate, Directory, Need, Query, Ranking, uncleared

__all__ = ["Candidate", "Directory", "Need", "Query", "Ranking", "uncleared"]
