"""Shares of small samples, which mean little without their intervals."""

from collections.abc import Sequence

from scipy.stats import binomtest


def share(outcomes: Sequence[bool]) -> str:
    """How many are true, with Wilson's 95% interval."""
    if not outcomes:
        return "none"
    count, total = sum(outcomes), len(outcomes)
    low, high = binomtest(count, total).proportion_ci(method="wilson")
    return f"{count}/{total} {count / total:.1%} ({low * 100:.0f}-{high * 100:.0f})"
