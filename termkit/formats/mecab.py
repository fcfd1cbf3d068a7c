"""The output of `mecab` and of `mecab -Ochasen`: a word a line, and EOS after each sentence."""

import re
from collections.abc import Iterator

from termkit.core.errors import quoted
from termkit.core.source import Source

Word = tuple[str, str]
"""A surface, and its POS with - between the levels."""


def recognise(head: str) -> str | None:
    lines = [line for line in head.split("\n")[:50] if line.strip() not in ("", "EOS")]
    if lines and all(re.fullmatch(r"[^\t]+\t[^\t,]+(,[^\t,]*){5,}\s*", line) for line in lines):
        return "mecab"
    if lines and all(re.match(r"[^\t]+\t[^\t]*\t[^\t]*\t[^\x00-\x7f]", line) for line in lines):
        return "chasen" if re.search(r"^EOS\s*$", head, re.MULTILINE) or lines[0].count("\t") == 5 else None
    return None


def read(source: Source, layout: str) -> Iterator[tuple[int, list[Word]]]:
    """Each sentence, with its first line."""
    words: list[Word] = []
    start = 1
    for number, line in source.lines(cleaned=False):
        cells = line.split("\t")
        if line.rstrip(" ") in ("EOS", ""):  # a word spelled EOS has a TAB after it
            yield start, words
            words, start = [], number + 1
            continue
        if len(cells) < (2 if layout == "mecab" else 4) or not cells[0]:
            raise source.error(f"{quoted(line)} is not a line of {layout} output", number)
        levels = cells[1].split(",")[:4] if layout == "mecab" else [cells[3]]
        words.append((cells[0], "-".join(level.strip() for level in levels if level.strip() not in ("*", "")) or "_"))
    yield start, words
