"""What may not change at all once it is released: topics, metrics and migrations."""

from collections.abc import Callable, Iterator
from hashlib import sha256

from compatibility.surface.python_names import packages
from tocsin_common import topics as names
from tocsin_common.metrics import METRICS


def topics() -> dict[str, str]:
    groups = {"inbound": names.INBOUND, "by centre": names.BY_CENTRE, "compacted": names.COMPACTED}
    return {topic: kind for kind, group in groups.items() for topic in group}


def metrics() -> dict[str, str]:
    described = {metric.name: f"a {metric.kind}" for metric in METRICS}
    labels = {f"{each.name}{{{label}}}": "a label" for each in METRICS for label in each.labels}
    return described | labels


def migrations() -> dict[str, str]:
    return {
        path.relative_to(folder.parent).as_posix(): sha256(path.read_bytes()).hexdigest()
        for folder in packages().values()
        for path in sorted(folder.rglob("migrations/*.sql"))
    }


def breaks(describe: Callable[[], dict[str, str]], released: dict[str, str]) -> Iterator[str]:
    current = describe()
    for name, was in released.items():
        if name not in current:
            yield f"{name} is gone"
        elif current[name] != was:
            yield f"{name} was {was}, and is now {current[name]}"


def migration_breaks(released: dict[str, str]) -> Iterator[str]:
    """A new one must come after those released, so that all databases take them in one order."""
    yield from breaks(migrations, released)
    for name in sorted(migrations().keys() - released.keys()):
        folder = name.rpartition("/")[0]
        last = max((each for each in released if each.startswith(f"{folder}/")), default="")
        if name[: len(folder) + 4] <= last[: len(folder) + 4]:
            yield f"{name} must be numbered after {last}"
