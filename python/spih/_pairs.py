"""The trips: a table of sources, targets, bounds and weights."""

from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np
import pandas as pd

from spih._links import Links
from spih._table import InputError, Table, shown

COLUMNS = ["source", "target", "bound", "weight"]
PairsLike = pd.DataFrame | Iterable[tuple[Any, ...]]


def pairs_table(pairs: PairsLike) -> Table:
    if isinstance(pairs, pd.DataFrame):
        return Table("pairs", pairs)
    rows = list(pairs)
    for number, row in enumerate(rows):
        if not isinstance(row, tuple | list) or not 2 <= len(row) <= len(COLUMNS):
            raise InputError(f"pairs, row {number}: {row!r} is not (source, target), with or without bound and weight.")
    width = max(map(len, rows), default=2)
    defaults = (None, None, np.nan, 1.0)
    return Table("pairs", pd.DataFrame([(*row, *defaults[len(row) : width]) for row in rows], columns=COLUMNS[:width]))


class Pairs:
    def __init__(self, table: Table, links: Links) -> None:
        """A pair with no bound of its own has NaN."""
        self.table = table
        self.ids = table.ids()
        self.sources = [nodes[0] for nodes in _nodes_in(table, "source", links, several=False)]
        self.targets = _nodes_in(table, "target", links, several=True)
        self.bounds = table.amounts("bound") if "bound" in table else np.full(len(table), np.nan)
        self.weights = table.amounts("weight", finite=True) if "weight" in table else np.ones(len(table))
        table.refuse_any(np.isnan(self.weights), "weight", "it is empty.")


def _nodes_in(table: Table, column: str, links: Links, *, several: bool) -> list[list[int]]:
    """A cell that is itself a node's id is that node. Rows with the same cell share one list."""
    cells = table.filled(column).tolist()
    keys = [(True, cell) if _is_hashable(cell) else (False, id(cell)) for cell in cells]
    first_rows = {key: row for row, key in reversed(list(enumerate(keys)))}
    whole = [key for key in first_rows if key[0]]
    found = links.find_nodes(cell for _, cell in whole).tolist()
    nodes = {key: [node] for key, node in zip(whole, found, strict=True) if node >= 0}

    rest = sorted(row for key, row in first_rows.items() if key not in nodes)
    parts = [_parts_of(cells[row]) if several else [cells[row]] for row in rest]
    found_parts = iter(links.find_nodes(id if _is_hashable(id) else None for ids in parts for id in ids).tolist())
    for row, ids in zip(rest, parts, strict=True):
        nodes[keys[row]] = listed = [next(found_parts) for _ in ids]
        if not ids:
            table.refuse(row, column, "it lists no node.")
        if -1 in listed:
            table.refuse(row, column, f"the network has no node {shown(ids[listed.index(-1)])}.")
    return [nodes[key] for key in keys]


def _parts_of(cell: object) -> list[Hashable]:
    if isinstance(cell, str):
        return [part.strip() for part in cell.split("|")]
    return list(cell) if isinstance(cell, Iterable) and not isinstance(cell, tuple | bytes) else [cell]


def _is_hashable(cell: object) -> bool:
    try:
        hash(cell)
    except TypeError:
        return False
    return True
