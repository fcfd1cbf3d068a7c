"""What the two passes see: columns for each word, and columns for each character."""

from dataclasses import replace
from itertools import accumulate, chain
from operator import itemgetter

from termkit.core.block import Block
from termkit.core.memo import Memo
from termkit.japanese.characters import character_type, fold, word_type

WORD_COLUMNS = ["FORM", "POS", "TYPE", "HEAD"]
CHARACTER_COLUMNS = ["CHAR", "CHARTYPE", "WORD", "POS", "TYPE", "TAG"]
Cells = tuple[str, ...]


def _places(size: int) -> str:
    return "S" if size == 1 else f"B{'I' * (size - 2)}E"


def _of_word(word: str) -> tuple[Cells, Cells, Cells]:
    placed = tuple(f"{place}-{word}" for place in _places(len(word)))
    return tuple(map(character_type, word)), placed, (word_type(word),) * len(word)


class Views:
    def __init__(self) -> None:
        self._folded = Memo(fold, 50_000)
        self._types = Memo(word_type, 50_000)
        self._nominal = Memo[str, bool](
            lambda tag: tag.startswith(("名詞", "接頭", "記号-アルファベット", "記号-一般"))
        )
        self._characters = Memo(_of_word, 50_000)
        self._placed = Memo[tuple[str, int], Cells](lambda key: tuple(f"{place}-{key[0]}" for place in _places(key[1])))

    def words(self, block: Block) -> Block:
        """HEAD is the last word of the run of nouns that a word is in, which often names its class."""
        forms, tags = block.inputs(["FORM", "POS"])
        words = list(map(self._folded.__getitem__, forms))
        nominal = list(map(self._nominal.__getitem__, tags))
        heads = ["_"] * len(words)
        for first, last in block.sentences():
            head = None
            for at in range(last - 1, first - 1, -1):
                if nominal[at]:
                    heads[at] = head = head or words[at]
                else:
                    head = None
        return replace(
            block, names=WORD_COLUMNS, columns=[words, tags, list(map(self._types.__getitem__, words)), heads]
        )

    def characters(self, words: Block, tags: list[str]) -> tuple[Block, list[int]]:
        """The features of section 2.3, given the word pass's tags in SE; and each word's first character."""
        forms, parts = words.columns[:2]
        sizes = list(map(len, forms))
        starts = list(accumulate(sizes, initial=0))
        described = list(map(self._characters.__getitem__, forms))
        kinds, placed, types = (list(chain.from_iterable(map(itemgetter(k), described))) for k in range(3))
        with_pos, with_tag = (
            list(chain.from_iterable(map(self._placed.__getitem__, zip(cells, sizes, strict=True))))
            for cells in (parts, tags)
        )
        columns = [list("".join(forms)), kinds, placed, with_pos, types, with_tag]
        return Block(CHARACTER_COLUMNS, columns, [starts[at] for at in words.bounds]), starts
