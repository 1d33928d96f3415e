"""Gives streets the other names that a table lists, by their name or their publisher's id."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from tocsin_common.addresses import normalise_address
from tocsin_map.importing.streets import Line, split_names
from tocsin_map.importing.table import Table

_PARTS = ("alias_pre_direction", "alias_pre_type", "alias", "alias_type", "alias_post_direction")


def add_aliases(table: Table, lines: Sequence[Line]) -> int:
    """Returns the number of rows that found their street."""
    if table.has("id") and table.has("street") and not table.has("alias"):
        table.columns["alias"] = table.columns.pop("street")  # As in TIGER's feature names.
    table.need("alias")
    table.need("street", "id")
    by_id, by_name = defaultdict(list), defaultdict(list)
    for line in lines:
        by_id[line.id].append(line)
        by_name[line.street.name].append(line)
    by_spelling: dict[str, list[Line]] = defaultdict(list)
    for name, named in by_name.items():
        by_spelling[normalise_address(name)] += named
    cells = zip(table["id"], table["street"], *(table[key] for key in _PARTS), strict=True)
    used = 0
    for row, (id, name, *parts) in enumerate(cells):
        others = split_names(" ".join(filter(None, parts)))
        meant = (id and by_id.get(id)) or (name and by_spelling.get(normalise_address(name)))
        if not others:
            table.skip(row, "it has no alias")
        elif not meant:
            table.skip(row, "its street is not on the map", faulty=False)
        else:
            used += 1
            for line in meant:
                names = dict.fromkeys((*line.street.aliases, *others))
                names.pop(line.street.name, None)
                line.street = replace(line.street, aliases=tuple(names))
    return used
