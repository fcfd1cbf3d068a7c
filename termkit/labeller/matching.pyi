from collections.abc import Collection

from termkit.core.arrays import Array
from termkit.core.names import NameIndex

def longest_matches(index: NameIndex, classes: Array, tokens: list[str], bounds: list[int]) -> list[str]: ...
def occurrences(
    phrases: Collection[tuple[str, ...]], tokens: list[str], start: int, end: int
) -> list[tuple[int, tuple[str, ...]]]: ...
