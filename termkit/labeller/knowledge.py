"""What a labeller knows beyond its training data: word clusters, word information and a gazetteer.

A model keeps its own copy of the parts that its template uses, so `apply` needs no second file.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from termkit.core import model
from termkit.core.arrays import Array, Ints, Keys
from termkit.core.model import Model
from termkit.core.names import NameIndex, name_keys
from termkit.labeller.template import Template

KIND = "augment"
BUNDLED = "medline"
POSITIONS = (-2, -1, 0, 1, 2)


@dataclass
class Clusters:
    keys: Keys
    ids: Array
    """For each word, its cluster in each of several clusterings, from coarse to fine."""


@dataclass
class WordInfo:
    keys: Keys
    starts: Ints
    """The run of items for each word and each of POSITIONS."""
    items: Array


@dataclass
class Gazetteer:
    keys: Keys
    prefixes: Array
    classes: Array
    """One bit for each class that a name belongs to."""

    @classmethod
    def of(cls, names: Iterable[tuple[str, int]]) -> "Gazetteer":
        """From names, each with the number of its class, which is below eight."""
        pairs = list(names)
        all_keys, prefixes = name_keys([name for name, _ in pairs])
        keys, rows = np.unique(all_keys, return_inverse=True)
        classes = np.zeros(len(keys), np.uint8)
        np.bitwise_or.at(classes, rows, np.array([1 << number for _, number in pairs], np.uint8))
        return cls(keys, prefixes, classes)

    @cached_property
    def index(self) -> NameIndex:
        return NameIndex(self.keys, self.prefixes)


@dataclass
class Knowledge:
    clusters: Clusters | None = None
    info: WordInfo | None = None
    gazetteer: Gazetteer | None = None
    credits: list[str] = field(default_factory=list)

    @classmethod
    def load(cls, name: str) -> "Knowledge":
        stored = model.load(name, KIND)
        with stored.checked():
            return cls.from_model(stored)

    @classmethod
    def from_model(cls, stored: Model) -> "Knowledge":
        knowledge = cls(credits=stored.names("credits"))
        if "clusters.keys" in stored.arrays:
            keys = stored.keys("clusters.keys")
            knowledge.clusters = Clusters(keys, stored.array("clusters.ids", np.uint16, len(keys), None))
        if "info.keys" in stored.arrays:
            keys, items = stored.keys("info.keys"), stored.array("info.items", np.uint16, None)
            starts = stored.starts("info.starts", len(keys) * len(POSITIONS), len(items))
            knowledge.info = WordInfo(keys, starts, items)
        if "gazetteer.keys" in stored.arrays:
            keys, prefixes = stored.keys("gazetteer.keys"), stored.array("gazetteer.prefixes", np.uint8, None)
            knowledge.gazetteer = Gazetteer(keys, prefixes, stored.array("gazetteer.classes", np.uint8, len(keys)))
        return knowledge

    def to_model(self) -> Model:
        parts = {"clusters": self.clusters, "info": self.info, "gazetteer": self.gazetteer}
        arrays = {
            f"{name}.{key}": array
            for name, part in parts.items()
            if part
            for key, array in vars(part).items()
            if isinstance(array, np.ndarray)
        }
        return Model({"credits": self.credits}, arrays)

    def over(self, other: "Knowledge") -> "Knowledge":
        """This knowledge, with what it lacks taken from another."""
        credits = list(dict.fromkeys(self.credits + other.credits))
        gazetteer = self.gazetteer or other.gazetteer
        return Knowledge(self.clusters or other.clusters, self.info or other.info, gazetteer, credits)

    def used_by(self, template: Template) -> "Knowledge":
        clusters, info, names = needs(template)
        return Knowledge(
            self.clusters if clusters else None,
            self.info if info else None,
            self.gazetteer if names else None,
            self.credits if clusters or info or names else [],
        )


def needs(template: Template) -> tuple[bool, bool, bool]:
    """Whether a template looks at clusters, at word information and at a gazetteer."""
    views = template.views()
    return (
        any(view.startswith("cluster") for view in views),
        any(view.startswith("info") for view in views),
        "known" in views or "MATCH" in template.columns(),
    )
