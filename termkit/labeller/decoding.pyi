from termkit.core.arrays import Floats, Ints
from termkit.labeller.scorer import Scorer

FORBIDDEN: float

class Viterbi:
    def __init__(self, transitions: Floats) -> None: ...
    def decode(self, delta: Floats, bounds: Ints) -> Ints: ...

def beam_search(
    scorer: Scorer, scores: Floats, bounds: Ints, transitions: Floats, width: int, sigmoid: bool
) -> Ints: ...
