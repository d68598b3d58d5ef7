"""A problem that has been read, and the way back from the planner's numbers to the user's rows and ids."""

from collections.abc import Hashable, Iterable, Mapping
from functools import cached_property
from itertools import chain, islice
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from spih import _core
from spih._frames import Table
from spih._graph import GraphTable
from spih._ids import Floats, Numbers, index_of, shown
from spih._options import PLANS, ProjectIds, ids_in
from spih._reading import Reading
from spih._remarks import InputError, warn, with_keywords
from spih._tables import EdgesLike, edges_table, file_or_table


class Problem:
    """A pickle holds its tables, which are read again when they are next needed."""

    def __init__(self, edges: EdgesLike, pairs: Table | Path, options: Mapping[str, Any], name: str = "edges") -> None:
        self.name = name
        further = {role: options[role] for role in ("nodes", "upgrades") if options.get(role) is not None}
        tables = {"network": edges_table(name, edges, options), "pairs": pairs}
        tables |= {role: file_or_table(role, given) for role, given in further.items()}
        kept = {name: value for name, value in options.items() if name not in (*PLANS, *further, "progress")}
        self.reading = Reading(tables, kept | {"end_only": list(options.get("end_only", ()))})
        self.data, self.warnings = self.reading.first()
        if options.get("strict") and self.warnings:
            raise InputError(" ".join(["under strict=True, a warning is an error.", *map(str, self.warnings)]))
        self.notes = [with_keywords(note) for note in self.data.notes]
        self._size = self._size_of(self.data)
        self._headers = {(column.role, column.meaning): column.header for column in self.data.meanings}
        warn(self.warnings)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if not hasattr(Problem, name)}

    @cached_property
    def data(self) -> _core.Dataset:
        data = self.reading.load()
        if self._size_of(data) != self._size:
            raise InputError(f"{self.name}: its files have changed since it was solved.")
        return data

    @cached_property
    def mapped(self) -> _core.Dataset:
        """`data`, once it has its shapes and labels."""
        if self.reading.leaves_out_map:
            self.data.take_map(self.reading.load(with_map=True))
        return self.data

    @cached_property
    def costs(self) -> Floats:
        return self.data.costs()

    @cached_property
    def project_of_edge(self) -> Numbers:
        return self.data.projects()

    @cached_property
    def first_edge(self) -> Numbers:
        """By project."""
        first = np.zeros(len(self.costs), dtype=np.intp)
        first[self.project_of_edge[::-1]] = np.arange(len(self.project_of_edge))[::-1]
        return first

    @cached_property
    def useful(self) -> Numbers:
        """The projects that shorten an edge."""
        return np.unique(self.project_of_edge[self.data.upgraded_lengths() < self.data.lengths()])

    def edge_ids(self, edges: Iterable[int]) -> list[Hashable]:
        return self._ids("network", "edges", list(edges))

    def pair_ids(self, pairs: Iterable[int]) -> list[Hashable]:
        return self._ids("pairs", "pairs", list(pairs))

    def project_ids(self, projects: Iterable[int]) -> list[Hashable]:
        """A project that no column names has the id of its first edge."""
        numbers = list(projects)
        edges = self.first_edge[numbers].tolist()
        names, spell = self.data.names("projects", numbers), self.reading.spell["network"]
        cells = self._cells("network", "project", edges)
        rows = zip(names, cells, self.data.names("edges", edges), self.edge_ids(edges), strict=True)
        return [
            cell
            if cell is not None and spell(cell) == name
            else id
            if name.startswith(f"{own} (link)") or name == own
            else name
            for name, cell, own, id in rows
        ]

    def is_named(self, project: int) -> bool:
        return self.data.names("projects", [project]) != self.data.names("edges", [int(self.first_edge[project])])

    def find_project(self, id: Hashable) -> int | None:
        """An edge's id stands for its whole project."""
        name = self.reading.spell["network"](id)
        if (project := self.data.find("projects", name)) is not None:
            return project
        edge = self.data.find("edges", name)
        return None if edge is None else int(self.project_of_edge[edge])

    def find(self, option: str, projects: ProjectIds) -> list[int]:
        ids = ids_in(projects)
        found = [self.find_project(id) for id in ids]
        if None in found and isinstance(projects, tuple) and (one := self.find_project(projects)) is not None:
            return [one]
        if None in found:
            raise InputError(f"{option}: no project or edge has the id {shown(ids[found.index(None)])}.")
        return [project for project in found if project is not None]

    def upgrades_table(self, edges: list[int]) -> pd.DataFrame:
        table, data = self._table("network"), self.data
        if table is None:
            ends = {"from": data.tails(), "to": data.heads()}
            named = {end: data.names("nodes", nodes[edges].tolist()) for end, nodes in ends.items()}
            rows = self._located(pd.DataFrame({"id": data.names("edges", edges), **named}), edges)
        else:
            rows = table.frame.take([self._row_of(edge, len(table.frame)) for edge in edges])
            if isinstance(table, GraphTable) and ("geometry" in rows or table.nodes.frame["x"].notna().any()):
                rows = _with_shapes(rows, table)
        projects = self.project_of_edge[edges]
        if table is None or "upgrades" in self.reading.tables:
            lengths = {"length": data.lengths()[edges], "upgraded_length": data.upgraded_lengths()[edges]}
            rows = rows.assign(**lengths, cost=self.costs[projects])
        return rows.assign(project=index_of(self.project_ids(projects.tolist())).infer_objects().array)

    def pairs_table(self, answer: _core.Answer) -> pd.DataFrame:
        """Without routes, as when a search was stopped at once, it has no rows."""
        routes, edges = answer.solution.routes, answer.route_edges()
        ids = iter(self.edge_ids(chain.from_iterable(edges)))
        return self._pair_rows(list(range(len(routes)))).assign(
            met=np.array([route.met for route in routes], dtype=bool),
            nearest=index_of(self._node_ids([route.target for route in routes])).infer_objects().array,
            distance_before=np.array([route.distance_before for route in routes]),
            distance=np.array([route.distance for route in routes]),
            route=np.fromiter((list(islice(ids, len(route))) for route in edges), dtype=object),
        )

    def failing_table(self, failing: list[_core.FailingPair]) -> pd.DataFrame:
        rows = self._pair_rows([item.pair for item in failing])
        return rows.assign(best_distance=np.array([item.best_distance for item in failing]))

    @staticmethod
    def _size_of(data: _core.Dataset) -> list[int]:
        return [data.count(kind) for kind in ("edges", "projects", "pairs")]

    def _table(self, role: str) -> Table | None:
        """None for a file, and for a table of demand whose rows are not the pairs."""
        table = self.reading.tables[role]
        if not isinstance(table, Table):
            return None
        is_list = self._headers.get(("pairs", "source"), "") in table and len(table.frame) == self.data.count("pairs")
        return table if role == "network" or is_list else None

    def _cells(self, role: str, meaning: str, rows: list[int]) -> list[Any]:
        """Of the column with that meaning, or for a missing id the rows' labels. None where there is no such cell."""
        table, header = self._table(role), self._headers.get((role, meaning), "")
        if table is None or not len(table.frame) or (header not in table and meaning != "id"):
            return [None] * len(rows)
        values = table[header] if header else table.frame.index
        cells = values.take(np.minimum(np.array(rows, dtype=np.intp), len(values) - 1)).tolist()
        last = len(values) - 1
        return [
            None if row > last or cell is pd.NA or cell != cell else cell for row, cell in zip(rows, cells, strict=True)
        ]

    def _ids(self, role: str, kind: str, numbers: list[int]) -> list[Hashable]:
        cells = self._cells(role, "id", numbers)
        if not any(cell is None for cell in cells):
            return cells
        return [
            name if cell is None else cell for cell, name in zip(cells, self.data.names(kind, numbers), strict=True)
        ]

    def _node_ids(self, nodes: list[int]) -> list[Hashable]:
        """As the row of some edge at each node has it, or as the graph does."""
        table, spell = self._table("network"), self.reading.spell_node
        known: list[Hashable] = []
        if isinstance(table, GraphTable):
            known = table.nodes.frame.index.tolist()
        elif table is not None:
            edge_at, rows = np.zeros(self.data.count("nodes"), dtype=np.intp), np.arange(len(table.frame))
            edge_at[self.data.heads()[: len(rows)]] = edge_at[self.data.tails()[: len(rows)]] = rows
            edges = np.unique(edge_at[nodes]).tolist()
            known = self._cells("network", "to", edges) + self._cells("network", "from", edges)
        by_name = {spell(id): id for id in known if id is not None}
        return [by_name.get(name, name) for name in self.data.names("nodes", nodes)]

    def _row_of(self, edge: int, rows: int) -> int:
        """The way back along a row, and each of its options, is an edge whose name starts with the row's."""
        name = self.data.names("edges", [edge])[0] if edge >= rows else ""
        while edge >= rows:
            name = name[:-1]
            edge = found if (found := self.data.find("edges", name)) is not None else edge if name else 0
        return edge

    def _pair_rows(self, pairs: list[int]) -> pd.DataFrame:
        if (table := self._table("pairs")) is not None:
            rows = table.frame.take(pairs)
        else:
            sources = index_of(self._node_ids(self.data.sources()[pairs].tolist())).infer_objects().array
            rows = pd.DataFrame({"id": self.data.names("pairs", pairs), "source": sources}, index=pairs)
        return rows.assign(bound=self.data.bounds()[pairs], weight=self.data.weights()[pairs])

    def _located(self, rows: pd.DataFrame, edges: list[int]) -> pd.DataFrame:
        if not self.data.has_coordinates:
            return rows
        return _geo_frame(rows, [self.data.line(edge) or None for edge in edges], self.data.crs or None)


def _with_shapes(rows: pd.DataFrame, graph: GraphTable) -> pd.DataFrame:
    """OSMnx gives a straight edge no geometry."""
    places = dict(zip(graph.nodes.frame.index, graph.nodes.frame.to_numpy(), strict=True))
    shapes = []
    for (u, v, *_), shape in zip(rows.index, rows.get("geometry", [None] * len(rows)), strict=True):
        line = None if np.isnan([places[u], places[v]]).any() else [places[u], places[v]]
        shapes.append(shape if isinstance(shape, str) or hasattr(shape, "wkb") else line)
    return _geo_frame(rows, shapes, graph.crs)


def _geo_frame(rows: pd.DataFrame, shapes: list[Any], crs: object) -> pd.DataFrame:
    """A GeoDataFrame, if GeoPandas is installed. A shape may also be well-known text, or a list of points."""
    try:
        import geopandas
        import shapely
    except ImportError:
        return rows
    makers: dict[type, Any] = {str: shapely.from_wkt, list: shapely.LineString}
    made = [makers[type(shape)](shape) if type(shape) in makers else shape for shape in shapes]
    located: pd.DataFrame = geopandas.GeoDataFrame(rows, geometry=geopandas.array.from_shapely(made, crs))
    return located
