"""The cores and memory that this process may use."""

import math
import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath

_ROOT = Path("/")


def cores() -> int:
    """The least of the machine's, those that the process is bound to, and any quota."""
    import psutil

    counts = [psutil.cpu_count() or 1]
    with suppress(AttributeError, OSError, psutil.Error):  # macOS binds no process
        counts.append(len(psutil.Process().cpu_affinity()))
    for group in _control_groups("cpu"):
        share = _numbers(group / "cpu.max") or [
            *_numbers(group / "cpu.cfs_quota_us"),
            *_numbers(group / "cpu.cfs_period_us"),
        ]
        if len(share) == 2 and min(share) > 0:
            counts.append(math.ceil(share[0] / share[1]))
    return max(int(min(counts)), 1)


def memory() -> int:
    """In bytes, for all our processes together: the machine's, or a container's if that is less."""
    import psutil

    sizes = [psutil.virtual_memory().total]
    for group in _control_groups("memory"):
        for name in "memory.max", "memory.high", "memory.limit_in_bytes":
            sizes += _numbers(group / name)
    return int(min(sizes))


def address_space() -> float:
    """The bytes that `ulimit -v` and `ulimit -d` let each process reserve. It is often infinite."""
    if sys.platform != "linux":  # Windows has no such limits, and macOS does not enforce them
        return math.inf
    import resource

    limits = (resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA))
    return min((limit for limit in limits if limit != resource.RLIM_INFINITY), default=math.inf)


def address_space_left() -> float:
    """The part of `address_space` that is not yet reserved."""
    if (limit := address_space()) == math.inf:
        return limit
    import psutil

    return float(limit - psutil.Process().memory_info().vms)


def address_space_unfilled() -> float:
    """The bytes that libraries and their threads reserve but do not fill, with some to spare."""
    return 0.7e9 + 0.1e9 * cores()


def _control_groups(controller: str) -> Iterator[Path]:
    """The folders of the process's Linux control group and of those above it, in either version."""
    own: dict[str, PurePosixPath] = {}  # by controller, which version 2 does not name
    for line in _lines(_ROOT / "proc/self/cgroup"):
        _, names, path = line.split(":", 2)
        own |= dict.fromkeys(names.split(","), PurePosixPath(path))
    for line in _lines(_ROOT / "proc/self/mountinfo"):
        mount, _, system = (part.split() for part in line.partition(" - "))
        if system[:1] == ["cgroup2"]:
            group = own.get("")
        elif system[:1] == ["cgroup"] and controller in system[-1].split(","):
            group = own.get(controller)
        else:
            continue
        # A container sees only the part of the tree that begins at its own group.
        top, folder = mount[3], _ROOT / mount[4].lstrip("/")
        inside = group.relative_to(top) if group and group.is_relative_to(top) else PurePosixPath()
        yield from (folder / each for each in (inside, *inside.parents))


def _lines(path: Path) -> list[str]:
    try:
        return os.fsdecode(path.read_bytes()).split("\n")[:-1] if sys.platform == "linux" else []
    except OSError:
        return []


def _numbers(path: Path) -> list[int]:
    """None if the file is missing, or says "max"."""
    try:
        return [int(word) for word in path.read_bytes().split()]
    except OSError, ValueError:
        return []
