"""Wall time and peak memory of a whole process.

Usage: python -m scripts.measure COMMAND...   (prints both on standard error)
"""

import os
import subprocess
import sys
import time
from collections.abc import Sequence
from typing import IO, NamedTuple


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    """Of the largest process, if there are several."""


def measure(command: Sequence[str], output: IO[bytes] | int | None = subprocess.DEVNULL) -> Cost:
    # Unbuffered output would slow the peers, and stale bytecode the filters.
    environment = {k: v for k, v in os.environ.items() if k not in ("PYTHONUNBUFFERED", "PYTHONDONTWRITEBYTECODE")}
    began = time.perf_counter()
    process = subprocess.Popen(command, stdout=output, env=environment)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"failed: {' '.join(command)}")
    return Cost(time.perf_counter() - began, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3))


if __name__ == "__main__":
    cost = measure(sys.argv[1:], None)
    print(f"{cost.seconds:.1f} s, {cost.megabytes:.0f} MB", file=sys.stderr)
