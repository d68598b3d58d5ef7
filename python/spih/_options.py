"""The keyword arguments of the public functions."""

import operator
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass
from datetime import timedelta
from difflib import get_close_matches
from typing import Literal, Protocol, TypedDict, runtime_checkable

from spih import _core
from spih._table import InputError

BYTES_PER_MEGABYTE = 1 << 20
METHODS = {
    "auto": _core.Method.automatic,
    "algorithm-b": _core.Method.algorithm_b,
    "enumeration": _core.Method.enumeration,
}


@dataclass(frozen=True)
class Progress:
    """Where a search stands. The members mean what they do in a `Solution`."""

    __module__ = "spih"

    seconds: float
    cost: float
    lower_bound: float
    gap: float
    met_weight: float
    weight_bound: float


@runtime_checkable
class HasProjects(Protocol):
    @property
    def projects(self) -> list[Hashable]: ...


ProjectIds = HasProjects | Iterable[Hashable]


class InputOptions(TypedDict, total=False):
    """How the edges and the pairs are read. See `solve`."""

    length: str
    upgraded_length: str
    cost: str
    project: str
    ends: tuple[str, str]
    directed: bool
    join_directions: bool
    end_only: Iterable[Hashable]
    bound: float | timedelta | None
    stretch: float | None


class Options(InputOptions, total=False):
    """Also how the solver works, and when it stops. See `solve`."""

    method: Literal["auto", "algorithm-b", "enumeration"]
    time_limit: float | timedelta | None
    gap: float | None
    work_limit: int | None
    memory_limit: float | None
    threads: int
    seed: int
    start: ProjectIds
    force: ProjectIds
    forbid: ProjectIds
    progress: bool | Callable[[Progress], object]


def require_known(options: Mapping[str, object], known: frozenset[str]) -> None:
    for name in options.keys() - known:
        guess = "".join(f" Did you mean {match!r}?" for match in get_close_matches(name, known, n=1))
        raise TypeError(f"unexpected keyword argument {name!r}.{guess}")


def amount(name: str, value: float | timedelta) -> float:
    """A number of 0 or more. A duration is in seconds."""
    number = value.total_seconds() if isinstance(value, timedelta) else float(value)
    if not number >= 0:
        raise InputError(f"{name} must be a number, 0 or more, and is {value!r}.")
    return number


def count(name: str, value: float, bits: int) -> int:
    """A whole number that the library's unsigned type holds. 1e9 is one."""
    whole = int(value) if isinstance(value, float) and value.is_integer() else value
    if isinstance(whole, float) or not 0 <= operator.index(whole) < 1 << bits:
        raise InputError(f"{name} must be a whole number from 0 to 2**{bits} - 1, and is {value!r}.")
    return int(whole)


def ids_in(projects: ProjectIds) -> list[Hashable]:
    """A text is one id, and not a list of letters."""
    if isinstance(projects, HasProjects):
        return projects.projects
    return [projects] if isinstance(projects, str) else list(projects)


def solver_options(options: Options, find: Callable[[str, list[Hashable]], list[int]]) -> _core.Options:
    """`find` gives the numbers of the projects that an option names."""
    core = _core.Options()
    if (method := options.get("method", "auto")) not in METHODS:
        raise InputError(f"method must be one of {', '.join(map(repr, METHODS))}, and is {method!r}.")
    core.method = METHODS[method]
    if (time_limit := options.get("time_limit")) is not None:
        core.set_time_limit(amount("time_limit", time_limit))
    if (gap := options.get("gap")) is not None:
        if amount("gap", gap) > 1:
            raise InputError(f"gap is {gap!r}, which is above 1. Give a fraction: 0.05 for 5%.")
        core.gap = float(gap)
    if (work_limit := options.get("work_limit")) is not None:
        core.work_limit = count("work_limit", work_limit, 64)
    if (megabytes := options.get("memory_limit")) is not None:
        core.memory_limit = count("memory_limit", amount("memory_limit", megabytes) * BYTES_PER_MEGABYTE // 1, 64)
    core.threads = count("threads", options.get("threads", 0), 32)
    core.seed = count("seed", options.get("seed", 0), 64)
    core.start = find("start", ids_in(options.get("start", ())))
    core.force = find("force", force := ids_in(options.get("force", ())))
    core.forbid = find("forbid", ids_in(options.get("forbid", ())))
    forbidden = set(core.forbid)
    for name, project in zip(force, core.force, strict=True):
        if project in forbidden:
            raise InputError(f"the project of {name!r} is both forced and forbidden.")
    return core
