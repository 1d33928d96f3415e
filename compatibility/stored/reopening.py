"""A record of stored data as if its shift had ended just now, so that no date makes it stale.

Two things are changed in it: every time moves by the same whole seconds, and the address of the
webhook server becomes that of the one that runs now.
"""

import base64
import json
import re
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from compatibility.releases import BACKUP, STORED, load

_TIME = re.compile(r"\d{4}-\d\d-\d\d([T ])\d\d:\d\d:\d\d")


class Reopened:
    def __init__(self, release: Path, now: float, switchboard: str) -> None:
        self._release = release
        recorded = load(release / STORED)
        self._seconds = int(now - recorded["ended"])
        self._switchboards = recorded["switchboard"], switchboard
        stored = json.loads(self._moved(json.dumps(recorded)))
        for record in stored["topics"]["records"]:
            record["timestamp"] += self._seconds * 1000
        self.centre: str = stored["centre"]
        self.secrets: dict[str, str] = stored["secrets"]
        self.answers: dict[str, Any] = stored["answers"]
        self.database: str = stored["database"]
        self.topics = stored["topics"]

    def write_backup(self, path: Path) -> None:
        with ZipFile(self._release / BACKUP) as old, ZipFile(path, "w") as new:
            for name in old.namelist():
                text = old.read(name).decode()
                if name == "records.jsonl":
                    new.writestr(name, "".join(map(self._moved_record, text.splitlines())))
                else:
                    new.writestr(name, self._moved(text))

    def _moved_record(self, line: str) -> str:
        record = json.loads(line)
        value = self._moved(base64.urlsafe_b64decode(record["value"]).decode())
        record["value"] = base64.urlsafe_b64encode(value.encode()).decode()
        record["timestamp"] += self._seconds * 1000
        return json.dumps(record) + "\n"

    def _moved(self, text: str) -> str:
        def later(time: re.Match[str]) -> str:
            moved = datetime.fromisoformat(time[0]) + timedelta(seconds=self._seconds)
            return moved.isoformat(time[1])

        return _TIME.sub(later, text).replace(*self._switchboards)
