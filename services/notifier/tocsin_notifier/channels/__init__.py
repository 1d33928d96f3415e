"""The ways of reaching a contact: one module each."""

from tocsin_notifier.channels.channel import Channel, Page, Report
from tocsin_notifier.channels.webhook import Webhook

__all__ = ["Channel", "Page", "Report", "set_up_channels"]


def set_up_channels() -> dict[str, Channel]:
    """The channels that can be used, under the names that `channel_of` gives."""
    return {"webhook": Webhook()}
