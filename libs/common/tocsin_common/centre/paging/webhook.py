"""The `paging.webhook` section."""

from datetime import timedelta

from pydantic import Field

from tocsin_common.centre.directory import Wait
from tocsin_common.centre.paging.secret import Secret
from tocsin_common.centre.section import Section


class WebhookSetup(Section):
    secret: Secret | None = Field(None, description="Signs each page, as Standard Webhooks says.")
    previous_secret: Secret | None = Field(None, description="Signs too, while receivers change.")
    timeout: Wait = timedelta(seconds=10)
