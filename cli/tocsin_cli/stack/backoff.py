"""How long a part that died waits before it is started again."""

_STEADY_AFTER_S = 30
_FREE_RESTARTS = 2
_FIRST_WAIT_S = 0.5
_LONGEST_WAIT_S = 10.0


class Backoff:
    def __init__(self) -> None:
        self._deaths = 0

    def wait_after(self, lived: float) -> float:
        """Seconds to wait: none at first, then more with each short life in a row."""
        self._deaths = 1 if lived >= _STEADY_AFTER_S else self._deaths + 1
        if self._deaths <= _FREE_RESTARTS:
            return 0
        doublings = min(self._deaths - _FREE_RESTARTS - 1, 16)
        return min(_FIRST_WAIT_S * 2.0**doublings, _LONGEST_WAIT_S)
