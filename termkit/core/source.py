"""The one place that opens input: compression, encodings, line ends and invisible characters."""

import codecs
import io
import re
import sys
import unicodedata
import zlib
from collections.abc import Iterator
from contextlib import ExitStack
from itertools import chain
from typing import Any

from termkit.core import limits
from termkit.core.encoding import Decoder
from termkit.core.errors import TermkitError
from termkit.core.scans import may_be_unclean

CHUNK = 1 << 16
FOREIGN = {
    b"%PDF-": "a PDF file; extract its text first, with pdftotext for instance",
    b"PK\x03\x04": "a zip archive (or an Office file, or a model); unpack it or export it as text",
    b"\xd0\xcf\x11\xe0": "a Word or Excel file; export it as text",
    b"{\\rtf": "an RTF file; export it as text",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; pipe it through zstdcat",
    b"7z\xbc\xaf": "a 7-Zip archive; unpack it",
    b"\x89PNG": "a PNG picture, not text",
    b"\xff\xd8\xff": "a JPEG picture, not text",
}
REPLACED = {**dict.fromkeys("\u00ad\u200b\u200e\u200f\u2060\ufeff", ""), **dict.fromkeys("\u00a0\u202f", " ")}
DECOMPOSED = re.compile(".[\u0300-\u036f\u3099\u309a]+")


def clean(text: str) -> str:
    """Compose accents, drop zero-width characters and make no-break spaces plain."""
    if text.isascii() or not may_be_unclean(text):
        return text
    for character, replacement in REPLACED.items():
        text = text.replace(character, replacement)
    if not may_be_unclean(text):
        return text
    # Whole-text NFC would also rewrite signs such as the angstrom and the ohm.
    return DECOMPOSED.sub(lambda match: unicodedata.normalize("NFC", match[0]), text)


class Source:
    """A file, or standard input for `-`. It is read once, so it may be a pipe."""

    def __init__(self, path: str, encoding: str | None = None) -> None:
        self.path, self.encoding = path, encoding
        self.name = "<stdin>" if path == "-" else path
        self._pending: Iterator[str] | None = None
        self._head: list[str] = []

    def head(self) -> str:
        """The first whole lines, by which a format is recognised. They will be read again."""
        if self._pending is None:
            self._pending = self._decoded()
            while sum(map(len, self._head)) < CHUNK // 2 and (text := next(self._pending, None)) is not None:
                self._head.append(text)
        return "".join(self._head)

    def pieces(self) -> Iterator[str]:
        """The text in pieces of any size, with every line end a newline."""
        self.head()
        assert self._pending is not None
        head, self._head = self._head, []
        return chain(head, self._pending)

    def chunks(self) -> Iterator[str]:
        """The text in runs of whole lines, each ending in a newline."""
        held: list[str] = []
        size, line = 0, 1
        for text in self.pieces():
            cut = text.rfind("\n") + 1
            if size + (text.find("\n") if cut else len(text)) > limits.LINE_CHARACTERS:
                raise self.error(f"a line is longer than {limits.LINE_CHARACTERS:,} characters; split it", line)
            if cut:
                yield "".join([*held, text[:cut]])
                held, size, line = [], 0, line + text.count("\n")
            held.append(text[cut:])
            size += len(text) - cut
        if size:
            yield "".join([*held, "\n"])

    def lines(self, cleaned: bool = True) -> Iterator[tuple[int, str]]:
        """Numbered lines without their ends."""
        number = 1
        for chunk in self.chunks():
            lines = (clean(chunk) if cleaned else chunk).split("\n")[:-1]
            yield from enumerate(lines, number)
            number += len(lines)

    def check_record(self, size: int, line: int) -> int:
        """For readers that gather lines: refuse a record of this many characters if it is too long."""
        if size > limits.DOCUMENT_CHARACTERS:
            raise self.error(f"a record is longer than {limits.DOCUMENT_CHARACTERS:,} characters; split it", line)
        return size

    def error(self, cause: str, line: int | None = None) -> TermkitError:
        return TermkitError(cause, self.name, line)

    def _decoded(self) -> Iterator[str]:
        decoder = Decoder(self.encoding)
        newlines = io.IncrementalNewlineDecoder(None, translate=True)
        line = 1
        try:
            for data in chain(self._bytes(), [b""]):
                text = newlines.decode(decoder.decode(data), final=not data)
                if "\0" in text:
                    line += text.count("\n", 0, text.index("\0"))
                    raise self.error("holds a NUL byte, so it is not text; if it is, give --encoding", line)
                line += text.count("\n")
                if text:
                    # Joining files with cat leaves byte-order marks at the starts of lines.
                    yield text.replace("\n\ufeff", "\n")
        except UnicodeDecodeError as error:
            line += codecs.decode(error.object[: error.start], error.encoding, "replace").count("\n")
            cause = f"byte 0x{error.object[error.start]:02X} is not valid {decoder.name}"
            raise self.error(f"{cause}; name the encoding, as in --encoding cp1252", line) from None
        except EOFError:
            raise self.error("the compressed data is truncated; fetch the file again", line) from None
        except _Damaged as error:
            raise self.error(f"the compressed data is damaged ({error}); fetch the file again", line) from None
        except OSError as error:
            raise self.error(error.strerror or str(error)) from None

    def _bytes(self) -> Iterator[bytes]:
        with ExitStack() as stack:
            file = sys.stdin.buffer if self.path == "-" else stack.enter_context(open(self.path, "rb"))
            chunks = _decompressed(iter(lambda: file.read(CHUNK), b""))
            first = next(chunks, b"")
            for magic, kind in FOREIGN.items():
                if first.startswith(magic):
                    raise self.error(f"this is {kind}")
            if first[257:263] in (b"ustar\0", b"ustar "):
                raise self.error("this is a tar archive; unpack it")
            if first:
                yield first
                yield from chunks


class _Damaged(Exception):
    pass


class _Replay:
    """A file object over chunks, since the first one has been taken to look at its magic number."""

    def __init__(self, chunks: Iterator[bytes]) -> None:
        self.chunks, self.held = chunks, io.BytesIO()

    def read(self, size: int) -> bytes:
        data = self.held.read(size)
        while len(data) < size and (chunk := next(self.chunks, b"")):
            self.held = io.BytesIO(chunk)
            data += self.held.read(size - len(data))
        return data


def _decompressed(chunks: Iterator[bytes]) -> Iterator[bytes]:
    first = next(chunks, b"")
    chunks = chain([first], chunks)
    if not re.match(rb"\x1f\x8b|BZh[1-9](1AY&SY|\x17rE8P)|\xfd7zXZ\0", first):
        yield from chunks
        return
    import bz2
    import gzip
    import lzma

    openers: dict[int, Any] = {0x1F: gzip.open, ord("B"): bz2.open, 0xFD: lzma.open}
    try:
        with openers[first[0]](_Replay(chunks)) as file:
            yield from iter(lambda: file.read(CHUNK), b"")
    except (OSError, zlib.error, lzma.LZMAError) as error:
        raise _Damaged(error) from None
