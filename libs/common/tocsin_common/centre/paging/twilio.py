"""The `paging.twilio` section."""

import re
from datetime import timedelta

from pydantic import Field, field_validator

from tocsin_common.centre.directory import Wait
from tocsin_common.centre.paging.secret import Secret
from tocsin_common.centre.section import Section

_BASE_URL = re.compile(r"https://[\w.:-]+|http://(127\.0\.0\.1|localhost|\[::1\])(:\d+)?")


class TwilioSetup(Section):
    account_sid: str
    auth_token: Secret
    number: str = Field(description="The account's number, from which it calls and texts.")
    voice: str | None = Field(None, description="One of the voices of TwiML's Say.")
    language: str = "en-US"
    base_url: str = "https://api.twilio.com"
    timeout: Wait = Field(timedelta(seconds=10), description="For one request to Twilio.")

    @field_validator("account_sid")
    @classmethod
    def _is_a_sid(cls, sid: str) -> str:
        if not re.fullmatch(r"AC[0-9a-fA-F]{32}", sid):
            raise ValueError("copy the Account SID, which is AC and 32 hexadecimal digits")
        return sid

    @field_validator("number")
    @classmethod
    def _is_international(cls, number: str) -> str:
        if not re.fullmatch(r"\+\d{7,15}", number):
            raise ValueError('write it in quotes, with its country code, such as "+17035550100"')
        return number

    @field_validator("base_url")
    @classmethod
    def _keeps_the_token_secret(cls, url: str) -> str:
        if not _BASE_URL.fullmatch(url := url.rstrip("/")):
            raise ValueError("write https:// and a host, such as https://api.twilio.com")
        return url
