"""What the router says: to crews on the air, to the gateway, and on the timeline."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from tocsin_common.events.radio import (
    ChannelAnnounced,
    MessageRepeated,
    MessageSent,
    OnAir,
    Phase,
    Traffic,
)
from tocsin_common.model import MessageType
from tocsin_router.table import AT_ALL_TIMES, FUNCTION, Need
from tocsin_router.transmission import MAYDAY, Speech, Transmission

FIXED_CHANNELS: dict[Need, str] = {
    "initial": "the channel for initial calls",
    "dispatch": "the dispatch channel",
    "police": "the police channel",
}


def change_notice(traffic: Sequence[Traffic], channel: int) -> str:
    return f"{' and '.join(map(_plural, traffic))} move to channel {channel}"


def _plural(traffic: Traffic) -> str:
    if traffic == "police" or traffic.startswith(FUNCTION):
        return f"{traffic.removeprefix(FUNCTION)} messages"
    return f"{traffic}s"


def merge_notice(into: int, channel: int | None) -> str:
    return f"now part of incident {into}" + (f", on channel {channel}" if channel else "")


def why_queued(
    type: MessageType, traffic: Traffic, age: timedelta, phase: Phase, channel: int, choice: str
) -> str:
    what = {"initial": f"initial {type}", "police": f"{type} for the police"}.get(traffic, type)
    minutes, seconds = divmod(int(abs(age).total_seconds()), 60)
    when = f"{minutes} min {seconds} s {'before' if age < timedelta() else 'after'} the first alarm"
    always = (
        ", as in every phase"
        if traffic in AT_ALL_TIMES and choice in FIXED_CHANNELS.values()
        else ""
    )
    return f"{what} {when}, {phase} phase: channel {channel}, {choice}{always}"


def order(transmission: Transmission, speech: Speech, now: datetime) -> OnAir:
    """The event that has a gateway send it."""
    wait_s = max(0.0, (now - transmission.queued_at).total_seconds())
    airtime_s = speech.airtime.total_seconds()
    why = f"on channel {transmission.channel} for {airtime_s:.1f} s, after waiting {wait_s:.1f} s"
    fields = {
        "incident": transmission.incident,
        "channel": transmission.channel,
        "text": speech.text,
        "start": now,
        "airtime_s": airtime_s,
        "wait_s": wait_s,
        "drill": transmission.drill,
    }
    message, criticality = transmission.message, transmission.criticality
    if message is None:
        return ChannelAnnounced.model_validate({**fields, "why": f'"{speech.text}" {why}'})
    if message.repeat:
        fields |= {"message": message.id, "criticality": criticality}
        return MessageRepeated.model_validate({**fields, "why": f"{message.id} again {why}"})
    why += "; a mayday goes next" if criticality == MAYDAY else f"; criticality {criticality}"
    if transmission.aged:
        why += ", raised by its wait"
    if speech.cut:
        why += "; cut to the longest airtime"
    return MessageSent.model_validate(
        {
            **fields,
            "message": message.id,
            "message_type": message.type,
            "criticality": criticality,
            "sender": message.sender,
            "cut": speech.cut,
            "why": why,
        }
    )
