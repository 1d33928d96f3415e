"""The centre files: few units, so that they are fought over, and chains with short waits."""

from pathlib import Path
from typing import Any

import yaml

#: Each falls on another of four partitions.
CENTRES = ("birch", "hazel", "oak", "cedar")
#: The south-west corner of every centre's ground.
LAT, LON = 38.0, -78.0
UNITS = {"E1": "engine", "E2": "engine", "M1": "ambulance"}
#: The one unit that each service's run card asks for.
CARDS = {"fire": "engine", "medical": "ambulance"}
ROLE = "gas technician"
#: An incident with this keyword needs that role.
KEYWORD = "gas-leak"
_DESKS = {"fire": ["fire"], "medical": ["medical"], "police": ["police", "traffic", "other"]}


def write_centres(folder: Path, provider_url: str) -> list[Path]:
    folder.mkdir(parents=True, exist_ok=True)
    paths = [folder / f"{id}.yaml" for id in CENTRES]
    for path in paths:
        path.write_text(yaml.safe_dump(_centre(path.stem, provider_url)), encoding="utf-8")
    return paths


def _centre(id: str, provider: str) -> dict[str, Any]:
    return {
        "id": id,
        "dispatchers": [
            {"id": f"{desk}-{number}", "services": list(services), "on_duty": True}
            for desk, services in _DESKS.items()
            for number in (1, 2)
        ],
        "agencies": [{"id": "county", "name": "County Fire and Rescue"}],
        "units": [
            {"id": unit, "type": type, "agency": "county", "lat": LAT, "lon": LON}
            | {"contact": f"{provider}/silent", "alternates": [f"{provider}/answers"]}
            for unit, type in UNITS.items()
        ],
        "run_cards": [{"service": name, "units": {type: 1}} for name, type in CARDS.items()],
        "operations": {"bundled_cards": False},
        "attention": {"no_unit_after": "1s"},
        "places": [
            {"name": "Town Hall", "kind": "evacuation_center", "lat": LAT + 0.1, "lon": LON}
        ],
        "radio": {"airtime": {"key_up": "50ms", "words_per_minute": 600}},
        "contacts": [
            {
                "id": "gas-company",
                "role": ROLE,
                "response_delay": "2s",
                "default": f"{provider}/busy",
                "alternates": [f"{provider}/silent", f"{provider}/answers"],
            }
        ],
        "notify": [{"when": KEYWORD, "role": ROLE}],
        "escalation": {"dispatch_wait": "2s"},
        "warning": {
            "delivery": {"destinations": [f"{provider}/*"], "retry_after": "200ms", "tries": 20}
        },
    }
