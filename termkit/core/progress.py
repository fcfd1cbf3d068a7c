"""Progress bars: on standard error, and only on a terminal."""

import sys
from collections.abc import Iterable
from typing import TypeVar

Item = TypeVar("Item")


def progress(items: Iterable[Item], unit: str, total: int | None = None) -> Iterable[Item]:
    from multiprocessing import parent_process

    if not sys.stderr.isatty() or parent_process():
        return items
    from tqdm import tqdm

    return tqdm(items, unit=f" {unit}", total=total, leave=False)
