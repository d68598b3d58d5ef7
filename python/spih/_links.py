"""Which nodes each row of a table of edges joins, and in which direction."""

import inspect
import warnings
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from spih._options import InputOptions
from spih._table import Flags, InputError, Numbers, Table, index_of

END_COLUMNS = [("from", "to"), ("u", "v"), ("source", "target")]
TWO_WAY, FORWARD, BACKWARD = 0, 1, -1
DIRECTIONS = {"true": FORWARD, "yes": FORWARD, "1": FORWARD, "false": TWO_WAY, "no": TWO_WAY, "0": TWO_WAY}
# Other tools state direction under these names, each by a rule of its own.
UNREAD_DIRECTIONS = {"direction", "dir", "directed", "oneway", "reversecost"}


@dataclass
class Links:
    table: Table
    nodes: "pd.Index[Any]"
    tails: Numbers
    heads: Numbers
    directed: Flags
    lanes: Flags  # The arcs that may each be one direction of a two-way street.

    def rows(self, positions: list[int]) -> pd.DataFrame:
        """As the user gave them."""
        return self.table.frame.take(positions)

    def find_nodes(self, ids: Iterable[Hashable]) -> Numbers:
        """-1 for an id that is no node. A whole number and its text stand for each other, if only one is a node."""
        wanted = index_of(ids)
        found: Numbers = self.nodes.get_indexer(wanted.infer_objects())
        if len(missing := np.flatnonzero(found < 0)):
            found[missing] = self.nodes.get_indexer(index_of(map(_respelled, wanted[missing])).infer_objects())
        return found


def links_of_table(table: Table, options: InputOptions) -> Links:
    ends = options.get("ends") or _end_columns(table)
    nodes, tails, heads = _number_nodes(table, ends)
    ways = stated_directions(table, empty=FORWARD if options.get("directed") else TWO_WAY)
    tails, heads = np.where(ways == BACKWARD, heads, tails), np.where(ways == BACKWARD, tails, heads)
    directed = ways != TWO_WAY
    is_osmnx = tuple(ends) == ("u", "v") and "key" in table
    if is_osmnx and "directed" not in table:
        # Its rows are arcs, whatever oneway says, unless the graph was undirected.
        is_undirected = "oneway" in table and not _mostly_mirrored(tails[~directed], heads[~directed])
        directed |= options.get("directed", not is_undirected)
    elif "directed" not in options and "directed" not in table and _mostly_mirrored(tails[~directed], heads[~directed]):
        _warn(
            f"{table.name}: most two-way rows are there in both directions, and each is read as a road of its own. "
            "If a row is one direction, pass directed=True and drop any column oneway. If not, pass directed=False."
        )
    joined = options.get("join_directions", is_osmnx)
    return Links(table, nodes, tails, heads, directed, directed & ~marked_one_way(table) & joined)


def stated_directions(table: Table, empty: int) -> Numbers:
    if "directed" in table:
        return table.choices("directed", DIRECTIONS, empty)
    if "oneway" in table:
        return table.choices("oneway", DIRECTIONS | {"-1": BACKWARD}, empty)
    for column in table.frame.columns:
        if "".join(filter(str.isalpha, str(column).lower())) in UNREAD_DIRECTIONS:
            _warn(f"{table.name}: the column {column!r} is not read. State one-way edges in a column 'directed'.")
    return np.full(len(table), empty)


def marked_one_way(table: Table) -> Flags:
    """OpenStreetMap's mark, which tells a pair of one-way streets from one that is two-way."""
    if "oneway" not in table:
        return np.zeros(len(table), dtype=bool)
    marked: Flags = table.choices("oneway", DIRECTIONS | {"-1": BACKWARD}, TWO_WAY) != TWO_WAY
    return marked


def _warn(message: str) -> None:
    """Points at the user's own line."""
    stack = inspect.stack(context=0)
    outside = (n for n, call in enumerate(stack, 1) if call.frame.f_globals.get("__package__") != "spih")
    warnings.warn(message, stacklevel=next(outside, 1))


def _end_columns(table: Table) -> tuple[str, str]:
    for tail, head in END_COLUMNS:
        if tail in table and head in table:
            return tail, head
    raise InputError(
        f"{table.name}: it has no columns from and to. Name the two that hold the nodes, as ends=(..., ...)."
    )


def _number_nodes(table: Table, ends: tuple[str, str]) -> tuple["pd.Index[Any]", Numbers, Numbers]:
    """In the order of their first mention, as the command numbers them."""
    columns = [table.filled(end) for end in ends]
    is_whole = columns[0].dtype == columns[1].dtype and columns[0].dtype.kind in "iu"
    cells = np.column_stack([column.to_numpy(dtype=None if is_whole else object) for column in columns]).ravel()
    try:
        codes, ids = pd.factorize(cells)
    except TypeError:
        row, side = divmod(next(at for at, cell in enumerate(cells) if not isinstance(cell, Hashable)), 2)
        table.refuse(row, ends[side], f"{cells[2 * row + side]!r} is not hashable, so it cannot be an id.")
    if is_whole:
        return pd.Index(ids), codes[::2], codes[1::2]
    if pd.api.types.infer_dtype(ids).startswith("mixed"):
        # read_csv gives 7 in one place and "7" in another, as soon as some ids of the network are words.
        merged, _ = pd.factorize(np.fromiter((_respelled(id) if isinstance(id, str) else id for id in ids), object))
        codes, ids = merged[codes], ids[np.unique(merged, return_index=True)[1]]
    return pd.Index(ids, dtype=object, tupleize_cols=False), codes[::2], codes[1::2]


def _respelled(id: Hashable) -> Hashable:
    """The text of a whole number, or the whole number that a text spells plainly. Any other id stays as it is."""
    if isinstance(id, str):
        return int(id) if id.removeprefix("-").isdecimal() and str(int(id)) == id else id
    if isinstance(id, int | np.integer) or (isinstance(id, float) and id.is_integer()):
        return str(int(id))
    return id


def _mostly_mirrored(tails: Numbers, heads: Numbers) -> bool:
    """Whether most rows have another between the same two nodes, the other way round."""
    span = max(tails.max(initial=0), heads.max(initial=0)) + 1
    rising, falling = (tails * span + heads)[tails < heads], (heads * span + tails)[tails > heads]
    return bool(4 * pd.Series(rising).isin(falling).sum() > len(rising) + len(falling))
