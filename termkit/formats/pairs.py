"""Tables of word variants: `variant<TAB>normal` lists, and SPECIALIST's LRSPL, LRAGR, LRNOM and infl.data."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from termkit.core.errors import quoted
from termkit.core.source import Source
from termkit.formats import table

EUI = re.compile(r"E\d{7}")
CATEGORIES = {"1": "adj", "2": "adv", "4": "verb", "128": "noun", "1024": "verb", "aux": "verb"}
is_header = table.headed_by("variant", "normal", "form", "word", "source", "target", "lemma", "british", "american")


class Pair(NamedTuple):
    variant: str
    normal: str
    category: str = ""
    """noun, verb, adj or adv, where the table says."""


def read_pairs(source: Source, kind: str) -> Iterator[Pair]:
    if re.search(r"(^|\|)E\d{7}\|", source.head()[:2000], re.MULTILINE):
        yield from _read_specialist(source, kind)
        return
    for number, cells in table.body(table.rows(source), is_header)[1]:
        if len(cells) != 2 or not cells[0]:
            raise source.error(f"{quoted(' '.join(cells))} is not a pair; write variant<TAB>normal", number)
        yield Pair(*cells)


def _read_specialist(source: Source, kind: str) -> Iterator[Pair]:
    for number, line in source.lines():
        cells = line.strip().removesuffix("|").split("|")
        if cells == [""]:
            continue
        if len(cells) == 3 and EUI.fullmatch(cells[0]):
            name, holds, pair = "LRSPL", "spelling", Pair(cells[1], cells[2])
        elif len(cells) == 6 and EUI.fullmatch(cells[0]) and EUI.fullmatch(cells[3]):
            name, holds, pair = "LRNOM", "derivation", Pair(cells[1], cells[4])
        elif len(cells) == 6 and EUI.fullmatch(cells[0]):  # the last field would change the spelling too
            name, holds, pair = ("LRAGR", "inflection", Pair(cells[1], cells[4], CATEGORIES.get(cells[2], cells[2])))
        elif len(cells) == 6 and EUI.fullmatch(cells[3]):
            name, holds, pair = ("infl.data", "inflection", Pair(cells[0], cells[4], CATEGORIES.get(cells[1], "other")))
        else:
            raise source.error(f"{quoted(line)} is not a row of LRSPL, LRAGR or LRNOM", number)
        if holds != kind:
            raise source.error(f"this is a row of {name}, which is for --kind {holds}", number)
        if not pair.variant.strip() or not pair.normal.strip() or "\t" in line.strip():
            raise source.error(f"a word of this {name} row is empty or holds a TAB", number)
        yield pair


def read_word_pairs(source: Source) -> Iterator[tuple[str, ...]]:
    """Two words a line, with a TAB, a comma or a space between them."""
    for number, cells in table.body(table.rows(source), is_header)[1]:
        pair = cells if len(cells) > 1 else cells[0].split()
        if len(pair) != 2 or not pair[0]:
            raise source.error(f"{quoted(' '.join(cells))} is not a pair of words", number)
        yield tuple(pair)


def read_words(source: Source) -> Iterator[str]:
    """One word a line, or SPECIALIST's LRWD."""
    for number, line in source.lines():
        word = line.strip().partition("|")[0]
        if "\t" in word:
            raise source.error("a word list has one word a line, and this line has a TAB", number)
        if word:
            yield word
