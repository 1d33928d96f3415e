"""Runs a past call log through the rules of the services, with no broker."""
