"""The abbreviations that a token stream defines."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from termkit.core.block import Block
from termkit.core.definitions import find_definitions
from termkit.core.excerpt import Layout, excerpts

LOCANT = re.compile(r"[-,'′]|\d+|\w|alpha|beta")


class Definition(NamedTuple):
    document: str
    short: str
    long: str


def definitions(blocks: Iterable[Block]) -> Iterator[Definition]:
    """Each document's definitions, once each, in their own spelling."""
    number, seen = 0, set[Definition]()
    for excerpt in excerpts(blocks):
        if excerpt.number != number:
            number, seen = excerpt.number, set()
        layout, origin = excerpt.layout, excerpt.first
        bounds = [0, *(last - origin for _, last in excerpt.sentences())]
        for found in find_definitions(layout.forms[origin : excerpt.last], bounds):
            start, end, first, last = (origin + at for at in found)
            definition = Definition(
                excerpt.id, layout.text(start, end), layout.text(_with_locants(layout, first), last)
            )
            if definition not in seen:
                seen.add(definition)
                yield definition


def _with_locants(layout: Layout, first: int) -> int:
    """A long form starts before the numbers and letters that a hyphen ties to it, as in 2,4-dinitrophenol."""
    start = first
    while first and layout.ends[first - 1] == layout.starts[first] and LOCANT.fullmatch(layout.forms[first - 1]):
        first -= 1
        start = first if layout.forms[first].isalnum() else start
    return start
