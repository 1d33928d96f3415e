"""Reads publishers' GIS files into `Features`. Only the importing process loads this package."""
