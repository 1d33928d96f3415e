"""Which agencies are asked for their units, and not simply sent them."""

from tocsin_common.centre.model import Centre


def neighbours_of(centre: Centre) -> set[str]:
    """Those that are marked so, and those with which there is an agreement."""
    marked = {each.id for each in centre.agencies if each.neighbour}
    return marked | {each.agency for each in centre.mutual_aid}
