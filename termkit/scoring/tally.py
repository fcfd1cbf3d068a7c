"""Counting hits and misses: a term is correct when its start, its end and its class all match."""

from array import array
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from termkit.core.schemes import Span


class Score(NamedTuple):
    gold: int
    found: int
    correct: int

    @property
    def precision(self) -> float:
        return 100 * self.correct / self.found if self.found else 0.0

    @property
    def recall(self) -> float:
        return 100 * self.correct / self.gold if self.gold else 0.0

    @property
    def f1(self) -> float:
        return 200 * self.correct / (self.gold + self.found) if self.correct else 0.0


class Mistake(NamedTuple):
    kind: str
    where: str
    gold: str
    gold_type: str
    guess: str
    guess_type: str


@dataclass
class Tally:
    detailed: bool = False
    """Keep each unit's counts and every mistake. Without it, memory is flat."""
    tokens: int = 0
    same_tags: int = 0
    repaired: int = 0
    """Chunks that were not well-formed."""
    unseen: int = 0
    """Gold documents that the system's output lacks."""
    mode: str = "lenient"
    gold: Counter[str] = field(default_factory=Counter)
    found: Counter[str] = field(default_factory=Counter)
    correct: Counter[str] = field(default_factory=Counter)
    units: "array[int]" = field(default_factory=lambda: array("q"))
    """Gold, found and correct, for each document or unmarked sentence in turn."""
    mistakes: list[Mistake] = field(default_factory=list)

    def add(
        self, gold: Sequence[Span], guess: Sequence[Span], show: Callable[[Span], tuple[str, str]] | None = None
    ) -> None:
        """Count one unit. `show` gives a span's place and text, for the list of mistakes."""
        right = set(gold) & set(guess)
        for counter, spans in ((self.gold, gold), (self.found, guess), (self.correct, right)):
            for span in spans:
                counter[span[2]] += 1
        if self.detailed:
            self.units.extend((len(gold), len(guess), len(right)))
            if show:
                self._explain(sorted(set(gold) - right), sorted(set(guess) - right), show)

    def _explain(self, missed: list[Span], false: list[Span], show: Callable[[Span], tuple[str, str]]) -> None:
        ends = [end for _, end, _ in false]
        unexplained = set(false)
        for gold in missed:
            where, text = show(gold)
            at = bisect_left(ends, gold[0] + 1)
            if at == len(false) or false[at][0] >= gold[1]:
                self.mistakes.append(Mistake("missed", where, text, gold[2], "", ""))
                continue
            guess = false[at]
            unexplained.discard(guess)
            kind = "class" if guess[:2] == gold[:2] else "boundary" if guess[2] == gold[2] else "boundary+class"
            self.mistakes.append(Mistake(kind, where, text, gold[2], show(guess)[1], guess[2]))
        for guess in sorted(unexplained):
            where, text = show(guess)
            self.mistakes.append(Mistake("spurious", where, "", "", text, guess[2]))

    @property
    def accuracy(self) -> float:
        return 100 * self.same_tags / self.tokens if self.tokens else 0.0

    def total(self) -> Score:
        return Score(self.gold.total(), self.found.total(), self.correct.total())

    def by_type(self) -> dict[str, Score]:
        return {t: Score(self.gold[t], self.found[t], self.correct[t]) for t in sorted(self.gold | self.found)}
