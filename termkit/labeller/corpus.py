"""Training data for the labeller: input columns and an answer for each token."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from termkit.core import limits
from termkit.core.block import EMPTY, NEWDOC, Block
from termkit.core.errors import TermkitError
from termkit.core.excerpt import checked_spans
from termkit.core.model import Card
from termkit.core.schemes import are_chunk_tags, find_spans, guess_names, recognise, split_tag, write_tags

POS_COLUMNS = ("POS", "XPOS", "UPOS", "GOLD")
NOT_INPUTS = {"START", "END", "GOLD", "TERM", "NP", "NE", "NORM", "NAME", "CONCEPT"}


@dataclass
class Corpus:
    block: Block
    """All the sentences, with the input columns alone."""
    answers: list[str]
    unsure: frozenset[int] = frozenset()
    """Tokens that are context but no examples."""

    @property
    def inputs(self) -> list[str]:
        return self.block.names or []

    @classmethod
    def read(
        cls, blocks: Iterable[Block], where: str, answer: Sequence[str] = ("GOLD",), ignore: Collection[str] = ()
    ) -> "Corpus":
        """The answer is the first of these columns that is filled, or else the last column."""
        whole, answers = Block(None, [], source=where), []
        layout: tuple[list[str] | None, int] | None = None
        for block in blocks:
            if len(block):
                if layout is None:
                    layout = block.names, len(block.columns)
                    target, inputs = _roles(block, answer, ignore)
                    whole.names, whole.columns = list(inputs), [[] for _ in inputs]
                elif layout != (block.names, len(block.columns)):
                    raise block.error("the columns differ from those of the first training file", 0)
                for column, index in zip(whole.columns, inputs.values(), strict=True):
                    column += block.columns[index]
                answers += block.columns[target]
                _check_tags(block, block.columns[target])
            # Passages are kept as marks, so that they come out the same as when the model is applied.
            whole.marks.update({len(whole) + at: [NEWDOC] for at in block.passages()[:-1]})
            whole.bounds += [len(whole) + at for at in block.bounds[1:]]
        if not answers:
            raise TermkitError("there are no sentences to train on", where)
        labels = len(set(answers))
        if labels > limits.LABELS or labels > max(100, len(answers) / 3) or answers == whole.columns[0]:
            cause = f"the answer column has {labels:,} labels for {len(answers):,} tokens"
            raise TermkitError(f"{cause} (the limit is {limits.LABELS:,}); put the tags last", where)
        return cls(whole, answers)

    def select(self, ranges: Iterable[tuple[int, int]]) -> "Corpus":
        """The sentences in these ranges of tokens."""
        old = self.block
        new, answers = Block(old.names, [[] for _ in old.columns], source=old.source), []
        unsure: list[int] = []
        numbers = {at: number for number, at in enumerate(old.bounds)}
        for start, end in ranges:
            shift = len(new) - start
            bounds = old.bounds[numbers[start] : numbers[end] + 1]
            new.marks.update({at + shift: [NEWDOC] for at in bounds[:-1] if at == start or at in old.marks})
            new.bounds += [at + shift for at in bounds[1:]]
            for column, cells in zip(new.columns, old.columns, strict=True):
                column += cells[start:end]
            answers += self.answers[start:end]
            unsure += [at + shift for at in self.unsure.intersection(range(start, end))]
        return Corpus(new, answers, frozenset(unsure))

    def without_classes(self) -> "Corpus":
        """Extraction alone: every term is B and I."""
        if self.scheme() is None:
            raise TermkitError("the answers are not chunk tags, so they have no classes", self.block.source)
        spans = [(start, end, "") for start, end, _ in find_spans(self.answers, self.block.bounds)]
        return Corpus(self.block, write_tags(spans, self.block.bounds))

    def runs(self, sentences: int) -> list[tuple[int, int]]:
        """Ranges of tokens that hold this many sentences each, and the last one the rest."""
        return list(pairwise([*self.block.bounds[:-1:sentences], len(self.block)]))

    def units(self, by_document: bool) -> list[tuple[int, int]]:
        return list(pairwise(self.block.passages() if by_document else self.block.bounds))

    def scheme(self) -> str | None:
        return recognise(self.answers, self.block.bounds) if are_chunk_tags(self.answers) else None

    def summary(self) -> Card:
        return {"sentences": len(self.block.bounds) - 1, "tokens": len(self.block), "input scheme": self.scheme()}


def _roles(block: Block, answer: Sequence[str], ignore: Collection[str]) -> tuple[int, dict[str, int]]:
    """The index of the answer, and the name and index of each input."""
    last = len(block.columns) - 1
    if last == 0:
        raise block.error("there is one column; training needs the words and then their tags", 0)
    if not block.names:
        return last, {name: index for index, name in enumerate(guess_names(block.columns[:last]))}
    block.inputs(["FORM"])
    filled = [name for name in answer if set(block.get(name) or [EMPTY]) != {EMPTY}]
    target = block.names.index(filled[0]) if filled else last
    if not filled and block.names[last] in ("FORM", "START", "END", "DICT", "MISC"):
        raise block.error(f"there is no {' or '.join(answer)} column to learn from; see `tokenize --gold`", 0)
    others = [name for name in block.names if name not in {"FORM", block.names[target], *NOT_INPUTS, *ignore}]
    if block.names[0] == "ID":  # CoNLL-U's other columns are annotations that new text will lack
        others = [name for name in others if name == "POS"]
    return target, {name: block.names.index(name) for name in ["FORM", *others]}


def _check_tags(block: Block, answers: list[str]) -> None:
    """One mistyped chunk tag would otherwise turn the whole corpus into plain labels."""
    wrong = {tag for tag in set(answers) if not split_tag(tag)[0]}
    if (
        wrong
        and 2 * sum(tag in wrong for tag in answers) < len(answers)
        and any(tag[:2] in ("B-", "I-") for tag in answers)
    ):
        checked_spans(block, answers)
