"""Sentences and words from MeCab with IPADIC, at exact offsets."""

import re
import shlex
import sys
from collections.abc import Iterator
from itertools import accumulate
from typing import Any

from termkit.core.errors import import_extra
from termkit.japanese.characters import fold, units

LONGEST = 2_000
"""A longer sentence is cut, since MeCab's costs overflow on very long input."""
MARK = re.compile(r"[「『（(｢]|[」』）)｣]|[。｡]+|[!?！？]+(?=\s)")
QUOTATION = 300
OUTPUT = r'-O "" -F "%m\\t%F-[0,1,2,3]\\t" -U "%m\\t%F-[0,1,2,3]\\t" -E ""'


class MeCab:
    def __init__(self) -> None:
        self.names = ["FORM", "START", "END", "POS"]
        fugashi, ipadic = import_extra("fugashi", "ja"), import_extra("ipadic", "ja")
        self._tagger: Any = fugashi.GenericTagger(
            f"-r {shlex.quote(f'{ipadic.DICDIR}/mecabrc')} -d {shlex.quote(ipadic.DICDIR)} {OUTPUT}"
        )

    def sentences(self, text: str, start: int, end: int) -> Iterator[tuple[int, int]]:
        """Cut one line at each full stop outside brackets."""
        depth = opened = 0
        for mark in MARK.finditer(text, start, end):
            if mark[0] in "「『（(｢":
                depth, opened = depth + 1, opened if depth else mark.start()
            elif mark[0] in "」』）)｣":
                depth = max(0, depth - 1)
            elif not depth or mark.start() - opened > QUOTATION:
                yield from _bounded(text, start, mark.end())
                start, depth = mark.end(), 0
        yield from _bounded(text, start, end)

    def analyse(self, text: str, start: int, end: int, offset: int, columns: list[list[str]]) -> None:
        sentence = text[start:end]
        folded = fold(sentence)
        cells = self._tagger.parse(folded).rstrip("\t").split("\t")
        surfaces = cells[::2]
        ends = list(accumulate(map(len, surfaces)))
        starts = [0, *ends[:-1]]
        if ends[-1] != len(folded):  # MeCab drops spaces
            at = 0
            for number, surface in enumerate(surfaces):
                starts[number] = folded.index(surface, at)
                ends[number] = at = starts[number] + len(surface)
        if len(folded) != len(sentence):
            places = list(accumulate(map(len, units(sentence)), initial=0))
            starts, ends = [places[at] for at in starts], [places[at] for at in ends]
        origin = start + offset
        columns[0] += surfaces if folded == sentence else [sentence[a:b] for a, b in zip(starts, ends, strict=True)]
        columns[1] += [f"{at + origin}" for at in starts]
        columns[2] += [f"{at + origin}" for at in ends]
        columns[3] += map(sys.intern, cells[1::2])  # few tags, which later look-ups then find by identity


def _bounded(text: str, start: int, end: int) -> Iterator[tuple[int, int]]:
    while start < end:
        stop = end
        if end - start > LONGEST:
            stop = (
                max(text.rfind(mark, start + LONGEST // 2, start + LONGEST) for mark in "、，,､ \u3000") + 1
                or start + LONGEST
            )
        piece = text[start:stop]
        if trimmed := piece.strip():
            first = start + len(piece) - len(piece.lstrip())
            yield first, first + len(trimmed)
        start = stop
