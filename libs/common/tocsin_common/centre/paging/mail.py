"""The `paging.mail` section."""

import re
from datetime import timedelta
from typing import Literal, Self

from pydantic import Field, field_validator, model_validator

from tocsin_common.centre.directory import Wait
from tocsin_common.centre.paging.secret import Secret
from tocsin_common.centre.section import Section, SideFile

ADDRESS = re.compile(r'[^\x00-\x20\x7f\s@<>,;:"()\[\]\\]+@[\w.-]+')


class MailSetup(Section):
    host: str = Field(pattern=r"^[\w.:-]+$")
    port: int | None = Field(None, ge=1, le=65535, description="587, or 465 for implicit TLS.")
    tls: Literal["starttls", "implicit"] = "starttls"
    ca_file: SideFile | None = Field(None, description="Trusted in place of the system's roots.")
    sender: str
    username: str | None = None
    password: Secret | None = None
    timeout: Wait = timedelta(seconds=20)

    @field_validator("sender")
    @classmethod
    def _is_an_address(cls, sender: str) -> str:
        if not ADDRESS.fullmatch(sender):
            raise ValueError("write one address with no name, such as dispatch@county.example")
        return sender

    @model_validator(mode="after")
    def _logs_in_with_both(self) -> Self:
        if (self.username is None) != (self.password is None):
            raise ValueError("give both username and password, or neither")
        return self
