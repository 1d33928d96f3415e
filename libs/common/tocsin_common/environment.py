"""Reading settings from the environment, each from its variable or from a file that it names."""

import os
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from pydantic_core import PydanticCustomError
from pydantic_settings import BaseSettings, SettingsConfigDict

PREFIX = "TOCSIN_"


class FromEnvironment(BaseSettings):
    """A group of settings. `TOCSIN_NAME_FILE` names a file that holds the value of `TOCSIN_NAME`.

    Every fault is a ValidationError that names the setting and does not show its value.
    """

    model_config = SettingsConfigDict(
        env_prefix=PREFIX, env_ignore_empty=True, hide_input_in_errors=True
    )

    def __init__(self, **given: Any) -> None:
        names = type(self).model_fields
        # A variable that is a setting in its own right never stands for another one's file.
        open_names = (name for name in names if name not in given and f"{name}_file" not in names)
        filed = {name: text for name in open_names if (text := self._from_file(name))}
        given.update(filed)
        super().__init__(**given)

    @classmethod
    def variable(cls, name: str) -> str:
        return f"{cls.model_config['env_prefix']}{name}".upper()

    @classmethod
    def fault(cls, name: str, why: str) -> ValidationError:
        kind = PydanticCustomError("setting", "{why}", {"why": why})
        return ValidationError.from_exception_data(
            cls.__name__, [{"type": kind, "loc": (name,), "input": None}], hide_input=True
        )

    @classmethod
    def _from_file(cls, name: str) -> str | None:
        variable = cls.variable(name)
        path = os.environ.get(f"{variable}_FILE")
        if not path:
            return None
        if os.environ.get(variable):
            raise cls.fault(name, f"set it or {variable}_FILE, not both")
        # The path is not shown, since it may be the secret itself, put in the wrong variable.
        file = f"the file that {variable}_FILE names"
        try:
            text = Path(path).read_bytes().decode("utf-8-sig")
        except OSError as error:
            raise cls.fault(name, f"cannot read {file}: {error.strerror}") from None
        except UnicodeDecodeError:
            raise cls.fault(name, f"{file} is not UTF-8 text") from None
        if not (text := text.removesuffix("\n").removesuffix("\r")):
            raise cls.fault(name, f"{file} is empty")
        return text


def explain(error: ValidationError, prefix: str = PREFIX) -> str:
    """The faults in one line, each under the name of its variable."""
    return "; ".join(
        f"{prefix}{str(fault['loc'][0]).upper()}: {fault['msg']}" if fault["loc"] else fault["msg"]
        for fault in error.errors()
    )
