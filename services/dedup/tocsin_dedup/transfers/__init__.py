"""Handing incidents to other centres, and taking theirs."""
