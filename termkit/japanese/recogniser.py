"""The word pass, and the character pass that is stacked on it."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import replace

from termkit.core.block import Block
from termkit.core.model import Model, require
from termkit.core.schemes import Span, find_spans, write_tags
from termkit.japanese.characters import units
from termkit.japanese.views import CHARACTER_COLUMNS, WORD_COLUMNS, Views
from termkit.labeller.labeller import Labeller

KIND = "ner-ja"


class Recogniser:
    def __init__(self, stored: Model) -> None:
        self.views = Views()
        with stored.checked():
            self.word_pass = Labeller(stored.part("words"))
            self.character_pass = Labeller(stored.part("characters")) if "characters" in stored.card else None
            require(self.word_pass.inputs == WORD_COLUMNS, "its word pass has other columns")
            require(
                not self.character_pass or self.character_pass.inputs == CHARACTER_COLUMNS,
                "its character pass has other columns",
            )

    def entities(self, block: Block) -> tuple[list[Span], list[int]]:
        """Spans of characters, and each word's first character."""
        words = self.views.words(block)
        spans = self.word_pass.spans(words, words.columns)
        characters, starts = self.views.characters(words, write_tags(spans, words.bounds, "IOBES"))
        if self.character_pass is None:
            return [(starts[first], starts[last], kind) for first, last, kind in spans], starts
        return self.character_pass.spans(characters, characters.columns), starts

    def annotate(self, blocks: Iterable[Block]) -> Iterator[Block]:
        for block in blocks:
            spans, starts = self.entities(block)
            layers = {"NE": spans}
            if block.names and "GOLD" in block.names:
                layers = {"GOLD": gold_spans(block, starts), **layers}
            yield _split_at_edges(block, starts, layers)


def gold_spans(block: Block, starts: list[int]) -> list[Span]:
    return find_spans(" ".join(block.inputs(["GOLD"])[0]).split(), [starts[at] for at in block.bounds])


def _split_at_edges(block: Block, starts: list[int], layers: dict[str, list[Span]]) -> Block:
    """Cut each word that an entity starts or ends inside, and tag the tokens."""
    cuts = sorted({edge for spans in layers.values() for span in spans for edge in span[:2]}.difference(starts))
    columns = [list(column) for column in block.columns[:4]]
    forms, firsts, lasts, tags = columns
    for edge in reversed(cuts):
        word = bisect_right(starts, edge) - 1
        left = "".join(units(forms[word])[: edge - starts[word]])
        middle = str(int(firsts[word]) + len(left))
        forms[word : word + 1] = left, forms[word][len(left) :]
        firsts.insert(word + 1, middle)
        lasts.insert(word, middle)
        tags.insert(word, tags[word])
    places = sorted(starts + cuts)

    def token(character: int) -> int:
        return bisect_right(places, character) - 1

    bounds = [token(starts[at]) for at in block.bounds]
    columns += [write_tags([(token(a), token(b), kind) for a, b, kind in spans], bounds) for spans in layers.values()]
    marks = {token(starts[at]): lines for at, lines in block.marks.items()}
    return replace(block, names=["FORM", "START", "END", "POS", *layers], columns=columns, bounds=bounds, marks=marks)
