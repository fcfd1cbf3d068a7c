"""The tokenizer's figures on one split: sentence ends, term boundaries, and DICT against protein names.

Usage: python -m scripts.tokenizer_scores DATA SPLIT [MODEL]
"""

import json
import sys
from collections.abc import Iterator
from typing import Any, NamedTuple

from termkit.core import model
from termkit.core.cutting import cut
from termkit.core.document import Paragraph, Record
from termkit.core.gold import GoldCount
from termkit.core.source import Source
from termkit.formats.records import read_records
from termkit.morphology.tokenizer import Tokenizer
from termkit.scoring.tally import Score

CDR = {"train": "Training", "dev": "Development", "test": "Test"}


class Token(NamedTuple):
    start: int
    end: int
    ids: str
    tag: str


def genia(data: str, split: str) -> Iterator[dict[str, Any]]:
    return (json.loads(line) for _, line in Source(f"{data}/en/genia-raw/{split}.jsonl.gz").lines())


def analyse(tokenizer: Tokenizer, text: str) -> list[list[Token]]:
    """The sentences of a title, a newline and an abstract."""
    title = text.index("\n")
    record = Record("", text, [Paragraph(0, title), Paragraph(title + 1, len(text))])
    return [
        [Token(int(start), int(end), ids, tag) for _, start, end, ids, tag in rows[first:last]]
        for block in cut([record], tokenizer, None)
        for rows in [list(zip(*block.columns, strict=True))]
        for first, last in block.sentences()
    ]


def compare(gold: set[Any], found: set[Any]) -> Score:
    return Score(len(gold), len(found), len(gold & found))


def scores(data: str, split: str, name: str) -> dict[str, Score]:
    tokenizer = Tokenizer(model.load(name), pos=True)
    sets: dict[str, tuple[set[Any], set[Any]]] = {}

    def add(what: str, gold: list[Any], found: list[Any]) -> None:
        for side, items in zip(sets.setdefault(what, (set(), set())), (gold, found), strict=True):
            side.update(items)

    for number, document in enumerate(genia(data, split)):
        text, sentences = document["text"], analyse(tokenizer, document["text"])
        tokens = [token for sentence in sentences for token in sentence]
        answers = document["tokens"] or []
        add(
            "sentence ends",
            [(number, end) for _, end in document["sentences"]],
            [(number, s[-1].end) for s in sentences],
        )
        add("tokens", [(number, a, b) for a, b, _ in answers], [(number, t.start, t.end) for t in tokens])
        add("tokens with POS", [(number, *t) for t in answers], [(number, t.start, t.end, t.tag) for t in tokens])
        proteins = [(start, end) for start, end, kind in document["terms"] if kind == "G#protein_molecule"]
        named = [(token.start, token.end) for token in tokens if token.ids != "_"]
        add("protein names", [(number, *span) for span in proteins], [(number, *span) for span in named])
        add("distinct protein names", [text[a:b] for a, b in proteins], [text[a:b] for a, b in named])
    return {what: compare(*sides) for what, sides in sets.items()}


def fitting(path: str, name: str) -> float:
    count = GoldCount()
    for _ in cut(read_records(Source(path)), Tokenizer(model.load(name)), path, count):
        pass
    return 100 * count.fitting / count.annotations


def main(data: str, split: str, name: str = "tokenizer") -> None:
    for what, score in scores(data, split, name).items():
        print(f"{what}\tP {score.precision:.2f}\tR {score.recall:.2f}\tF {score.f1:.2f}")
    for path in (f"genia-terms/{split}.pubtator.gz", f"bc5cdr/pubtator/CDR_{CDR[split]}Set.PubTator.txt.gz"):
        print(f"terms on token boundaries, {path.partition('/')[0]}\t{fitting(f'{data}/en/{path}', name):.2f}%")


if __name__ == "__main__":
    main(*sys.argv[1:])
