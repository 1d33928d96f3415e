"""Turns a page's text into sound, with a program that reads text and writes WAV."""

import asyncio
import os
from contextlib import suppress
from subprocess import DEVNULL, PIPE

from tocsin_common.centre.paging.sip import SipSetup
from tocsin_common.centre.premises import HAZARD_ROOM
from tocsin_notifier.channels.sip import sound
from tocsin_notifier.channels.sip.failure import CallError
from tocsin_notifier.hazards import leads_with_hazards

_TIMEOUT_S = 15
_LONGEST_TEXT = 1000
# What a speech program needs of the environment, which also holds the centre's secrets.
_ENVIRONMENT = ("PATH", "HOME", "LANG", "LC_ALL", "TMPDIR", "LD_LIBRARY_PATH", "ESPEAK_DATA_PATH")


def script(sip: SipSetup, text: str) -> str:
    keys = f"Press {sip.acknowledge_key} to acknowledge, or {sip.decline_key} to decline."
    return f"{spoken(text)} {keys}\n"


def spoken(text: str) -> str:
    """Brackets and control characters are left out, as speech programs take them for markup."""
    plain = "".join(c if c.isprintable() and c not in "[]<>" else " " for c in text)
    half = _LONGEST_TEXT // 2
    head = HAZARD_ROOM if leads_with_hazards(text) else half
    if len(plain) > head + half:
        # Hazards come first and the place last, so the cut is between them.
        plain = f"{plain[:head]}. Part of the message is left out. {plain[-half:]}"
    return plain


async def speak(sip: SipSetup, text: str) -> sound.Sound:
    command = sip.speech_program
    name = f"the speech program {command[0]}"
    environment = {key: os.environ[key] for key in _ENVIRONMENT if key in os.environ}
    try:
        process = await asyncio.create_subprocess_exec(
            *command, stdin=PIPE, stdout=PIPE, stderr=DEVNULL, env=environment
        )
    except OSError:
        raise CallError(f"{name} is not installed, or cannot be run") from None
    try:
        async with asyncio.timeout(_TIMEOUT_S):
            wav, _ = await process.communicate(text.encode())
    except TimeoutError:
        raise CallError(f"{name} took over {_TIMEOUT_S} s") from None
    except (OSError, RuntimeError):
        raise CallError(f"{name} did not read the text; check its voice") from None
    finally:
        if process.returncode is None:
            with suppress(ProcessLookupError):
                process.kill()
            await process.wait()
    if process.returncode:
        raise CallError(f"{name} failed with status {process.returncode}; check its voice")
    try:
        return await asyncio.to_thread(sound.from_wav, wav)
    except ValueError:
        raise CallError(f"{name} wrote no speech as 16-bit WAV") from None
