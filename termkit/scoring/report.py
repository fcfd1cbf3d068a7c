"""A tally as conlleval's report, as JSON, or as a list of mistakes."""

from collections import Counter
from typing import Any

from termkit.core.block import EMPTY
from termkit.scoring.tally import Score, Tally


def _figures(score: Score) -> str:
    return f"precision: {score.precision:6.2f}%; recall: {score.recall:6.2f}%; FB1: {score.f1:6.2f}"


def conlleval(tally: Tally) -> list[str]:
    """Character spans have no tags to compare, so their second line has no accuracy."""
    total = tally.total()
    lines = [
        f"processed {tally.tokens} tokens with {total.gold} phrases; "
        f"found: {total.found} phrases; correct: {total.correct}."
    ]
    if tally.mode == "offsets":
        lines.append(_figures(total))
    elif tally.tokens:
        lines.append(f"accuracy: {tally.accuracy:6.2f}%; {_figures(total)}")
    lines += [f"{kind:>17}: {_figures(score)}  {score.found}" for kind, score in tally.by_type().items()]
    return [*lines, f"mode: {tally.mode}"] if tally.mode.startswith("strict") else lines


def as_json(tally: Tally) -> dict[str, Any]:
    """Figures are percentages, as in the report."""

    def figures(score: Score) -> dict[str, float]:
        return {**score._asdict(), "precision": score.precision, "recall": score.recall, "f1": score.f1}

    return {
        "mode": tally.mode,
        "tokens": tally.tokens,
        "accuracy": None if tally.mode == "offsets" else tally.accuracy,
        **figures(tally.total()),
        "types": {kind: figures(score) for kind, score in tally.by_type().items()},
    }


def mistakes(tally: Tally) -> list[str]:
    """The count of each kind, then a line for each mistake."""
    counts = Counter(mistake.kind for mistake in tally.mistakes)
    listed = sorted(tally.mistakes, key=lambda mistake: (-counts[mistake.kind], mistake.kind))
    summary = "; ".join(f"{kind}: {count}" for kind, count in counts.most_common()) or "none"
    return [f"errors: {summary}", *("\t".join(cell or EMPTY for cell in mistake) for mistake in listed)]
