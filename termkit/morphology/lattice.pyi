from termkit.morphology.costs import Costs
from termkit.morphology.lookup import Lookup
from termkit.morphology.pieces import Cutter

def unknown_keys(word: str) -> list[int]: ...

class Lattice:
    def __init__(self, cutter: Cutter, costs: Costs, own: Lookup, given: Lookup | None) -> None: ...
    def analyse(
        self, text: str, start: int, end: int, offset: int, columns: list[list[str]], with_tags: bool
    ) -> None: ...
