"""Gives a typed message its structured form: what it names, and the facts that it states."""
