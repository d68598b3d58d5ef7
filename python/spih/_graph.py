"""A networkx or OSMnx graph as a table of edges. Neither package is imported."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from spih._links import Links, marked_one_way
from spih._options import InputOptions
from spih._table import Floats, InputError, Table, index_of

if TYPE_CHECKING:
    import networkx as nx


@dataclass
class GraphLinks(Links):
    points: Floats  # By node: x and y, or NaN.
    crs: object

    def rows(self, positions: list[int]) -> pd.DataFrame:
        """A GeoDataFrame, if the graph lies on a map and GeoPandas is installed."""
        rows = super().rows(positions)
        if "geometry" not in rows and np.isnan(self.points).all():
            return rows
        try:
            import geopandas
            import shapely
        except ImportError:
            return rows
        shapes = []
        for edge, shape in zip(positions, rows.get("geometry", [None] * len(rows)), strict=True):
            ends = self.points[[self.tails[edge], self.heads[edge]]]
            if isinstance(shape, str | shapely.Geometry):
                shapes.append(shapely.from_wkt(shape) if isinstance(shape, str) else shape)
            else:  # OSMnx gives a straight edge no geometry.
                shapes.append(None if np.isnan(ends).any() else shapely.LineString(ends))
        located: pd.DataFrame = geopandas.GeoDataFrame(rows, geometry=geopandas.array.from_shapely(shapes, self.crs))
        return located


def links_of_graph(name: str, graph: "nx.Graph[Any]", options: InputOptions) -> GraphLinks:
    """The rows are labelled `u`, `v` and, in a multigraph, `key`."""
    if "ends" in options or options.get("directed", graph.is_directed()) != graph.is_directed():
        raise InputError(f"{name}: a graph has its own ends and directions, so leave out ends= and directed=.")
    number = {node: at for at, node in enumerate(graph)}
    view: Any = graph.edges
    edges = list(view(keys=True, data=True) if graph.is_multigraph() else view(data=True))
    nodes = index_of(number)
    tails, heads = (np.array([number[edge[side]] for edge in edges], dtype=np.intp) for side in (0, 1))
    levels: list[Any] = [nodes, nodes]
    codes: list[Any] = [tails, heads]
    if graph.is_multigraph():
        key_codes, keys = pd.factorize(index_of(edge[2] for edge in edges).to_numpy())
        levels.append(index_of(keys))
        codes.append(key_codes)
    index = pd.MultiIndex(levels, codes, names=["u", "v", "key"][: len(levels)])
    table = Table(name, pd.DataFrame([edge[-1] for edge in edges]).set_axis(index))

    directed = np.full(len(edges), graph.is_directed())
    lanes = directed & ~marked_one_way(table) & options.get("join_directions", True)
    places = pd.DataFrame([(data.get("x"), data.get("y")) for data in graph.nodes.values()], columns=["x", "y"])
    points = places.apply(pd.to_numeric, errors="coerce").to_numpy(dtype=float)
    return GraphLinks(table, nodes, tails, heads, directed, lanes, points, graph.graph.get("crs"))
