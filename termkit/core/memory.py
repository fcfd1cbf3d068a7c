"""How much memory this process may still take."""

import os
import re
import resource
from contextlib import suppress
from pathlib import Path

CGROUP_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def available_memory() -> int:
    """The least of what the machine has free, what a container allows and what `ulimit -v` allows."""
    bounds = [os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")]
    if free := _kilobytes("/proc/meminfo", "MemAvailable"):
        bounds.append(free)
    for path in CGROUP_LIMITS:
        with suppress(OSError, ValueError):
            bounds.append(int(Path(path).read_text()) - _kilobytes("/proc/self/status", "VmRSS"))
    limit, _ = resource.getrlimit(resource.RLIMIT_AS)
    if limit != resource.RLIM_INFINITY:
        bounds.append(limit - _kilobytes("/proc/self/status", "VmSize"))
    return max(0, min(bounds))


def _kilobytes(path: str, field: str) -> int:
    with suppress(OSError):
        if match := re.search(rf"^{field}:\s*(\d+) kB", Path(path).read_text(), re.MULTILINE):
            return int(match[1]) * 1024
    return 0
