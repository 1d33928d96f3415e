"""`python -m compatibility.record TAG`: records a release, by running its own code."""

import argparse
import os
import shutil
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from compatibility.releases import RECORDED

_ROOT = Path(__file__).parents[1]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m compatibility.record", description=__doc__)
    parser.add_argument("release", help="Its tag or commit, which also names the record.")
    release = parser.parse_args().release
    if (RECORDED / release).exists():
        parser.error(f"{release} is recorded already, and a record never changes")
    archive = subprocess.run(["git", "archive", release], cwd=_ROOT, capture_output=True)
    if archive.returncode:
        parser.error(f"git cannot give {release}: {archive.stderr.decode().strip()}")
    env = {name: value for name, value in os.environ.items() if not name.startswith("TOCSIN_")}
    with TemporaryDirectory() as scratch:
        tree, draft = Path(scratch, "tree"), Path(scratch, "record")
        tree.mkdir()
        draft.mkdir()
        subprocess.run(["tar", "-x"], input=archive.stdout, cwd=tree, check=True)
        subprocess.run(["make", "install"], cwd=tree, check=True)
        # From here, so that this package is today's and all of Tocsin's are the release's.
        recording = [str(tree / ".venv/bin/python"), "-m", "compatibility.stored.recording"]
        subprocess.run([*recording, str(draft)], cwd=_ROOT, env=env, check=True)
        shutil.copytree(draft, RECORDED / release)
    print(f"Recorded {release}. Commit {(RECORDED / release).relative_to(_ROOT)}.")


if __name__ == "__main__":
    main()
