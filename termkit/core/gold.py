"""Carrying a document's own annotations onto its tokens."""

from collections.abc import Sequence
from dataclasses import dataclass

from termkit.core.document import Term
from termkit.core.schemes import Span, longest_spans, write_tags


@dataclass
class GoldCount:
    annotations: int = 0
    fitting: int = 0
    placed: int = 0

    def tags(self, text: str, terms: Sequence[Term], starts: Sequence[str], ends: Sequence[str]) -> list[str]:
        """One sentence's tags, for the annotations that start and end with tokens. The longer of two wins."""
        first = {int(offset): token for token, offset in enumerate(starts)}
        last = {int(offset): token + 1 for token, offset in enumerate(ends)}
        fitting = []
        for term in terms:
            covered = text[term.start : term.end]
            start, end = (first.get(term.end - len(covered.lstrip())), last.get(term.start + len(covered.rstrip())))
            if start is not None and end and start < end and agrees(covered, term.text):
                fitting.append((start, end, "_".join(term.type.split())))
        return self._place(fitting, len(starts))

    def _place(self, fitting: list[Span], size: int) -> list[str]:
        spans = longest_spans(fitting, size)
        self.fitting += len(fitting)
        self.placed += len(spans)
        return write_tags(spans, [0, size])

    def __str__(self) -> str:
        return (
            f"{self.annotations - self.fitting} of {self.annotations} annotations did not fit the tokens, "
            f"and {self.fitting - self.placed} overlapped a longer one; these are not in GOLD"
        )


def agrees(text: str, mention: str) -> bool:
    """Whether an annotation quotes the text that its offsets point to. Corpora are loose about punctuation."""
    return text == mention or [*filter(str.isalnum, text)] == [*filter(str.isalnum, mention)]
