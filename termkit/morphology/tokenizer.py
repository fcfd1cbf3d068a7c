"""The analyser that `tokenize` runs."""

from collections.abc import Iterator, Sequence

from termkit.core.hashing import KeyTable
from termkit.core.model import Model
from termkit.formats.dictionary import Entry
from termkit.morphology.costs import Costs
from termkit.morphology.lattice import Lattice
from termkit.morphology.lookup import Lookup
from termkit.morphology.names import Names
from termkit.morphology.pieces import Cutter
from termkit.morphology.sentences import SentenceCutter

KIND = "tokenizer"


class Tokenizer:
    def __init__(self, stored: Model, entries: Sequence[Entry] = (), pos: bool = False) -> None:
        """`entries` are names to find beside the model's own."""
        self.pos = pos
        self.names = ["FORM", "START", "END", "DICT", *(["POS"] if pos else [])]
        given = Names.compile(entries) if entries else None
        with stored.checked():
            ordinary, abbreviations = KeyTable(stored.keys("ordinary")), stored.names("abbreviations")
            self._lattice = Lattice(
                Cutter(stored.card["delimiters"], stored.card["fragments"], abbreviations),
                Costs.from_model(stored.part("costs")),
                Lookup(Names.from_model(stored.part("names")), ordinary),
                Lookup(given, ordinary) if given else None,
            )
        self._sentences = SentenceCutter(abbreviations, lambda word: ordinary.find(word) >= 0)

    def sentences(self, text: str, start: int, end: int) -> Iterator[tuple[int, int]]:
        return self._sentences(text, start, end)

    def analyse(self, text: str, start: int, end: int, offset: int, columns: list[list[str]]) -> None:
        self._lattice.analyse(text, start, end, offset, columns, self.pos)
