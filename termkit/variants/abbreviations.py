"""The abbreviations that a token stream defines."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from termkit.core.block import Block
from termkit.core.definitions import find_definitions
from termkit.core.excerpt import excerpts
from termkit.variants.normaliser import BASE, READINGS, Normaliser
from termkit.variants.phrases import Phrase
from termkit.variants.words import PLURAL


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
            # In `anti-platelet factor (PF)` the long form may start at `platelet`, but not within `4,5-di...`.
            while first > origin + 1 and layout.ends[first - 2] == layout.starts[first] - 1 == layout.starts[first - 1]:
                if layout.forms[first - 1] not in "-," or not layout.forms[first - 2][-1].isalnum() or layout.forms[first - 2].isalpha() and len(layout.forms[first - 2]) > 1:
                    break
                first -= 2
            definition = Definition(excerpt.id, layout.text(start, end), layout.text(first, last))
            if definition not in seen:
                seen.add(definition)
                yield definition


def tagged_definitions(blocks: Iterable[Block], normaliser: Normaliser) -> Iterator[tuple[str, Phrase]]:
    """Short forms, and their long forms as lower-case singular words with tags."""
    for block in blocks:
        forms, tags = block.inputs(["FORM", "POS"])
        for start, end, first, last in find_definitions(forms, block.bounds):
            phrase = [
                (normaliser.normal(word.lower(), PLURAL if READINGS.get(tag) == PLURAL else BASE), tag.replace("NNS", "NN"))
                for form, tag in zip(forms[first:last], tags[first:last], strict=True)
                for word in form.replace("-", " ").split()
            ]
            yield "".join(forms[start:end]).removesuffix("s").replace("-", ""), tuple(phrase)
