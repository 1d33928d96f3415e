"""A command that the manual names can be run."""

import re
from pathlib import Path

from tocsin_cli.main import COMMANDS

ROOT = Path(__file__).parents[2]
#: These stand after "tocsin" in what the relay signs, and are no commands.
RELAY_LABELS = {"sighting", "warning"}


def test_every_command_that_the_manual_names_exists():
    pages = [ROOT / "README.md", *ROOT.glob("docs/*.md")]
    command = re.compile(r"(?:^|`|\$ )tocsin ([a-z][a-z-]+)", re.MULTILINE)
    named = {name for page in pages for name in command.findall(page.read_text())}
    assert len(named) > 30
    assert named - set(COMMANDS) == RELAY_LABELS
