"""What other programs are written against, by kind.

Each kind can describe the installed code as JSON, and name what that code breaks of an earlier
description. Additions never break anything, unless callers must now supply them.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

from compatibility.surface import (
    commands,
    configuration,
    events,
    fixed,
    printed,
    python_names,
    routes,
)


class Kind(NamedTuple):
    describe: Callable[[], Any]
    breaks: Callable[[Any], Iterator[str]]


KINDS = {
    "python": Kind(python_names.describe, python_names.breaks),
    "commands": Kind(commands.describe, commands.breaks),
    "json-output": Kind(printed.describe, printed.breaks),
    "routes": Kind(routes.describe, routes.breaks),
    "events": Kind(events.describe, events.breaks),
    "inbound": Kind(events.describe_inbound, events.inbound_breaks),
    "settings": Kind(configuration.describe_settings, configuration.settings_breaks),
    "centre-file": Kind(configuration.describe_centre, configuration.centre_breaks),
    "topics": Kind(fixed.topics, partial(fixed.breaks, fixed.topics)),
    "metrics": Kind(fixed.metrics, partial(fixed.breaks, fixed.metrics)),
    "migrations": Kind(fixed.migrations, fixed.migration_breaks),
}
