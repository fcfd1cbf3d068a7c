"""`snp` as a stage."""

from itertools import pairwise

from termkit.core import model
from termkit.core.block import Block
from termkit.nounphrase.counts import KIND
from termkit.nounphrase.grammar import Settings, mark_idioms, phrases
from termkit.nounphrase.statistical import Statistics
from termkit.nounphrase.tagged import Rules
from termkit.nounphrase.units import Units


class PhraseStage:
    def __init__(self, method: str, name: str, settings: Settings, column: str) -> None:
        stored = model.load(name, KIND)
        self.method = Statistics(stored, settings) if method == "statistical" else Rules()
        self.settings, self.column = settings, column

    def __call__(self, block: Block) -> Block:
        units = Units(block)
        letters = self.method.codes(block, units)
        # One string for the block, with | before and after each sentence; words and starts line up with it.
        codes, words, starts = ["|"], [""], [0]
        for first, last in pairwise(units.bounds):
            codes += (*letters[first:last], "|")
            words += (*units.words[first:last], "")
            starts += units.starts[first : last + 1]
        mark_idioms(codes, words)
        tags = ["O"] * len(block)
        for first, last in phrases(self.method.resolve("".join(codes), words), self.settings):
            start, end = starts[first], starts[last]
            tags[start:end] = ["B-NP", *["I-NP"] * (end - start - 1)]
        return block.appended({self.column: tags})
