"""The user's tables as a problem for the library, and the library's numbers back as the user's ids."""

from itertools import chain, islice
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
import pandas as pd

from spih import _core
from spih._graph import links_of_graph
from spih._links import Links, links_of_table
from spih._options import InputOptions, amount
from spih._pairs import Pairs
from spih._projects import Projects
from spih._table import Floats, InputError, Numbers, Table, index_of, pick, shown
from spih._watch import watched

if TYPE_CHECKING:
    import networkx as nx

EdgesLike: TypeAlias = "pd.DataFrame | nx.Graph[Any]"


class Problem:
    """It holds only arrays and tables, so it can be pickled."""

    def __init__(self, edges: EdgesLike, pairs: Table, options: InputOptions, name: str = "edges") -> None:
        self.links: Links
        if isinstance(edges, pd.DataFrame):
            self.links = links_of_table(Table(name, edges), options)
            self.edge_ids = self.links.table.ids()
        elif hasattr(edges, "is_multigraph"):
            self.links = links_of_graph(name, edges, options)
            self.edge_ids = self.links.table.frame.index
        else:
            raise TypeError(f"{name} must be a DataFrame or a networkx graph, and is a {type(edges).__name__}.")
        self.length, self.upgraded_length = _read_lengths(self.links.table, options)
        changes = self.upgraded_length < self.length
        self.projects = Projects(self.links, self.edge_ids, self.upgraded_length, changes, options)
        self.end_only = self.links.find_nodes(ids := list(options.get("end_only", ())))
        if (self.end_only < 0).any():
            raise InputError(f"end_only: the network has no node {shown(ids[self.end_only.argmin()])}.")
        self.pairs = Pairs(pairs, self.links)
        self._fill_bounds(options)

    def core(self, costs: Floats | None = None, project_of_edge: Numbers | None = None) -> _core.Problem:
        """With its own projects, unless others are given."""
        problem = _core.Problem()
        problem.add_projects(self.projects.costs if costs is None else costs)
        problem.add_edges(
            self.links.tails.astype(np.uint32),
            self.links.heads.astype(np.uint32),
            self.length,
            self.upgraded_length,
            self.links.directed,
            (self.projects.of_edge if project_of_edge is None else project_of_edge).astype(np.uint32),
        )
        for node in self.end_only.tolist():
            problem.set_end_only(node)
        pairs = self.pairs
        for pair in zip(pairs.sources, pairs.targets, pairs.bounds.tolist(), pairs.weights.tolist(), strict=True):
            problem.add_pair(*pair)
        return problem

    def upgrades_table(self, edges: list[int]) -> pd.DataFrame:
        projects = index_of(self.projects.ids(self.projects.of_edge[edges]))
        return self.links.rows(edges).assign(project=projects.infer_objects().array)

    def pairs_table(self, routes: list[_core.Route]) -> pd.DataFrame:
        """Without routes, as when a search was stopped at once, it has no rows."""
        edges = [route.edges for route in routes]
        ids = iter(pick(self.edge_ids, chain.from_iterable(edges)))
        return self._pair_rows(list(range(len(routes)))).assign(
            met=np.array([route.met for route in routes], dtype=bool),
            nearest=self.links.nodes.take([route.target for route in routes]).infer_objects().array,
            distance_before=np.array([route.distance_before for route in routes]),
            distance=np.array([route.distance for route in routes]),
            route=np.fromiter((list(islice(ids, len(route))) for route in edges), dtype=object),
        )

    def failing_table(self, failing: list[_core.FailingPair]) -> pd.DataFrame:
        rows = self._pair_rows([item.pair for item in failing])
        return rows.assign(best_distance=np.array([item.best_distance for item in failing]))

    def _pair_rows(self, pairs: list[int]) -> pd.DataFrame:
        rows = self.pairs.table.frame.take(pairs)
        return rows.assign(bound=self.pairs.bounds[pairs], weight=self.pairs.weights[pairs])

    def _fill_bounds(self, options: InputOptions) -> None:
        """A pair's own bound stands. The others get `bound` or `stretch`, or with both the looser."""
        bound, stretch = options.get("bound"), options.get("stretch")
        bounds = self.pairs.bounds
        unset = np.isnan(bounds)
        if bound is None and stretch is None:
            self.pairs.table.refuse_any(unset, "bound", "there is none. Give one, or pass bound= or stretch=.")
        bounds[unset] = 0 if bound is None else amount("bound", bound)
        if stretch is not None:
            core = self.core()
            stretched = np.array(watched(lambda _: _core.stretch_bounds(core, float(stretch))))
            bounds[unset] = np.maximum(bounds, stretched)[unset]


def _read_lengths(table: Table, options: InputOptions) -> tuple[Floats, Floats]:
    """An edge with no upgraded length cannot be upgraded."""
    now, after = options.get("length", "length"), options.get("upgraded_length", "upgraded_length")
    length, upgraded = table.amounts(now), table.amounts(after)
    table.refuse_any(np.isnan(length), now, "it is empty. A closed edge has the length inf.")
    table.refuse_any(
        upgraded > length,
        after,
        lambda row: f"{upgraded[row]:g} is longer than {now} {length[row]:g}. Are the two columns swapped?",
    )
    return length, np.fmin(length, upgraded)
