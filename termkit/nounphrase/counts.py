"""The statistics of the method, counted in one pass over raw text."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from termkit.core.arrays import Array, Keys
from termkit.core.block import Block
from termkit.core.document import Record
from termkit.core.errors import TermkitError
from termkit.core.hashing import hash_texts
from termkit.core.memo import Memo
from termkit.core.model import Model
from termkit.nounphrase.lexicon import CLOSED, Lexicon, Open, plain_word
from termkit.nounphrase.units import Units

KIND = "snp"
TOTAL, HEAD, AFTER_THE, NOMINAL, VERBAL, IN_ABSTRACTS, IN_INDEX = range(7)
"""What is counted for a word. NOMINAL and VERBAL are contexts that stand in for the abstract-index ratio
where there are too few index terms: after a determiner or `of`; before a determiner or after a modal."""
A, B, C, D = range(4)
"""The paper's classes: nouns alone; nouns that are also something else, and -ing forms; articles, adjectives
and past participles; and the rest."""
THE, BEFORE_NOUN, AFTER_VERB, BEFORE_VERB = 4, 8, 16, 32
LEAST_WORDS = 1_000
WORD = re.compile(r"(?<![\w-])[a-z]+(?![\w-])")


class Counts:
    def __init__(self, lexicon: Lexicon) -> None:
        self.lexicon = lexicon
        self.numbers = {"": 0}  # symbols and numbers, which are not counted
        self.table = np.zeros((7, 1 << 16), np.int64)
        self._described = Memo(self._describe, 200_000)

    def _number(self, word: str) -> int:
        number = self.numbers.setdefault(word, len(self.numbers))
        if number == self.table.shape[1]:
            self.table = np.hstack([self.table, np.zeros_like(self.table)])
        return number

    def _describe(self, word: str) -> int:
        """The word's number, its flags and its class, in one integer."""
        plain, closed = plain_word(word), CLOSED.get(word.lower() if word.istitle() else word)
        if closed:
            flags = (THE if plain == "the" else 0) | (BEFORE_NOUN if closed == "d" or plain == "of" else 0)
            flags |= (AFTER_VERB if closed == "d" else 0) | (
                BEFORE_VERB if closed == "m" or plain in ("we", "which") else 0
            )
            kind = flags | (C if closed == "d" else D)
        elif plain:
            classes = self.lexicon.of(plain)
            if classes & (Open.NOUN | Open.PLURAL | Open.ING):
                kind = B if classes & ~int(Open.NOUN | Open.PLURAL) else A
            else:
                kind = C if classes & (Open.ADJECTIVE | Open.PARTICIPLE) else D
        else:
            kind = A if any(map(str.isalnum, word)) else D
        return (self._number(plain) if plain else 0) << 8 | kind

    def add(self, block: Block) -> None:
        units = Units(block)
        described = np.fromiter(map(self._described.__getitem__, units.words), np.int64, len(units.words))
        described = np.insert(described, units.bounds, D)  # the edge of a sentence is of class D
        numbers, before, here, after = (described[1:-1] >> 8, described[:-2], described[1:-1] & 3, described[2:])
        events = {
            TOTAL: numbers > 0,
            HEAD: ((here == A) & (after & 3 >= C)) | ((here == B) & (after & 3 == D)),
            AFTER_THE: before & THE > 0,
            NOMINAL: before & BEFORE_NOUN > 0,
            VERBAL: (after & AFTER_VERB > 0) | (before & BEFORE_VERB > 0),
        }
        for row, happened in events.items():
            np.add.at(self.table[row], numbers[happened], 1)

    def with_index_terms(self, records: Iterator[Record]) -> Iterator[Record]:
        """Pass records on, counting the words of those that have index terms."""
        for record in records:
            if record.keywords:
                for row, text in ((IN_ABSTRACTS, record.text), (IN_INDEX, " ".join(record.keywords))):
                    for word, count in Counter(WORD.findall(text.lower())).items():
                        number = self._number(word)
                        self.table[row, number] += count
            yield record

    def to_model(self, where: str) -> Model:
        words = list(self.numbers)[1:]
        table = self.table[:, 1 : len(words) + 1].T
        if (total := table[:, TOTAL].sum()) < LEAST_WORDS:
            raise TermkitError(
                f"{total:,} words are too few to count from; give at least {LEAST_WORDS:,}, and better millions", where
            )
        return _model([(hash_texts(words), table)], self.lexicon)


def _model(parts: Iterable[tuple[Keys, Array]], lexicon: Lexicon) -> Model:
    every, tables = zip(*parts, strict=True)
    keys, rows = np.unique(np.concatenate(every), return_inverse=True)
    sums = np.zeros((len(keys), 7), np.int64)
    np.add.at(sums, rows, np.concatenate(tables))
    card = {
        "words": int(sums[:, TOTAL].sum()),
        "distinct words": len(keys),
        "words in index terms": int(sums[:, IN_INDEX].sum()),
    }
    counted = Model(card, {"keys": keys, "counts": sums.clip(0, 2**32 - 1).astype(np.uint32)})
    counted.include("lexicon", lexicon.to_model())
    return counted


def read(stored: Model) -> tuple[Keys, Array, Lexicon]:
    with stored.checked():
        keys = stored.keys("keys")
        return (keys, stored.array("counts", np.uint32, len(keys), 7), Lexicon.from_model(stored.part("lexicon")))


def merge(models: Sequence[Model]) -> Model:
    parts = [read(stored) for stored in models]
    return _model([(keys, table) for keys, table, _ in parts], parts[0][2])
