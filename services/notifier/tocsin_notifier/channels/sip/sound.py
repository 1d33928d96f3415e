"""Telephone sound: 8,000 samples a second, G.711, and the keypad's tones."""

import io
import wave

import numpy as np
from numpy.typing import NDArray

from tocsin_notifier.channels.sip.sdp import PCMU

RATE = 8000
Sound = NDArray[np.int16]


def silence(seconds: float) -> Sound:
    return np.zeros(round(seconds * RATE), np.int16)


def tone(key: str, seconds: float) -> Sound:
    row, column = divmod("123456789*0#".index(key), 3)
    angle = 2 * np.pi * np.arange(round(seconds * RATE)) / RATE
    pair = np.sin((697, 770, 852, 941)[row] * angle) + np.sin((1209, 1336, 1477)[column] * angle)
    return np.asarray(7000 * pair, np.int16)


def from_wav(data: bytes) -> Sound:
    """Raises ValueError unless it is 16-bit PCM in which something can be heard."""
    try:
        with wave.open(io.BytesIO(data)) as file:
            width, channels, rate = file.getsampwidth(), file.getnchannels(), file.getframerate()
            # A program that writes to a pipe cannot put the true length in the header.
            samples = np.frombuffer(file.readframes(len(data)), np.int16)[::channels]
    except (wave.Error, EOFError):
        raise ValueError("not WAV") from None
    if width != 2 or not rate or not samples.any():
        raise ValueError("not 16-bit sound")
    seconds = len(samples) // rate + 1
    # Cutting the spectrum off both filters and resamples.
    resampled = np.fft.irfft(np.fft.rfft(samples, seconds * rate), seconds * RATE) * RATE / rate
    return np.asarray(resampled[: len(samples) * RATE // rate].clip(-32767, 32767), np.int16)


def encode(sound: Sound, codec: int) -> bytes:
    samples = sound.astype(np.int32)
    if codec == PCMU:
        size = np.minimum(np.abs(samples), 32635) + 132
        segment = np.frexp(size)[1] - 8
        shift, mask = segment + 3, np.where(samples < 0, 0x7F, 0xFF)
    else:
        size = np.where(samples < 0, ~samples, samples)
        segment = np.maximum(np.frexp(size)[1] - 8, 0)
        shift, mask = np.maximum(segment, 1) + 3, np.where(samples < 0, 0x55, 0xD5)
    return np.asarray((segment << 4 | (size >> shift) & 15) ^ mask, np.uint8).tobytes()
