"""Which edges are upgraded together, at what cost, and under which of the user's ids."""

from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np
import pandas as pd

from spih._links import Links
from spih._options import InputOptions
from spih._table import Flags, Floats, InputError, Numbers, Table, index_of, pick, shown

# Costs that were worked out from each direction's own length differ by rounding.
COST_TOLERANCE = 1e-6


class Projects:
    """Numbered in the order of their first edges. One that no column names has the id of its first edge."""

    def __init__(
        self, links: Links, edge_ids: "pd.Index[Any]", best: Floats, changes: Flags, options: InputOptions
    ) -> None:
        """`best` is each edge's upgraded length, and `changes` whether that is shorter than its length."""
        table = links.table
        self._edge_ids = edge_ids
        column = options.get("project", "project")
        self._name_of_edge, self._names = _names(table, column, required="project" in options)
        named = self._name_of_edge >= 0

        first = _first_directions(links, best, links.lanes & ~named)
        first[named] = np.flatnonzero(named)[np.unique(self._name_of_edge[named], return_index=True)[1]][
            self._name_of_edge[named]
        ]
        is_first = first == np.arange(len(first))
        self.first_edge: Numbers = np.flatnonzero(is_first)
        self.of_edge: Numbers = (np.cumsum(is_first) - 1)[first]
        self.useful: Numbers = np.flatnonzero(np.bincount(self.of_edge[changes]))
        self.costs = self._read_costs(table, options, changes)
        if named.any():
            self._refuse_shared_ids(table, column)

    def is_named(self, project: int) -> bool:
        return bool(self._name_of_edge[self.first_edge[project]] >= 0)

    def ids(self, projects: Iterable[int]) -> list[Hashable]:
        edges = self.first_edge[np.fromiter(projects, dtype=np.intp)]
        own, names = pick(self._edge_ids, edges), self._names.tolist()
        return [names[name] if name >= 0 else id for id, name in zip(own, self._name_of_edge[edges], strict=True)]

    def look_up(self, ids: list[Hashable]) -> Numbers:
        """An edge's id stands for its whole project. -1 for an id that is neither."""
        if not ids:
            return np.empty(0, dtype=np.intp)
        names = self._names.get_indexer(index_of(ids))
        edges = index_of(self._edge_ids).get_indexer(index_of(ids))
        named = np.flatnonzero(self._name_of_edge[self.first_edge] >= 0)  # In the order of their names.
        return np.where(names >= 0, np.append(named, -1)[names], np.append(self.of_edge, -1)[edges])

    def find(self, option: str, ids: list[Hashable]) -> list[int]:
        projects = self.look_up(ids)
        if (projects < 0).any():
            raise InputError(f"{option}: no project or edge has the id {shown(ids[projects.argmin()])}.")
        return [int(project) for project in projects]

    def _read_costs(self, table: Table, options: InputOptions, changes: Flags) -> Floats:
        """Any one of a project's rows may give its cost."""
        column = options.get("cost", "cost")
        if column not in table and not changes.any():
            return np.zeros(len(self.first_edge))
        given = table.amounts(column, finite=True)
        given[(given == 0) & ~changes] = np.nan
        costs = np.full(len(self.first_edge), np.nan)
        np.fmax.at(costs, self.of_edge, given)
        whole = costs[self.of_edge]
        table.refuse_any(changes & np.isnan(whole), column, "the edge can be upgraded, but has no cost.")

        def disagreement(row: int) -> str:
            if self.is_named(project := self.of_edge[row]):
                return (
                    f"project {shown(self.ids([project])[0])} costs {given[row]:g} here, but {whole[row]:g} on "
                    "another row. Repeat the whole project's cost, or leave the cell empty."
                )
            return (
                f"this street costs {given[row]:g} one way and {whole[row]:g} the other. Give both arcs the cost of "
                "the whole street, or pass join_directions=False to pay for each apart."
            )

        table.refuse_any(given < whole * (1 - COST_TOLERANCE), column, disagreement)
        return np.where(np.isnan(costs), 0.0, costs)

    def _refuse_shared_ids(self, table: Table, column: str) -> None:
        edges = self.first_edge[self.useful]
        edges = edges[self._name_of_edge[edges] < 0]
        rivals = self._names.get_indexer(index_of(self._edge_ids.take(edges)))
        cause = "the project has the id of an edge that is upgraded apart from it. Rename the project."
        table.refuse_any(np.isin(self._name_of_edge, rivals[rivals >= 0]), column, cause)


def _names(table: Table, column: str, *, required: bool) -> tuple[Numbers, "pd.Index[Any]"]:
    """Each row's place among the names, or -1, and the names."""
    if column not in table and not required:
        return np.full(len(table), -1), index_of([])
    codes, names = pd.factorize(table[column].mask(table[column].isin([""])))
    return codes, index_of(names)


def _first_directions(links: Links, best: Floats, candidates: Flags) -> Numbers:
    """For each edge, itself or the earlier arc that is the other direction of its street.

    Where several streets join the same two nodes, the shortest each way belong together, and so on.
    """
    first = np.arange(len(best))
    edges = np.flatnonzero(candidates & (links.tails != links.heads))
    edges = edges[np.argsort(best[edges], kind="stable")]
    tails, heads = links.tails[edges], links.heads[edges]
    ends = np.minimum(tails, heads) * len(links.nodes) + np.maximum(tails, heads)
    arcs = pd.DataFrame({"edge": edges, "ends": ends, "rising": tails < heads})
    arcs["rank"] = arcs.groupby(["ends", "rising"], sort=False).cumcount()
    first[edges] = arcs.groupby(["ends", "rank"], sort=False)["edge"].transform("min")
    return first
