"""Telling a text's encoding from its bytes, where the bytes leave no doubt."""

import codecs
import re
from contextlib import suppress

MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
XML_DECLARATION = re.compile(rb"\s*<\?xml[^>]*encoding=[\"']([\w.-]+)")
JIS_ESCAPE = re.compile(rb"\x1b\$[@B]")
KANA = re.compile("[\u3001\u3002\u3041-\u30ff]")


def is_encoding(name: str) -> bool:
    try:
        "a".encode(name)
    except (LookupError, ValueError):
        return False
    return True


class Decoder:
    """Decodes UTF-8, what is marked or declared, and the Japanese encodings; else `fallback`.

    The choice waits for the first byte that is not ASCII. So one `--encoding` can serve a command that
    reads both a UTF-8 pipe and a dictionary from a spreadsheet.
    """

    def __init__(self, fallback: str | None) -> None:
        self.fallback, self.name = fallback, "UTF-8"
        self._decoder: codecs.IncrementalDecoder | None = None
        self._started = False

    def decode(self, data: bytes) -> str:
        """Decode the next bytes; no bytes mean the end."""
        if not self._started:
            self._started = True
            if marked := self._marked(data):
                self._choose(marked)
        if self._decoder is None:
            if data.isascii() and not (b"\x1b" in data and JIS_ESCAPE.search(data)):
                return data.decode("ascii")
            self._choose(self._guess(data))
        assert self._decoder is not None
        return self._decoder.decode(data, final=not data)

    def _choose(self, name: str) -> None:
        self.name, self._decoder = name, codecs.getincrementaldecoder(name)()

    def _marked(self, data: bytes) -> str | None:
        for mark, name in MARKS.items():
            if data.startswith(mark):
                return name
        if b"\0" in data:
            if self.fallback and b"\0" in "a".encode(self.fallback):
                name = codecs.lookup(self.fallback).name
                return name if name.endswith("e") else f"{name}-le"
            even, odd = data[0::2].count(0), data[1::2].count(0)
            if max(even, odd) > len(data) / 4 and min(even, odd) < len(data) / 50:
                return "utf-16-be" if even > odd else "utf-16-le"
        declared = XML_DECLARATION.match(data)
        if declared and not self.fallback:
            name = declared[1].decode()
            if is_encoding(name) and "<a".encode(name) == b"<a":
                self.fallback = name
        return None

    def _guess(self, data: bytes) -> str:
        if data.isascii():
            return "iso2022_jp_ext"
        with suppress(UnicodeDecodeError):
            if not codecs.getincrementaldecoder("utf-8")().decode(data).isascii() or not self.fallback:
                return "UTF-8"
        if self.fallback:
            return self.fallback
        for name in ("euc_jp", "cp932"):
            with suppress(UnicodeDecodeError):
                text = codecs.getincrementaldecoder(name)().decode(data)
                # Western code pages may decode as stray kanji, but not as running kana.
                kana, wide = len(KANA.findall(text)), len(text) - len(text.encode("ascii", "ignore"))
                if kana >= 2 and kana >= wide / 10:
                    return name
        return "UTF-8"
