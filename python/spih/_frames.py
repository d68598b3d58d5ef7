"""A DataFrame as the planner's one kind of table. What its columns mean is not decided here."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from spih._ids import Speller, is_hashable, shown
from spih._remarks import InputError

Values: TypeAlias = "pd.Series[Any] | pd.Index[Any]"
Cells: TypeAlias = NDArray[Any] | list[Any]

LARGEST_EXACT_FLOAT = 2**53
PANDAS = tuple(map(int, pd.__version__.split(".")[:2]))
COPIES_ON_WRITE = PANDAS >= (3, 0)


@dataclass
class Table:
    """The user's rows, and the columns that the planner is shown of them."""

    name: str
    frame: pd.DataFrame
    columns: list[tuple[str, Values]]
    plain: dict[str, str] = field(default_factory=dict)  # The headers that go by Python's own names, by those names.
    crs: Any = None

    @classmethod
    def of(cls, name: str, given: pd.DataFrame) -> "Table":
        """A level of the index counts as a column, since OSMnx keeps `u` and `v` there."""
        frame = given.copy(deep=not COPIES_ON_WRITE)
        levels = [(at, level) for at, level in enumerate(frame.index.names) if level is not None and level not in frame]
        columns: list[tuple[str, Values]] = [(str(level), frame.index.get_level_values(at)) for at, level in levels]
        shapes = getattr(frame, "active_geometry_name", None)
        for label, values in frame.items():
            if values.dtype.name != "geometry" or label == shapes:
                columns.append(("geometry" if shapes is not None and label == shapes else str(label), values))
        return cls(name, frame, columns, crs=None if shapes is None else frame.crs)

    def __contains__(self, header: str) -> bool:
        return any(header == own for own, _ in self.columns)

    def __getitem__(self, header: str) -> Values:
        return next(values for own, values in self.columns if header == own)

    @cached_property
    def doubtful_projects(self) -> set[str]:
        """The texts among the projects that are blank or spell a number."""
        cells = np.asarray(self[self.plain["project"]].array, dtype=object).tolist()
        try:
            return _blanks_and_numbers(cells)
        except TypeError:  # Some are missing, or no text. This filter is several times as fast as a loop.
            return _blanks_and_numbers(list(filter(str.__instancecheck__, cells)))


class View:
    """Some columns of a table, each put into numbers or text when the planner first asks for it."""

    def __init__(self, table: Table, columns: list[tuple[str, Values]], nodes: Speller, ids: Speller) -> None:
        self.name = table.name
        self.header = [header for header, _ in columns]
        self.durations = [values.dtype.kind == "m" for _, values in columns]
        self._table, self._columns, self._nodes, self._ids = table, columns, nodes, ids
        self._handed_out: list[Cells] = []

    def __len__(self) -> int:
        return len(self._table.frame)

    def label(self, line: int) -> str:
        return shown(self._table.frame.index[line - 1])

    def cells(self, position: int) -> Cells:
        """The position past the last column is that of the rows' labels."""
        self._handed_out.append(
            self._labels() if position == len(self.header) else self._cells(*self._columns[position])
        )
        return self._handed_out[-1]

    def _cells(self, header: str, values: Values) -> Cells:
        names = {name for name, own in self._table.plain.items() if header in (own, name)}
        if (numbers := _numbers(values)) is not None:
            return numbers
        if values.dtype.name == "geometry":
            return [None if shape is None else shape.wkb_hex for shape in np.asarray(values.array)]
        if names & {"length", "upgraded_length", "cost", "bound", "weight"}:
            return _amounts(values, self._ids)
        if "target" in names:
            return _texts(values, self._nodes, self._nodes.targets)
        if names & {"from", "to", "source"}:
            return _texts(values, self._nodes, lambda cell: self._node(cell, header, values))
        if "project" in names:
            return self._projects(values)
        return self._apart(values) if "id" in names else _texts(values, None, self._ids)

    def _labels(self) -> Cells:
        index = self._table.frame.index
        if isinstance(index, pd.MultiIndex):
            parts = [_numbers(index.get_level_values(level)) for level in range(index.nlevels)]
            wholes = [part for part in parts if part is not None and part.dtype == np.int64]
            if len(wholes) == len(parts) > 1:
                return np.column_stack(wholes)
            return [self._ids(label) for label in index]
        numbers = _numbers(index)
        return self._apart(index) if numbers is None else numbers

    def _projects(self, values: Values) -> Cells:
        """Most cells may be missing, and the empty text is no project either."""
        table = self._table
        is_text = values is table[table.plain["project"]] and pd.api.types.infer_dtype(values) == "string"
        if is_text and self._ids.leaves_texts and not any(map(str.isspace, table.doubtful_projects)):
            cells: list[Any] = np.asarray(values.array, dtype=object).tolist()
            return cells
        return self._apart(values.where(values != ""))

    def _apart(self, values: Values) -> Cells:
        if pd.api.types.infer_dtype(values) != "string":
            self._ids.keep_apart(values.dropna())
        return _texts(values, self._ids, self._ids)

    def _node(self, cell: Hashable, header: str, values: Values) -> str:
        if not is_hashable(cell):
            row = next(line for line, other in enumerate(values, 1) if other is cell)
            cause = f"{cell!r} is not hashable, so it cannot be an id."
            raise InputError(f"{self.name}, row {self.label(row)}, column {header}: {cause}")
        return self._nodes(cell)


def _numbers(values: Values) -> NDArray[Any] | None:
    """None unless the planner can take the column as an array, with no digit lost. Durations are in seconds."""
    kind = values.dtype.kind
    if kind == "m":
        return np.ascontiguousarray(pd.TimedeltaIndex(values).total_seconds(), dtype=np.float64)
    if kind in "biu" and not values.hasnans:
        fits = kind != "u" or len(values) == 0 or values.max() <= np.iinfo(np.int64).max
        return np.ascontiguousarray(values.to_numpy(dtype=np.int64)) if fits else None
    if kind == "f" or (kind in "biu" and not (np.abs(values.dropna().to_numpy(float)) > LARGEST_EXACT_FLOAT).any()):
        single = values.dtype.name.lower() == "float32"
        return np.ascontiguousarray(values.to_numpy(dtype=np.float32 if single else np.float64, na_value=np.nan))
    return None


def _amounts(values: Values, spell: Speller) -> Cells:
    """Whatever Python itself takes for numbers. Otherwise the planner reads the text."""
    cells = values.to_numpy(dtype=object, na_value=np.nan)
    try:
        return cells.astype(np.float64)
    except (TypeError, ValueError):
        return _texts(values, None, spell)


def _texts(values: Values, ids: Speller | None, spell: Callable[[Any], str]) -> list[Any]:
    """With `ids`, the cells are ids, of which even a blank one counts."""
    cells: list[Any] = np.asarray(values.array, dtype=object).tolist()
    if pd.api.types.infer_dtype(values) == "string" and (ids is None or (ids.leaves_texts and _none_is_blank(cells))):
        return cells
    spelt: dict[int, str] = {}  # Many rows may share one long list of targets.
    for cell, missing in zip(cells, pd.isna(values).tolist(), strict=True):
        if id(cell) not in spelt:
            spelt[id(cell)] = "" if missing else spell(cell)
    return [spelt[id(cell)] for cell in cells]


def _blanks_and_numbers(texts: list[str]) -> set[str]:
    return {*filter(str.isspace, texts), *filter(str.isdecimal, texts)}


def _none_is_blank(cells: list[Any]) -> bool:
    try:
        return all(map(str.strip, cells))
    except TypeError:
        return False
