"""The edges and the pairs in each form that Python takes, and which columns go by Python's own names."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
import pandas as pd

from spih._frames import Table
from spih._graph import table_of_graph
from spih._remarks import InputError

if TYPE_CHECKING:
    import networkx as nx

FileName: TypeAlias = str | os.PathLike[str]
EdgesLike: TypeAlias = "pd.DataFrame | nx.Graph[Any] | FileName"
PairsLike: TypeAlias = pd.DataFrame | Iterable[tuple[Any, ...]] | FileName

END_COLUMNS = [("from", "to"), ("u", "v"), ("source", "target")]
KEYWORD_COLUMNS = ["length", "upgraded_length", "cost", "project"]
PAIR_COLUMNS = ["source", "target", "bound", "weight"]


def file_or_table(name: str, given: pd.DataFrame | FileName) -> Table | Path:
    return Table.of(name, given) if isinstance(given, pd.DataFrame) else Path(given).absolute()


def edges_table(name: str, edges: EdgesLike, options: Mapping[str, Any]) -> Table | Path:
    if isinstance(edges, str | os.PathLike):
        return file_or_table(name, edges)
    if isinstance(edges, pd.DataFrame):
        table = Table.of(name, edges)
        ends = options.get("ends") or next((pair for pair in END_COLUMNS if all(end in table for end in pair)), ())
        table.plain = dict(zip(("from", "to"), map(str, ends), strict=False))
        table.plain |= {own: own for own in ("directed", "oneway", "key") if own in table}
        if "id" in edges:
            table.plain["id"] = "id"
    elif hasattr(edges, "is_multigraph"):
        table = table_of_graph(name, edges, options)
    else:
        raise TypeError(f"{name} must be a DataFrame, a networkx graph or a file, and is a {type(edges).__name__}.")
    table.plain |= {own: str(options.get(own, own)) for own in KEYWORD_COLUMNS if own in options or own in table}
    for own, header in list(table.plain.items()):
        if header not in table and own == "cost" and not len(table.frame):
            del table.plain[own]
        elif header not in table:
            listed = ", ".join(repr(header) for header, _ in table.columns) or "none"
            raise InputError(f"{name}: there is no column {header!r}. Its columns are {listed}.")
    return table


def pairs_table(pairs: PairsLike) -> Table | Path:
    if isinstance(pairs, str | os.PathLike):
        return file_or_table("pairs", pairs)
    table = Table.of("pairs", pairs if isinstance(pairs, pd.DataFrame) else _frame_of_tuples(list(pairs)))
    table.plain = {own: own for own in PAIR_COLUMNS if own in table} | ({"id": "id"} if "id" in table.frame else {})
    return table


def _frame_of_tuples(rows: list[tuple[Any, ...]]) -> pd.DataFrame:
    for number, row in enumerate(rows):
        if not isinstance(row, tuple | list) or not 2 <= len(row) <= len(PAIR_COLUMNS):
            raise InputError(f"pairs, row {number}: {row!r} is not (source, target), with or without bound and weight.")
    width = max(map(len, rows), default=3)
    defaults = (None, None, np.nan, 1.0)
    return pd.DataFrame([(*row, *defaults[len(row) : width]) for row in rows], columns=PAIR_COLUMNS[:width])
