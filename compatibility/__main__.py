"""`python -m compatibility`: names what the code breaks of each recorded release."""

import sys

from compatibility.releases import SURFACE, load, releases
from compatibility.surface import KINDS


def main() -> int:
    broken = False
    for release in releases():
        for kind, released in load(release / SURFACE).items():
            for each in KINDS[kind].breaks(released):
                print(f"{release.name}, {kind}: {each}")
                broken = True
    return broken


if __name__ == "__main__":
    sys.exit(main())
