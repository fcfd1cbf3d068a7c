"""Carrying a document's own annotations onto its tokens."""

from collections.abc import Sequence
from dataclasses import dataclass

from termkit.core.document import Record
from termkit.core.schemes import Span, merge_spans


@dataclass
class GoldCount:
    annotations: int = 0
    misfits: int = 0
    overlaps: int = 0

    def place(self, record: Record, starts: Sequence[int], ends: Sequence[int], bounds: Sequence[int]) -> list[Span]:
        """The spans of the annotations that start and end with tokens of one sentence. The longer of two wins."""
        first = {offset: token for token, offset in enumerate(starts)}
        last = {offset: token + 1 for token, offset in enumerate(ends)}
        breaks = set(bounds)
        fitting = []
        for term in record.terms:
            text = record.text[term.start : term.end]
            start = first.get(term.end - len(text.lstrip()))
            end = last.get(term.start + len(text.rstrip()))
            if start is not None and end and start < end and breaks.isdisjoint(range(start + 1, end)):
                fitting += [(start, end, "_".join(term.type.split()))] if agrees(text, term.text) else []
        spans = merge_spans(sorted(fitting, key=lambda span: span[0] - span[1]), len(starts))
        self.annotations += len(record.terms)
        self.misfits += len(record.terms) - len(fitting)
        self.overlaps += len(fitting) - len(spans)
        return spans

    def __str__(self) -> str:
        return (
            f"{self.misfits} of {self.annotations} annotations did not fit the tokens, "
            f"and {self.overlaps} overlapped a longer one; they are not in GOLD"
        )


def agrees(text: str, mention: str) -> bool:
    """Whether an annotation quotes the text that its offsets point to. Corpora are loose about punctuation."""
    return text == mention or [*filter(str.isalnum, text)] == [*filter(str.isalnum, mention)]
