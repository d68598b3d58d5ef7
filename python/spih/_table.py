"""A DataFrame's columns as checked arrays. Every complaint names the table, the row and the column."""

from collections.abc import Callable, Hashable, Iterable
from typing import Any, NoReturn

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Numbers = NDArray[np.intp]


class InputError(ValueError):
    """The input is wrong. The message says where, and why."""

    __module__ = "spih"


def index_of(ids: Iterable[Hashable]) -> "pd.Index[Any]":
    """An index in which a tuple is one id, and not a row of several levels."""
    return pd.Index(np.fromiter(ids, dtype=object), dtype=object, tupleize_cols=False)


def pick(ids: "pd.Index[Any]", positions: Iterable[int]) -> list[Hashable]:
    return ids.take(np.fromiter(positions, dtype=np.intp)).tolist()


def shown(value: object) -> str:
    """As `repr`, without the wrapping that NumPy gives its scalars."""
    if isinstance(value, tuple):
        return f"({', '.join(map(shown, value))})"
    return repr(value.item() if isinstance(value, np.generic) else value)


class Table:
    """A level of the index counts as a column, since OSMnx keeps `u` and `v` there."""

    def __init__(self, name: str, frame: pd.DataFrame) -> None:
        self.name = name
        self.frame = frame.copy(deep=False)

    def __len__(self) -> int:
        return len(self.frame)

    def __contains__(self, column: str) -> bool:
        return column in self.frame.columns or column in self.frame.index.names

    def __getitem__(self, column: str) -> "pd.Series[Any]":
        if column not in self:
            columns = ", ".join(map(repr, self.frame.columns)) or "none"
            raise InputError(f"{self.name}: there is no column {column!r}. Its columns are {columns}.")
        if column not in self.frame.columns:
            return pd.Series(self.frame.index.get_level_values(column))
        if list(self.frame.columns).count(column) > 1:
            raise InputError(f"{self.name}: there are two columns {column!r}.")
        return self.frame[column]

    def refuse(self, row: int, column: str, cause: str) -> NoReturn:
        raise InputError(f"{self.name}, row {shown(self.frame.index[row])}, column {column}: {cause}")

    def refuse_any(self, faulty: Flags, column: str, cause: str | Callable[[int], str]) -> None:
        """Complains of the first faulty row, if there is one."""
        if faulty.any():
            row = int(faulty.argmax())
            self.refuse(row, column, cause if isinstance(cause, str) else cause(row))

    def filled(self, column: str) -> "pd.Series[Any]":
        cells = self[column]
        self.refuse_any(cells.isna().to_numpy(), column, "it is empty.")
        return cells

    def ids(self) -> "pd.Index[Any]":
        """The column `id`, or else the index."""
        if "id" not in self.frame.columns:
            cause = "an earlier row has this label too. Call reset_index(), or add a column id."
            self.refuse_any(self.frame.index.duplicated(), "index", cause)
            return self.frame.index
        ids: pd.Index[Any] = pd.Index(self.filled("id"), tupleize_cols=False)
        self.refuse_any(ids.duplicated(), "id", lambda row: f"{shown(ids[row])} is on an earlier row too.")
        return ids

    def amounts(self, column: str, *, finite: bool = False) -> Floats:
        """Numbers of 0 or more, with NaN for an empty cell. Durations are in seconds."""
        cells = self[column]
        if cells.dtype.kind == "m":
            cells = cells.dt.total_seconds()
        if cells.dtype.kind in "biuf":
            values = cells.to_numpy(dtype=float, na_value=np.nan, copy=True)
        else:
            texts = cells.astype(str).str.strip().where(cells.notna(), "")
            values = np.fromiter(map(_number, texts), dtype=float, count=len(texts))
            faulty = np.isnan(values) & (texts != "").to_numpy()
            self.refuse_any(faulty, column, lambda row: f"{shown(cells.iloc[row])} is not a number.")
        self.refuse_any(values < 0, column, lambda row: f"{values[row]:g} is negative.")
        if finite:
            self.refuse_any(np.isinf(values), column, "it is infinite.")
        return values

    def choices(self, column: str, meanings: dict[str, int], empty: int) -> Numbers:
        """What each cell means, by its text in lower case."""
        cells = self[column]
        codes, spellings = pd.factorize(cells.astype(str).where(cells.notna()) if cells.dtype == object else cells)
        keys = [str(spelling).strip().lower().removesuffix(".0") for spelling in spellings] + [""]  # The last is -1.
        known = {"": empty} | meanings
        unknown = np.array([key not in known for key in keys], dtype=bool)
        self.refuse_any(
            unknown[codes], column, lambda row: f"{shown(cells.iloc[row])} is not one of {', '.join(meanings)}."
        )
        return np.array([known[key] for key in keys], dtype=np.intp)[codes]


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return np.nan
