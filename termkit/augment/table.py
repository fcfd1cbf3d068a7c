"""The table that `augment train` writes: the counts, and the features that a method makes of them."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from termkit.augment.counts import WAYS, Counts
from termkit.core.arrays import Array
from termkit.core.block import EMPTY, Block
from termkit.core.errors import TermkitError
from termkit.core.hashing import hash_texts
from termkit.core.memo import Memo
from termkit.core.model import Model, require, run_starts
from termkit.japanese.characters import fold
from termkit.labeller.knowledge import KIND as KIND
from termkit.labeller.knowledge import POSITIONS, Knowledge, WordInfo

METHODS = (*WAYS, "all")
BANDS = (10, 100)
BAND_NAMES = ("f<=10", "f<=100", "f>100")
SHARES = (0.2, 0.5, 0.9)
RANKS = 3
"""A labeller sees a word's three commonest tags at each position. The paper's 495 features a word were slow."""
LEAST_SHARE = 0.03
MANY_WORDS = 50_000


class Ranked(NamedTuple):
    """Counts in order of word, position and rank. A slot is a word's number * 5 + a position."""

    slots: Array
    tags: Array
    frequencies: Array
    ranks: Array
    shares: Array


def rank(counts: Counts, way: str) -> Ranked:
    keys, values = counts.arrays()
    frequencies = values[:, WAYS.index(way)] / (counts.extractors if way == "union" else 1)
    slots, tags = np.divmod(keys[frequencies > 0], len(counts.tags))
    frequencies = frequencies[frequencies > 0]
    order = np.lexsort((tags, -frequencies, slots))
    slots, tags, frequencies = slots[order], tags[order], frequencies[order]
    ranks = np.arange(len(slots)) - np.searchsorted(slots, slots) + 1
    return Ranked(slots, tags, frequencies, ranks, frequencies / np.bincount(slots, frequencies)[slots])


def ways_of(method: str) -> Sequence[str]:
    return WAYS if method == "all" else [method]


def word_info(counts: Counts, method: str) -> WordInfo:
    """For each tag: its rank, its frequency band and, beyond the paper, its share of the word's occurrences."""
    size = len(POSITIONS)
    keys, values = counts.arrays()
    occurrences = np.bincount(keys // len(counts.tags), values[:, 0], len(counts.words) * size)[
        POSITIONS.index(0) :: size
    ]
    kept = np.flatnonzero(occurrences >= (2 if len(counts.words) > MANY_WORDS else 0))
    hashes, order = np.unique(hash_texts(list(counts.words))[kept], return_index=True)
    rows = np.full(len(counts.words), -1)
    rows[kept[order]] = np.arange(len(hashes))
    slots, items = [], []
    for way in ways_of(method):
        found = rank(counts, way)
        chosen = (found.ranks <= RANKS) & (found.shares >= LEAST_SHARE) & (rows[found.slots // size] >= 0)
        bands, shares = np.searchsorted(BANDS, found.frequencies), np.searchsorted(SHARES, found.shares)
        for level in (found.ranks - 1, RANKS + bands, RANKS + len(BAND_NAMES) + shares):
            slots.append((rows[found.slots // size] * size + found.slots % size)[chosen])
            items.append(((found.tags * len(WAYS) + WAYS.index(way)) * 10 + level)[chosen])
    every = np.concatenate(slots)
    starts = run_starts(np.bincount(every, minlength=len(hashes) * size))
    return WordInfo(hashes, starts, np.concatenate(items)[np.argsort(every, kind="stable")].astype(np.uint16))


def build(counts: Counts, method: str, knowledge: Knowledge, card: Mapping[str, object]) -> Model:
    """`card` says how the counts were made; only tables that agree in it can be merged."""
    table = Knowledge(knowledge.clusters, word_info(counts, method), None, knowledge.credits).to_model()
    table.card = {"method": method, "ensemble": card, **table.card}
    table.include("counts", counts.to_model())
    return table


def read_counts(table: Model) -> Counts:
    if "counts" not in table.card:
        raise TermkitError("this table holds no word information; `termkit augment train` makes one", table.name)
    with table.checked():
        require(table.card["method"] in METHODS and isinstance(table.card["ensemble"], dict), "its method is unknown")
        return Counts.from_model(table.part("counts"))


def merge(tables: Sequence[Model], method: str | None) -> Model:
    """Counts add up. Clusters cannot, so the first table's are kept."""
    first, total = tables[0], read_counts(tables[0])
    for table in tables[1:]:
        counts = read_counts(table)
        if (counts.tags, table.card["ensemble"].get("labelled")) != (
            total.tags,
            first.card["ensemble"].get("labelled"),
        ):
            raise TermkitError(f"this table was made from other labelled data than {first.name}", table.name)
        total.add(counts)
    with first.checked():
        knowledge = Knowledge.from_model(first)
    return build(total, method or first.card["method"], knowledge, first.card["ensemble"])


class InfoStage:
    """Appends a column for each position. A cell lists the paper's three features of each tag, with commas
    between, which a template's B item reads: `S-PERSON,S-PERSON/f<=10,S-PERSON/r1`."""

    def __init__(self, table: Model) -> None:
        self.counts = read_counts(table)
        self.ranked = {way: rank(self.counts, way) for way in ways_of(table.card["method"])}
        self.fold = fold if table.card["ensemble"].get("language") == "Japanese" else str
        self.cells = Memo(self._describe, 20_000)

    def __call__(self, block: Block) -> Block:
        rows = [self.cells[word] for word in block.inputs(["FORM"])[0]]
        names = [f"INFO{offset:+}" if offset else "INFO" for offset in POSITIONS]
        return block.appended({name: [row[place] for row in rows] for place, name in enumerate(names)})

    def _describe(self, word: str) -> list[str]:
        cells: list[list[str]] = [[] for _ in POSITIONS]
        number = self.counts.words.get(self.fold(word), -1)
        for way, found in self.ranked.items():
            for at in range(*np.searchsorted(found.slots, [number * len(POSITIONS), (number + 1) * len(POSITIONS)])):
                tag = (f"{way}:" if len(self.ranked) > 1 else "") + self.counts.tags[found.tags[at]].replace(
                    ",", "COMMA"
                )
                band = BAND_NAMES[np.searchsorted(BANDS, found.frequencies[at])]
                cells[found.slots[at] % len(POSITIONS)] += [tag, f"{tag}/{band}", f"{tag}/r{found.ranks[at]}"]
        return [",".join(items) or EMPTY for items in cells]
