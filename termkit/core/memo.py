"""A bounded cache with a dictionary's speed."""

from collections.abc import Callable
from typing import TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")


class Memo(dict[Key, Value]):
    """`memo[key]` is `function(key)`. When it is full it starts again, so memory stays flat."""

    def __init__(self, function: Callable[[Key], Value], size: int = 80_000) -> None:
        self.function, self.size = function, size

    def __missing__(self, key: Key) -> Value:
        if len(self) >= self.size:
            self.clear()
        value = self[key] = self.function(key)
        return value
