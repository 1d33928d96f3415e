"""The deployment files as data, and the outside tools that check them."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
import yaml

ROOT = Path(__file__).parents[2]
COMPOSE_FILE = ROOT / "docker-compose.yml"


def containers():
    """The Compose file's services, with each variable at its default."""
    text = re.sub(r"\$\{\w+:-([^}]*)\}", r"\1", COMPOSE_FILE.read_text())
    return yaml.safe_load(text)["services"]


def mounts(container):
    """The source of each folder that is mounted in the container."""
    pairs = (
        each.split(":")[:2] if isinstance(each, str) else (each["source"], each["target"])
        for each in container.get("volumes", [])
    )
    return {target: source for source, target in pairs}


def tool(name, *arguments):
    """The output of a program from the folder in TOCSIN_TEST_TOOLS, or else from PATH."""
    program = shutil.which(name, path=os.environ.get("TOCSIN_TEST_TOOLS")) or shutil.which(name)
    if program is None:
        reason = f"put {name} on PATH, or in the folder that TOCSIN_TEST_TOOLS names"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    done = subprocess.run([program, *arguments], capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stdout + done.stderr
    return done
