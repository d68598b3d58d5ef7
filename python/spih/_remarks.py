"""Errors and warnings. The planner words them for the command, and here they get Python's keywords."""

import inspect
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from spih import _core


class InputError(ValueError):
    """The input is wrong. The message says where, and why."""

    __module__ = "spih"


class InputWarning(UserWarning):
    """The plan may be one for another network than yours. `kind` is one word for a program to go by."""

    __module__ = "spih"

    def __init__(self, message: str, kind: str = "") -> None:
        super().__init__(message)
        self.kind = kind


def keyword_of(flag: str) -> str:
    keyword = flag.removeprefix("--").replace("-", "_").lower()
    return "columns" if keyword == "column" else keyword


@cache
def _takes_value() -> dict[str, bool]:
    arguments = [*_core.Request().arguments, *_core.Preparation().arguments]
    return {flag: bool(argument.value_name) for argument in arguments for flag in argument.name.split(",")}


def with_keywords(message: str) -> str:
    def column(match: re.Match[str]) -> str:
        return f"columns={{{match[1]!r}: {match[2] or None!r}}}"

    def keyword(match: re.Match[str]) -> str:
        if match[1] not in _takes_value():
            return match[0]
        if not _takes_value()[match[1]]:
            return f"{keyword_of(match[1])}=True{match[2] or ''}"
        return f"{keyword_of(match[1])}={(match[2] or '').strip()}"

    message = re.sub(r"--column ([\w.]+)=((?:\w+(?:[.:]\w+)*)?)", column, message)
    return re.sub(r"(--[a-z]+(?:-[a-z]+)*)( [A-Z]{2,}\S*)?", keyword, message)


def warn(doubts: list[InputWarning]) -> None:
    """Points at the user's own line."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__package__") == "spih":
        level, frame = level + 1, frame.f_back
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=level)


def doubts_of(found: list[_core.Warning]) -> list[InputWarning]:
    return [InputWarning(with_keywords(warning.message), warning.kind) for warning in found]


def error_of(refusal: _core.Refusal, row: str | None = None) -> InputError:
    """`row` is the label of the row at fault, if that is in a DataFrame."""
    file, line, column, cause = refusal.args
    place = [file, f"row {row}" if row else line and f"line {line}", column and f"column {column}"]
    return InputError(with_keywords(": ".join(filter(None, [", ".join(filter(None, place)), cause]))))


@contextmanager
def refusals() -> Iterator[None]:
    """Raises what the planner refuses as an `InputError`."""
    try:
        yield
    except _core.Refusal as refusal:
        raise error_of(refusal) from None
    except ValueError as error:
        raise InputError(with_keywords(str(error))) from None
