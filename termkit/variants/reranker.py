"""Normalisation's second step: a maximum-entropy choice among the candidates and the word itself."""

from collections.abc import Callable, Sequence

import numpy as np

from termkit.core.arrays import Floats, Keys
from termkit.core.hashing import KeyTable, hash_texts
from termkit.variants.classifier import Candidate
from termkit.variants.rules import rule_name, rules_between

LookUp = Callable[[str], str | None]
"""A known word's normal form, which may be itself."""
ENDINGS = ("s", "es", "ly", "ness", "ed", "ing")
STEM_ENDINGS = ("ed", "ing", "ies", "ied", "ic", "al", "er", "ation")
BEGINNINGS = ("non", "un", "re", "pre")


def grams(word: str, sizes: Sequence[int]) -> set[str]:
    marked = f"^{word}$"
    return {marked[at : at + size] for size in sizes for at in range(len(marked) - size + 1)}


def features(word: str, candidate: Candidate, look_up: LookUp) -> list[str]:
    """Features of changing `word` to a candidate. Leaving it alone has none, and so the score 0."""
    normal, odds, precision = candidate
    rules = rules_between(word, normal, 6)
    least = rule_name(rules[0])
    before, after = grams(word, (2, 3, 4, 5)), grams(normal, (2, 3, 4, 5))
    marked = f"^{word}$"
    found = ["change", f"size {min(len(normal), 9)}", f"{least} size {min(len(normal), 8)}"]
    found += [f"odds {level}" for level in range(-6, 7) if odds > level]
    found += [
        f"precision {level}" for level in (0.003, 0.01, 0.02, 0.04, 0.08, 0.15, 0.25, 0.4, 0.6) if precision > level
    ]
    found += map(rule_name, rules)
    found += [f"+ {gram}" for gram in after - before] + [f"- {gram}" for gram in before - after]
    found += [f"s {gram}" for gram in before if 2 < len(gram) < 5]
    found += [f"end {marked[-size:]}" for size in range(2, 9)]
    found += [f"{least} end {marked[-size:]}" for size in range(2, 9)]
    found += [f"{least} start {marked[:size]}" for size in (3, 4, 5)]
    found.append(f"{least} sounds {''.join('v' if letter in 'aeiouy' else 'c' for letter in normal[-5:])}")
    found += _relatives(word, normal, least, look_up)
    return list(dict.fromkeys(found))


def _relatives(word: str, normal: str, least: str, look_up: LookUp) -> list[str]:
    """What the word list knows of the two words' relatives: a word that has a plural is likely to exist."""
    found = []
    for side, base in (("s", word), ("t", normal)):
        stem = base[:-1] if base[-1] in "ey" else base
        relatives = {f"-{end}": base + end for end in ENDINGS} | {f"~{end}": stem + end for end in STEM_ENDINGS}
        relatives |= {f"{start}-": start + base for start in BEGINNINGS} | ({"": base} if side == "t" else {})
        known = [name for name, other in relatives.items() if other != word and look_up(other)]
        found += [f"{side} has {name}" for name in known] + [f"{least} {side} has {name}" for name in known]
        found.append(f"{side} relatives {min(len(known), 3)}")
    # A compound changes as its last part does: intercomparison as comparison.
    for cut in range(2, min(len(word), len(normal)) - 3):
        if tail := look_up(word[cut:]):
            verdict = "agrees" if word[:cut] + tail == normal else "stays" if tail == word[cut:] else "differs"
            found += [f"tail {verdict}", f"tail {verdict} {min(len(word) - cut, 8)}", f"{least} tail {verdict}"]
            break
    size = next((len(normal) - cut for cut in range(1, len(normal) - 3) if look_up(normal[cut:])), 0)
    return [*found, f"t tail {min(size, 8)}", f"{least} t tail {size > 4}"]


class Reranker:
    def __init__(self, keys: Keys, weights: Floats) -> None:
        self.keys, self.weights = keys, weights
        self._table = KeyTable(keys)

    def score(self, found: list[str]) -> float:
        rows = self._table.rows(found)
        return float(self.weights[rows[rows >= 0]].sum(dtype=np.float64))

    @classmethod
    def learn(cls, groups: Sequence[Sequence[tuple[Keys, bool]]], penalty: float) -> "Reranker":
        """Each group is one word's changes: their features' keys, and whether they are right."""
        from scipy import optimize, sparse

        # Each group gets a first, empty row for leaving the word alone.
        none = hash_texts([])
        rows = [row for group in groups for row in [(none, not any(right for _, right in group)), *group]]
        if not rows:
            return cls(none, np.zeros(0, np.float32))
        keys, columns, counts = np.unique(np.concatenate([k for k, _ in rows]), return_inverse=True, return_counts=True)
        starts = np.cumsum([0] + [len(k) for k, _ in rows])
        kept = counts > (len(groups) > 1000)
        matrix = sparse.csr_matrix((np.ones(len(columns)), columns, starts), (len(rows), len(keys)))[:, kept]
        right = np.array([is_right for _, is_right in rows])
        sizes = [len(group) + 1 for group in groups]
        firsts = np.cumsum([0, *sizes[:-1]])

        def loss(weights: Floats) -> tuple[float, Floats]:
            scores = matrix @ weights
            mass = np.exp((scores - np.repeat(np.maximum.reduceat(scores, firsts), sizes)).clip(-200))
            total, good = np.add.reduceat(mass, firsts), np.add.reduceat(mass * right, firsts)
            errors = mass / np.repeat(total, sizes) - mass * right / np.repeat(good, sizes)
            return np.log(total / good).sum() + penalty * weights @ weights / 2, errors @ matrix + penalty * weights

        weights = optimize.minimize(loss, np.zeros(kept.sum()), jac=True, method="L-BFGS-B", options={"maxiter": 80}).x
        strong = np.abs(weights) > 0.05
        return cls(keys[kept][strong], weights[strong].astype(np.float32))
