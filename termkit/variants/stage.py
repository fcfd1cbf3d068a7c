"""`normalize` as a stage."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from typing import TYPE_CHECKING

from termkit.core.block import EMPTY, Block
from termkit.core.excerpt import checked_spans, term_column
from termkit.core.memo import Memo
from termkit.core.scans import look_up_pairs
from termkit.core.schemes import are_chunk_tags
from termkit.core.source import clean
from termkit.variants.naming import Namer
from termkit.variants.normaliser import READINGS, Normaliser
from termkit.variants.words import ANY

if TYPE_CHECKING:
    from termkit.formats.dictionary import Entry

Tokens = tuple[str, ...]
Tagged = tuple[Tokens, Tokens]
LONGEST_SHORT_FORM = 7


class NormalizeStage:
    def __init__(self, normaliser: Normaliser, column: str | None, entries: "Sequence[Entry]") -> None:
        self.column = column

        def normal(reading: int, word: str) -> str:
            return normaliser.normal(clean(word) or word, reading)

        readings = {reading: Memo(partial(normal, reading)) for reading in {ANY, *READINGS.values()}}
        self.untagged = readings[ANY]
        self.by_tag: Memo[str, Memo[str, str]] = Memo(lambda tag: readings[READINGS.get(tag, ANY)])
        namer = Namer(normaliser)
        self.names: Memo[Tagged, str] = Memo(lambda term: namer.name([clean(t) or t for t in term[0]], term[1]), 50_000)
        self.concepts: Memo[tuple[str, ...], str] | None = None
        if entries:
            from termkit.variants.linking import Linker

            linker = Linker(entries, normaliser)
            self.concepts = Memo(lambda texts: "|".join(linker.link(*texts)) or EMPTY, 50_000)
        self.meanings: dict[Tokens, Tagged] = {}
        self.starts: set[str] = set()
        self.last_is_terms = False

    def __call__(self, block: Block) -> Block:
        [forms] = block.inputs(["FORM"])
        tags = block.get("POS") or block.get("XPOS") if block.names else next(iter(block.columns[1:]), None)
        if tags:
            columns = {"NORM": look_up_pairs(self.by_tag, tags, forms)}
        else:
            columns = {"NORM": list(map(self.untagged.__getitem__, forms))}
        index = term_column(block, self.column)
        if not block.names and index is not None:
            if block.opens:
                self.last_is_terms = are_chunk_tags(block.columns[index]) and EMPTY not in block.columns[index]
            index = index if self.last_is_terms else None
        if index is not None:
            columns |= self._terms(block, forms, None if index == 1 else tags, block.columns[index])
        elif self.concepts is not None:
            if block.names:
                raise block.error("--dictionary links terms, and there are none; `termkit chunk` supplies TERM", 0)
            columns["CONCEPT"] = [self.concepts[form,] for form in forms]
        return block.appended(columns)

    def _terms(self, block: Block, forms: list[str], tags: list[str] | None, chunks: list[str]) -> dict[str, list[str]]:
        names, concepts = [EMPTY] * len(block), [EMPTY] * len(block)
        spans, defined = checked_spans(block, chunks), block.definitions(forms)
        tags = tags or [""] * len(block)
        goes_on = block.continues and not any(at == 0 for at, _ in block.document_marks())
        for start, end in pairwise(block.passages()):
            if start or not goes_on:
                self.meanings, self.starts = {}, set()
            for first, last, long_first, long_last in defined[
                bisect_left(defined, (start,)) : bisect_left(defined, (end,))
            ]:
                self._define(
                    tuple(forms[first:last]), (tuple(forms[long_first:long_last]), tuple(tags[long_first:long_last]))
                )
            for first, last, _ in spans[bisect_left(spans, (start,)) : bisect_left(spans, (end,))]:
                term = tuple(forms[first:last]), tuple(tags[first:last])
                spelled_out = term if self.starts.isdisjoint(term[0]) else self._expand(term)
                names[first] = self.names[spelled_out]
                if self.concepts is not None:
                    texts = " ".join(spelled_out[0]), names[first], " ".join(term[0])
                    concepts[first] = self.concepts[texts]
        return {"NAME": names} if self.concepts is None else {"NAME": names, "CONCEPT": concepts}

    def _define(self, short: Tokens, long: Tagged) -> None:
        """The first definition holds. A short form serves in the singular and in the plural."""
        if not self.starts.isdisjoint(long[0]):
            long = self._expand(long)
        last = short[-1]
        other = last[:-1] if len(last) > 2 and last[-1] == "s" and not last[-2].islower() else last + "s"
        for tokens in (short, (*short[:-1], other)):
            if len(long[0]) < 40:
                self.meanings.setdefault(tokens, long)
                self.starts.add(tokens[0])

    def _expand(self, term: Tagged) -> Tagged:
        """Spell out the short forms in a term. One in brackets after its own long form is dropped."""
        forms, tags = term
        new_forms: list[str] = []
        new_tags: list[str] = []
        at = 0
        while at < len(forms):
            ends = range(min(len(forms), at + LONGEST_SHORT_FORM), at, -1) if forms[at] in self.starts else ()
            end = next((end for end in ends if forms[at:end] in self.meanings), None)
            if end is None:
                new_forms.append(forms[at])
                new_tags.append(tags[at])
                end = at + 1
            elif at > 1 and forms[at - 1] == "(" and forms[end : end + 1] == (")",):
                del new_forms[-1], new_tags[-1]
                end += 1
            elif (
                forms[end : end + 1] == ("(",)
                and forms[end + 1 :][: len(long := self.meanings[forms[at:end]][0])] == long
            ):
                new_forms += long
                new_tags += self.meanings[forms[at:end]][1]
                end += len(long) + 2
            else:
                new_forms += self.meanings[forms[at:end]][0]
                new_tags += self.meanings[forms[at:end]][1]
            at = end
        return tuple(new_forms), tuple(new_tags)
