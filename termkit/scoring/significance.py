"""How far a score can be trusted. Documents are the units of chance, or sentences where none is marked."""

import numpy as np

from termkit.core.arrays import Array
from termkit.core.errors import TermkitError
from termkit.scoring.tally import Tally


def _units(tally: Tally) -> Array:
    return np.array(tally.units, np.float64).reshape(-1, 3)


def _f1(counts: Array) -> float:
    return float(200 * counts[2] / max(counts[0] + counts[1], 1))


def interval(tally: Tally, samples: int = 1000) -> tuple[float, float]:
    """The bootstrap's 95% interval for F."""
    units, random = _units(tally), np.random.default_rng(0)
    if not len(units):
        return 0.0, 0.0
    draws = (np.bincount(random.integers(len(units), size=len(units)), minlength=len(units)) for _ in range(samples))
    low, high = np.percentile([_f1(draw @ units) for draw in draws], [2.5, 97.5])
    return float(low), float(high)


def p_value(first: Tally, second: Tally, samples: int = 1000) -> float:
    """Approximate randomisation, two-sided: how often swapping outputs gives as large a difference in F."""
    a, b, random = _units(first), _units(second), np.random.default_rng(0)
    if a.shape != b.shape or (a[:, 0] != b[:, 0]).any():
        raise TermkitError("the two systems were not scored on the same sentences and gold terms")
    totals, change = (a.sum(axis=0), b.sum(axis=0)), b - a
    seen = abs(_f1(totals[0]) - _f1(totals[1]))
    moves = (random.integers(2, size=len(a)) @ change for _ in range(samples))
    extreme = sum(abs(_f1(totals[0] + move) - _f1(totals[1] - move)) >= seen - 1e-9 for move in moves)
    return (extreme + 1) / (samples + 1)
