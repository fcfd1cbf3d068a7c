"""Identification: is this word a variant of that one? A logistic regression over substitution rules."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from termkit.core.hashing import KeyTable, hash_texts
from termkit.core.model import Model, pack_strings, require
from termkit.variants.rules import CONTEXT, Rewriter, Rule, rule_name
from termkit.variants.rulesum import rule_sum

MOST_CANDIDATES = 4
ACCEPT = -4.0
"""The least log-odds of a candidate. It is low because most pairs in training are negative, and because
the reranker can still leave a word alone."""


class Candidate(NamedTuple):
    word: str
    odds: float
    precision: float


class Classifier:
    def __init__(self, weights: Mapping[Rule, float], bias: float, positive: Mapping[Rule, float]) -> None:
        """`positive` holds the rules that make candidates, each with the share of its matches that were right."""
        self.weights, self.bias, self.positive = weights, bias, positive
        keys, rows = np.unique(hash_texts(list(map(rule_name, weights))), return_index=True)
        self._table, self._values = KeyTable(keys), np.array(list(weights.values()), np.float32)[rows]
        self._rewriter = Rewriter(positive)

    @classmethod
    def from_model(cls, stored: Model, least_precision: float = 0.0) -> "Classifier":
        def rules(name: str, least: float) -> dict[Rule, float]:
            sources, targets = stored.strings(f"{name}.sources"), stored.strings(f"{name}.targets")
            require("\t" not in "".join(targets), "a rule holds a TAB")
            numbers = stored.array(f"{name}.numbers", np.float32, len(sources))
            kept = np.flatnonzero(numbers >= least)
            return {(sources[at], targets[at]): n for at, n in zip(kept.tolist(), numbers[kept].tolist(), strict=True)}

        return cls(rules("weights", -math.inf), float(stored.card["bias"]), rules("positive", least_precision))

    def to_model(self) -> Model:
        arrays = {}
        for name, rules in (("weights", self.weights), ("positive", self.positive)):
            arrays[f"{name}.sources"] = pack_strings([source for source, _ in rules])
            arrays[f"{name}.targets"] = pack_strings([target for _, target in rules])
            arrays[f"{name}.numbers"] = np.array(list(rules.values()), np.float32)
        strongest = sorted(self.weights.items(), key=lambda item: -item[1])[:20]
        lines = [f"{source} -> {target} {weight:.2f}" for (source, target), weight in strongest if weight > 0]
        return Model({"bias": round(self.bias, 4), "rules": len(self.weights), "strongest rules": lines}, arrays)

    def log_odds(self, word: str, normal: str) -> float:
        return self.bias + rule_sum(word, normal, self._table, self._values, CONTEXT)

    def probability(self, word: str, normal: str) -> float:
        return 1.0 if word == normal else 1 / (1 + math.exp(min(-self.log_odds(word, normal), 50)))

    def candidates(self, word: str) -> list[Candidate]:
        """What the positive rules make of a word and the classifier accepts.

        The classifier has seen only pairs of real words, so it cannot tell that a rule made nonsense. The
        rules' precision can, and it picks the few that the reranker sees.
        """
        made: dict[str, float] = {}
        for normal, precision in self._rewriter(word):
            if precision > made.get(normal, 0) and normal != word and normal.strip():
                made[normal] = precision
        best = sorted(made, key=made.__getitem__, reverse=True)[:MOST_CANDIDATES]
        return [
            Candidate(normal, odds, made[normal]) for normal in best if (odds := self.log_odds(word, normal)) > ACCEPT
        ]
