"""`tocsin settings`: the reference page of every setting."""

import sys

from tocsin_cli.settings_page import page


def settings() -> None:
    """Print the reference of every setting, in Markdown. It shows defaults, never your values."""
    sys.stdout.write(page())
