"""Why a call cannot go on."""


class CallError(Exception):
    """Its text goes on the timeline, so it quotes no number, no secret and no far end's words."""
