"""Identification: is this word a variant of that one? A logistic regression over substitution rules."""

import math
from collections.abc import Mapping

import numpy as np

from termkit.core.hashing import KeyTable, hash_texts
from termkit.core.model import Model, pack_strings, require
from termkit.variants.rules import CONTEXT, Rewriter, Rule, rule_name
from termkit.variants.rulesum import rule_sum

MOST_CANDIDATES = 4
ACCEPT = -3.5
"""The least log-odds of a candidate. It is low because most pairs in training are negative, and because
the reranker can still leave a word alone."""


class Classifier:
    def __init__(self, weights: Mapping[Rule, float], bias: float) -> None:
        self.weights, self.bias = weights, bias
        keys, rows = np.unique(hash_texts(list(map(rule_name, weights))), return_index=True)
        self._table, self._values = KeyTable(keys), np.array(list(weights.values()), np.float32)[rows]
        self._rewriter = Rewriter(rule for rule, weight in weights.items() if weight > 0)

    @classmethod
    def from_model(cls, stored: Model) -> "Classifier":
        sources, targets = stored.strings("sources"), stored.strings("targets")
        require(not any("\t" in target for target in targets), "a rule holds a TAB")
        weights = stored.array("weights", np.float32, len(sources) + 1).tolist()
        return cls(dict(zip(zip(sources, targets, strict=True), weights[:-1], strict=True)), weights[-1])

    def to_model(self) -> Model:
        arrays = {
            "sources": pack_strings([source for source, _ in self.weights]),
            "targets": pack_strings([target for _, target in self.weights]),
            "weights": np.array([*self.weights.values(), self.bias], np.float32),
        }
        strongest = sorted(self.weights.items(), key=lambda item: -item[1])[:20]
        rules = [f"{source} -> {target} {weight:.2f}" for (source, target), weight in strongest if weight > 0]
        return Model({"rules": len(self.weights), "strongest rules": rules}, arrays)

    def log_odds(self, word: str, normal: str) -> float:
        return self.bias + rule_sum(word, normal, self._table, self._values, CONTEXT)

    def probability(self, word: str, normal: str) -> float:
        return 1.0 if word == normal else 1 / (1 + math.exp(min(-self.log_odds(word, normal), 50)))

    def candidates(self, word: str) -> list[tuple[str, float]]:
        """What the positive rules make of a word and the classifier accepts, with its log-odds."""
        scored = [(normal, self.log_odds(word, normal)) for normal in dict.fromkeys(self._rewriter(word))]
        least = max(ACCEPT, self.bias + 0.5)  # at the bias, no rule speaks for the pair
        accepted = [(normal, odds) for normal, odds in scored if odds > least and normal.strip() and normal != word]
        return sorted(accepted, key=lambda candidate: -candidate[1])[:MOST_CANDIDATES]
