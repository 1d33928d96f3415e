"""Reads the text of a centre file, in whichever form of Unicode an editor saved it."""

import codecs
import re
from pathlib import Path

from tocsin_common.centre.faults import CentreFileError, Fault

#: UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_BREAK = re.compile(r"\r\n?")
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]")


def read_text(path: Path) -> str:
    """The text with plain line ends. A legacy code page is refused, since a guess may be wrong."""
    try:
        raw = path.read_bytes()
    except OSError as error:
        message = f"cannot be read: {error.strerror}; give the path of a centre file"
        raise CentreFileError([Fault(path, None, "", message)]) from None
    encoding = encoding_of(raw)
    try:
        text = raw.decode(encoding)
    except UnicodeDecodeError as error:
        line = len(_BREAK.sub("\n", raw[: error.start].decode(encoding)).split("\n"))
        message = f"byte 0x{raw[error.start]:02X} is not {encoding.upper()}; save the file as UTF-8"
        raise CentreFileError([Fault(path, line, "", message)]) from None
    text = _BREAK.sub("\n", text).lstrip("\ufeff").removesuffix("\x1a")
    # Text pasted from a page has no-break spaces, which look right and match nothing.
    text = text.replace("\xa0", " ")
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        message = f"it has the control character U+{ord(control[0]):04X}; remove it"
        raise CentreFileError([Fault(path, line, "", message)])
    return text


def encoding_of(raw: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if raw.startswith(mark):
            return encoding
    # With no mark, YAML tells the encoding by the zero bytes in its first character.
    zeros = tuple(byte == 0 for byte in raw[:4])
    if zeros[:3] == (True, True, True):
        return "utf-32-be"
    if zeros[1:] == (True, True, True):
        return "utf-32-le"
    if any(zeros[:2]):
        return "utf-16-be" if zeros[0] else "utf-16-le"
    return "utf-8"
