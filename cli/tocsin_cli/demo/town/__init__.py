"""Millford, a made-up town: generated from a seed, and written as a GIS office would publish it."""

from tocsin_cli.demo.town.files import write_town

__all__ = ["write_town"]
