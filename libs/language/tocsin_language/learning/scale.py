"""From an agency's priorities, however many, to the five urgencies."""

from collections.abc import Mapping, Sequence

#: The urgencies of so many steps, the highest first.
_STEPS = {2: (5, 2), 3: (5, 3, 1), 4: (5, 4, 2, 1), 5: (5, 4, 3, 2, 1)}
#: A priority that most calls get does not mean that a life is at risk now.
_STEPS_BELOW_FIVE = {2: (4, 2), 3: (4, 3, 1), 4: (4, 3, 2, 1)}


def scale_of(priorities: Sequence[str], calls: Mapping[str, int]) -> dict[str, int]:
    """Of two or more, the highest first. With too many, the rarest neighbours share an urgency."""
    usual = calls.get(priorities[0], 0) * 2 > sum(calls.get(each, 0) for each in priorities)
    steps = _STEPS_BELOW_FIVE if usual else _STEPS
    groups = [[each] for each in priorities]
    while len(groups) not in steps:
        sizes = [1 + sum(calls.get(each, 0) for each in group) for group in groups]
        _, at = min((sizes[n] * sizes[n + 1], n) for n in range(1, len(groups) - 1))
        groups[at : at + 2] = [groups[at] + groups[at + 1]]
    levels = zip(groups, steps[len(groups)], strict=True)
    return {priority: urgency for group, urgency in levels for priority in group}
