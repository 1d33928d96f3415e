"""Incident reports, as a records system prints them."""
