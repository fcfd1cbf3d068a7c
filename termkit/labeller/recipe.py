"""How a labeller is trained and how it decodes. The model's card records all of it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from termkit.core.model import require
from termkit.core.schemes import SCHEMES
from termkit.labeller.template import Template, parse

DIRECTIONS = ("forward", "backward", "none")


@dataclass(frozen=True)
class Recipe:
    template: str
    degree: int = 2
    cost: float = 0.02
    tolerance: float = 0.5
    """LIBLINEAR stops at this violation of its optimality conditions."""
    cutoff: int = 2
    """Joined features seen fewer times than this are dropped."""
    rows: int = 400_000
    """The model keeps at most this many features."""
    scheme: str | None = None
    """The scheme in which chunks are learned; None for labels that are not chunk tags."""
    direction: str = "none"
    beam: int = 1
    sigmoid: bool = False
    transitions: float = 0.0
    """The weight of the transition scores that are learned from the training tags."""
    recall: float = 0.0
    """Taken from the score of O. Each rare tag's SVM leans towards "no", and this leans back."""
    outside: float = 1.0
    """Multiplies the score of O, whose SVM is far surer of itself than the others."""
    edges: float = 0.0
    """The weight of two more SVMs, for a term's first and last token, which all classes share (IOBES only)."""
    brackets: bool = False
    """Drop terms whose brackets do not pair up. Training turns this off if the corpus has such terms."""
    long_forms: bool = False
    """Drop abbreviations whose long form holds no term."""
    hard_only: bool = False

    def plain(self) -> "Recipe":
        """Without the adjustments, which were tuned for IOBES and raw scores."""
        return replace(self, recall=0.0, outside=1.0, edges=0.0)

    def parsed(self, inputs: Sequence[str]) -> Template:
        require(self.direction in DIRECTIONS and self.scheme in (None, *SCHEMES), "unknown settings")
        require(isinstance(self.beam, int) and 1 <= self.beam <= 1000, "the beam is out of range")
        return parse(self.template, inputs, self.degree, dynamic=self.direction != "none")
