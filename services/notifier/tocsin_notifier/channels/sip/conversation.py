"""The course of one call, from dialling to its outcome."""

import asyncio
from collections.abc import Callable, Coroutine

from tocsin_common.centre.paging.dialling import Dialling
from tocsin_common.centre.paging.sip import SipSetup
from tocsin_notifier.channels.channel import Report
from tocsin_notifier.channels.sip import sound
from tocsin_notifier.channels.sip.call import Call
from tocsin_notifier.channels.sip.failure import CallError

_LEAD_IN_S = 0.3
_ECHO_S = 0.5


def refusal(status: int) -> Report:
    if status in (486, 600):
        return Report("busy", f"SIP {status}")
    if status in (603, 607, 608):
        return Report("declined", f"SIP {status}")
    if status in (408, 480, 487):
        return Report("silent", f"no answer, SIP {status}")
    if status in (401, 407):
        return Report("error", f"the PBX did not accept the user and password, SIP {status}")
    return Report("error", f"the call failed with SIP {status}")


class Conversation:
    def __init__(self, sip: SipSetup, call: Call, tell: Callable[[Report], None]) -> None:
        self._sip, self._call, self._tell = sip, call, tell

    async def hold(self, dialling: Dialling, speech: sound.Sound, deadline: float) -> Report:
        """Rings until `deadline` on the loop's clock. Someone who picks up hears everything."""
        call, sip = self._call, self._sip
        try:
            async with asyncio.timeout_at(deadline):
                status = await call.dial()
        except TimeoutError:
            if not call.pbx_replied:
                raise CallError("the PBX did not reply") from None
            return Report("silent", "no answer, so the call was cancelled")
        if status >= 300:
            return refusal(status)
        self._tell(Report("answering", "GETS took the call" if dialling.tones else ""))
        if dialling.tones:
            await self._during_call(self._dial_on(dialling), lambda: False)
            if call.over:
                raise call.lost or CallError("GETS hung up while we dialled; check the PIN")
            # An echo of our own tones is nobody's answer.
            call.keys.clear()
        # GETS rings the destination while we already speak, so one reading may go unheard.
        readings = sip.readings + bool(dialling.tones)
        await self._during_call(self._read_out(speech, readings), self._choice)
        if key := self._choice():
            return Report("acknowledged" if key == sip.acknowledge_key else "declined", "by key")
        if call.lost:
            raise call.lost
        if dialling.tones:
            return Report("silent", "no key was pressed; GETS does not say if anyone picked up")
        return Report("voicemail", "picked up, but neither key was pressed")

    def _choice(self) -> str:
        choices = (self._sip.acknowledge_key, self._sip.decline_key)
        return next((key for key in self._call.keys if key in choices), "")

    async def _during_call(
        self, playing: Coroutine[None, None, None], enough: Callable[[], object]
    ) -> None:
        call, task = self._call, asyncio.create_task(playing)
        task.add_done_callback(lambda _: call.changes.announce())
        try:
            await call.changes.until(lambda: task.done() or call.over or enough())
            if task.done():
                task.result()
        finally:
            task.cancel()

    async def _dial_on(self, dialling: Dialling) -> None:
        media = self._call.media
        for pause, keys in dialling.tones:
            await media.play(sound.silence(pause.total_seconds()))
            for key in keys:
                await media.press(key)
        await media.play(sound.silence(_ECHO_S))

    async def _read_out(self, speech: sound.Sound, readings: int) -> None:
        sip, media = self._sip, self._call.media
        await media.play(sound.silence(_LEAD_IN_S))
        for _ in range(readings):
            await media.play(speech)
            await media.play(sound.silence(sip.key_wait.total_seconds()))
