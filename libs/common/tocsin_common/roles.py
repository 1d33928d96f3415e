"""EDXL-DE's `role` element: who is wanted, and the contacts at which they are reached."""

from typing import Literal

from pydantic import Field

from tocsin_common.value import Value

Sensitivity = Literal["unclassified", "sensitive", "confidential", "secret", "top-secret"]


class Role(Value):
    """Its contacts are as the sender wrote them: URIs, or bare phone numbers."""

    name: str | None = None
    tasks: tuple[str, ...] = ()
    time_to_finish_s: float | None = Field(None, ge=0, allow_inf_nan=False)
    response_delay_s: float | None = Field(None, ge=0, allow_inf_nan=False)
    default: str | None = Field(None, repr=False)
    alternates: tuple[str, ...] = Field((), repr=False)
    complaint: str | None = Field(None, repr=False)

    @property
    def contacts(self) -> list[str]:
        return [each for each in (self.default, *self.alternates, self.complaint) if each]


class CarriedChain(Value):
    """The roles in a message. Only a centre's `chain_senders` can have them dialled."""

    sender: str | None = Field(None, description="The envelope's `senderID`, which is a claim.")
    token: str | None = Field(None, description="Intake sets it to the name of the HTTP token.")
    sensitivity: Sensitivity = "unclassified"
    roles: tuple[Role, ...] = ()
