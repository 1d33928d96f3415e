"""The base of all that services tell each other."""

from pydantic import BaseModel, ConfigDict


class Value(BaseModel):
    """Immutable, and blind to fields that a later release adds."""

    model_config = ConfigDict(frozen=True, defer_build=True)
