"""The `paging.apprise` section."""

from datetime import timedelta

from pydantic import Field, field_validator

from tocsin_common.centre.directory import Wait
from tocsin_common.centre.paging.secret import Secret
from tocsin_common.centre.section import Section

NUMBER = "{number}"


class AppriseSetup(Section):
    sms: Secret | None = Field(None, description="An Apprise URL with `{number}` in it.")
    timeout: Wait = timedelta(seconds=15)

    @field_validator("sms")
    @classmethod
    def _takes_a_number(cls, template: Secret | None) -> Secret | None:
        if template is not None and template.text and NUMBER not in template.text:
            raise ValueError(f"put {NUMBER} where the provider's URL takes the phone number")
        return template
