"""Finds out how a file's text is encoded, and decodes it."""

import codecs
from collections.abc import Generator
from io import TextIOWrapper
from typing import BinaryIO

from charset_normalizer import from_bytes

from tocsin_intake.reading.options import Options
from tocsin_intake.reading.rows import UnreadableError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "mac_roman", "cp850", "cp932", "gb18030"]


def marked_encoding(start: bytes) -> str | None:
    """What a byte-order mark, or the zero bytes of UTF-16, show."""
    for mark, name in _MARKS.items():
        if start.startswith(mark):
            return name
    even, odd = start[:200:2].count(0), start[1:200:2].count(0)
    if max(even, odd) > len(start[:200]) / 3 and min(even, odd) < 3:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def encoding_of(file: BinaryIO, options: Options) -> str:
    if options.encoding:
        try:
            "".encode(options.encoding)
        except LookupError:
            raise UnreadableError(f"--encoding {options.encoding} is no known encoding") from None
        return options.encoding
    file.seek(0)
    if marked := marked_encoding(file.read(200)):
        return marked
    sample = _words_beyond_ascii(file)
    text = sample.decode(errors="replace")
    bad = text.count("\ufffd")
    if bad <= sum(not letter.isascii() for letter in text) - bad:
        return "utf-8"
    name = _code_page(sample)
    example = sample.split()[0].decode(name, "replace")[:40]
    options.note(f"It is not UTF-8. Read as {name}, it has {example!r}; --encoding names another.")
    return name


def lines_of(file: BinaryIO, encoding: str, longest: int = -1) -> Generator[str, None, None]:
    """From the start, with their line ends. A bad byte becomes a lone surrogate or U+FFFD."""
    file.seek(0)
    errors = "surrogateescape" if encoding == "utf-8" else "replace"
    text = TextIOWrapper(file, encoding, errors, newline="")
    try:
        while line := text.readline(longest):
            yield line.lstrip("\ufeff")
    except UnicodeError:
        raise UnreadableError(f"it is not {encoding}; name its encoding with --encoding") from None
    finally:
        if not file.closed:
            text.detach()


def _words_beyond_ascii(file: BinaryIO) -> bytes:
    file.seek(0)
    words: list[bytes] = []
    while len(words) < 2000 and (chunk := file.read(2**18) + file.readline(2**12)):
        if not chunk.isascii():
            words += (word for word in chunk.replace(b",", b" ").split() if not word.isascii())
    return b" ".join(words[:2000])[: 2**16]


def _code_page(sample: bytes) -> str:
    """Western Windows, unless that makes nonsense and another does not."""
    matches = from_bytes(sample, cp_isolation=_CODE_PAGES)
    best = matches.best()
    western = [each for each in matches if "cp1252" in each.could_be_from_charset]
    if best is None or (western and western[0].chaos <= best.chaos + 0.05):
        return "cp1252"
    # A few bytes fit almost any code page.
    return best.encoding if sum(byte > 127 for byte in sample) >= 20 else "cp1252"
