"""Backing up an installation into one archive, and restoring it."""
