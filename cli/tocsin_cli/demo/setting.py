"""The demo's centre file, with the town that it serves."""

from importlib.resources import files
from pathlib import Path
from string import Template

import yaml

from tocsin_cli.demo.town import write_town


def write_centre(folder: Path, phone: str) -> Path:
    """`phone` is the address of the practice phone, which its contacts ring."""
    template = Template(files(__package__).joinpath("centre.yaml").read_text("utf-8"))
    section = yaml.safe_dump({"map": write_town(folder / "millford")}, sort_keys=False)
    path = folder / "demo.yaml"
    path.write_text(f"{template.substitute(phone=phone)}\n{section}", "utf-8")
    return path
