"""The keyword arguments. They are the command's own list of flags, so a new flag needs no code here but its type."""

import operator
import os
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass
from datetime import timedelta
from difflib import get_close_matches
from functools import cache
from typing import Any, Literal, Protocol, TypedDict, runtime_checkable

import pandas as pd

from spih import _core
from spih._remarks import InputError, keyword_of, with_keywords

BYTES_PER_MEGABYTE = 1 << 20
# The keywords that have no flag.
OWN_INPUT = {"length", "upgraded_length", "cost", "project", "ends", "join_directions", "end_only"}
PLANS = ("start", "force", "forbid")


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
    total_distance: float = 0
    total_distance_bound: float = 0


@runtime_checkable
class HasProjects(Protocol):
    @property
    def projects(self) -> list[Hashable]: ...


ProjectIds = HasProjects | Iterable[Hashable] | Hashable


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
    columns: Mapping[str, str | None]
    upgrades: pd.DataFrame | str | os.PathLike[str]
    nodes: pd.DataFrame | str | os.PathLike[str]
    crs: str
    strict: bool
    title: str
    length_unit: str
    cost_unit: str
    weight_unit: str
    credit: str
    order: bool
    why: bool
    crews: int
    meet: float
    minimise: Literal["time"]
    minimize: Literal["time"]
    penalty: float
    value_of_time: float


class Options(InputOptions, total=False):
    """Also how the solver works, and when it stops. See `solve`."""

    method: Literal["auto", "algorithm-b", "enumeration"]
    time_limit: float | timedelta | None
    gap: float | None
    work_limit: int | None
    memory_limit: float | None
    budgets: Iterable[float]
    curve: int
    threads: int
    seed: int
    start: ProjectIds
    force: ProjectIds
    forbid: ProjectIds
    progress: bool | Callable[[Progress], object]


@cache
def keywords(*sections: str) -> frozenset[str]:
    """Those of the flags of `spih solve` in the sections of its help that start so."""
    arguments = [argument for argument in _core.Request().arguments if argument.section.startswith(sections)]
    return frozenset(keyword_of(flag) for argument in arguments for flag in argument.name.split(",") if flag[0] == "-")


def require_known(options: Mapping[str, object], known: Collection[str]) -> None:
    for name in options.keys() - known:
        guess = "".join(f" Did you mean {match!r}?" for match in get_close_matches(name, known, n=1))
        raise TypeError(f"unexpected keyword argument {name!r}.{guess}")


def by_keyword(arguments: _core.Arguments) -> dict[str, _core.Argument]:
    return {keyword_of(flag): argument for argument in arguments.arguments for flag in argument.name.split(",")}


def store(argument: _core.Argument, keyword: str, value: object) -> None:
    """A list or a dict repeats a flag that may be repeated. For any other, a list has commas between."""
    if value is None or not (argument.value_name or value):
        return
    if isinstance(value, Mapping):
        value = [f"{name}={'' if part is None else _text(part)}" for name, part in value.items()]
    is_list = isinstance(value, Iterable) and not isinstance(value, str)
    texts = [_text(part) for part in value] if is_list else [_text(value)]  # type: ignore[attr-defined]
    try:
        for text in texts if argument.repeatable else [",".join(texts)]:
            argument.store(text)
    except ValueError as error:
        raise InputError(f"{keyword}: {with_keywords(str(error))}") from None


def _text(value: Any) -> str:
    if isinstance(value, str | os.PathLike):
        return str(os.fspath(value))
    if isinstance(value, timedelta):
        value = value.total_seconds()
    if hasattr(value, "__index__"):
        return str(operator.index(value))
    if not hasattr(value, "__float__"):
        return str(value)
    number = float(value)
    return str(int(number)) if number.is_integer() else repr(number)


def amount(name: str, value: float | timedelta) -> float:
    """A number of 0 or more. A duration is in seconds."""
    number = value.total_seconds() if isinstance(value, timedelta) else float(value)
    if not number >= 0:
        raise InputError(f"{name} must be a number, 0 or more, and is {value!r}.")
    return number


def ids_in(projects: ProjectIds) -> list[Hashable]:
    """A text is one id, and not a list of letters."""
    if isinstance(projects, HasProjects):
        return projects.projects
    if isinstance(projects, Iterable) and not isinstance(projects, str):
        return list(projects)
    return [] if projects is None else [projects]


def request_for(options: Mapping[str, Any]) -> _core.Request:
    """All but the plans, whose ids mean nothing until the input is read."""
    request = _core.Request()
    rest = {name: value for name, value in options.items() if value is not None and name not in (*PLANS, "strict")}
    if isinstance(rest.get("penalty"), timedelta):
        raise InputError("penalty: give a number in the unit of the lengths, or durations in a column of the pairs.")
    # Unlike their flags, these take infinity or 0.
    if "budget" in rest:
        request.question.budget = amount("budget", rest.pop("budget"))
    if "time_limit" in rest:
        request.settings.set_time_limit(amount("time_limit", rest.pop("time_limit")))
    if "memory_limit" in rest:
        size = amount("memory_limit", rest.pop("memory_limit")) * BYTES_PER_MEGABYTE
        request.settings.memory_limit = int(min(size, 2.0**62))
    for keyword, argument in by_keyword(request).items():
        store(argument, keyword, rest.get(keyword))
    return request


def set_plans(request: _core.Request, options: Mapping[str, Any], find: Callable[[str, ProjectIds], list[int]]) -> None:
    """`find` gives the numbers of the projects that an option names."""
    start, force, forbid = (find(name, options.get(name, ())) for name in PLANS)
    if not set(force).isdisjoint(forbid):
        raise InputError("a project is both forced and forbidden.")
    request.settings.start, request.settings.force, request.settings.forbid = start, force, forbid
