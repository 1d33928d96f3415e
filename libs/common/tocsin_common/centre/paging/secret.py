"""A password, token or PIN in a centre file. Every service loads that file, but only the notifier
needs the secret, so it is not read until it is used."""

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self

from pydantic_core import CoreSchema, core_schema

_MEND = "write a secret as {env: NAME}, as {file: PATH}, or as text in quotes"


class SecretError(Exception):
    """Its message says where the secret was looked for, and is safe to show."""


@dataclass(frozen=True)
class Secret:
    text: str = field(default="", repr=False)
    env: str | None = None
    file: Path | None = None

    def reveal(self) -> str:
        """Reads it anew, so a replaced file needs no restart. Raises SecretError."""
        if self.env is not None:
            value, source = os.environ.get(self.env, ""), f"the environment variable {self.env}"
        elif self.file is not None:
            value, source = _read(self.file), f"the file {self.file}"
        else:
            return self.text
        if value := value.rstrip("\r\n"):
            return value
        raise SecretError(f"{source} holds no secret")

    @classmethod
    def _parse(cls, value: object, info: core_schema.ValidationInfo) -> Self:
        match value:
            case cls():
                return value
            case str() if value:
                return cls(value)
            case {"env": str(name), **rest} if name and not rest:
                return cls(env=name)
            case {"file": str(path), **rest} if path and not rest:
                return cls(file=((info.context or {}).get("folder") or Path.cwd()) / path)
        raise ValueError(_MEND)

    @classmethod
    def __get_pydantic_core_schema__(cls, *_: object) -> CoreSchema:
        hidden = core_schema.plain_serializer_function_ser_schema(lambda _: "********")
        return core_schema.with_info_after_validator_function(
            cls._parse, core_schema.any_schema(), serialization=hidden
        )


def _read(path: Path) -> str:
    try:
        return path.read_bytes().decode("utf-8-sig")
    except OSError as error:
        raise SecretError(f"the file {path} cannot be read: {error.strerror}") from None
    except ValueError:
        raise SecretError(f"the file {path} is not UTF-8 text") from None
