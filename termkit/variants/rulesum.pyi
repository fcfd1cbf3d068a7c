from termkit.core.arrays import Floats
from termkit.core.hashing import KeyTable

def rule_sum(word: str, normal: str, table: KeyTable, weights: Floats, context: int) -> float: ...
