"""The channels that a centre has set up, and which of them serves which kind of contact."""

from tocsin_common.centre.paging.apprise import AppriseSetup
from tocsin_common.centre.paging.mail import MailSetup
from tocsin_common.centre.paging.sip import SipSetup
from tocsin_common.centre.paging.twilio import TwilioSetup
from tocsin_common.centre.paging.webhook import WebhookSetup
from tocsin_common.centre.section import Section

#: For each name that `channel_of` gives, the sections that can serve it, the preferred one first.
CARRIERS = {
    "phone": ("sip", "twilio"),
    "sip": ("sip",),
    "sms": ("twilio", "apprise"),
    "mail": ("mail",),
    "webhook": ("webhook",),
    "apprise": ("apprise",),
}


class Paging(Section):
    sip: SipSetup | None = None
    twilio: TwilioSetup | None = None
    mail: MailSetup | None = None
    webhook: WebhookSetup | None = None
    apprise: AppriseSetup | None = None

    def carriers(self) -> dict[str, str]:
        """For each kind of contact that can be reached, the section that serves it."""
        ready = {name for name, section in self if section is not None}
        if self.apprise is None or self.apprise.sms is None:
            ready.discard("apprise")
        # These contacts hold all that is needed to reach them.
        serving = {"webhook": "webhook", "apprise": "apprise"}
        for kind, sections in CARRIERS.items():
            if first := next((each for each in sections if each in ready), None):
                serving[kind] = first
        return serving
