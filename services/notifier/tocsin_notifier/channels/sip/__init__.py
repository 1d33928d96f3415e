"""Voice calls through the centre's PBX."""

from tocsin_notifier.channels.sip.phone import SipPhone

__all__ = ["SipPhone"]
