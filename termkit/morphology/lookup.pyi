from termkit.core.hashing import KeyTable
from termkit.morphology.names import Names

class Lookup:
    def __init__(self, names: Names, ordinary: KeyTable) -> None: ...
