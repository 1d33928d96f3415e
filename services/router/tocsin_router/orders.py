"""Which of a commander's orders can be followed, and what each one means."""

from tocsin_common.centre.radio import Channels
from tocsin_common.radio_talk import ChannelOrder


class OrderError(ValueError):
    """Its text says why the order cannot be followed, in words fit for the air."""


def checked(order: ChannelOrder, channels: Channels) -> ChannelOrder:
    """The order with its function's name in plain form. Raises OrderError."""
    channel, function = order.channel, " ".join((order.function or "").lower().split())
    if order.action in ("join-police", "part-police"):
        if channel not in (None, channels.police):
            raise OrderError(f"only the police channel, {channels.police}, can be joined")
        return ChannelOrder(action=order.action)
    if channel not in channels.operations:
        fault = f"channel {channel} is not in the plan" if channel is not None else "name a channel"
        for use in ("initial", "police", "dispatch"):
            if channel == getattr(channels, use):
                fault = f"channel {channel} is the {use} channel"
        raise OrderError(f"{fault}; choose from {', '.join(map(str, channels.operations))}")
    if order.action == "function" and not function:
        raise OrderError(f"name the function that channel {channel} is for")
    action = "function" if function else "operations"
    return order.model_copy(update={"action": action, "function": function or None})


def meaning(order: ChannelOrder, channel: int) -> str:
    if order.action == "join-police":
        return f"police traffic joins operations on channel {channel}"
    if order.action == "part-police":
        return f"police traffic is back on channel {channel}"
    return f"{order.function or 'operations'} on channel {channel}"
