"""A networkx or OSMnx graph as a table of edges and one of nodes. Neither package is imported."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from spih._frames import Table, Values
from spih._ids import index_of
from spih._remarks import InputError

if TYPE_CHECKING:
    import networkx as nx


@dataclass(kw_only=True)
class GraphTable(Table):
    nodes: Table


def table_of_graph(name: str, graph: "nx.Graph[Any]", options: Mapping[str, Any]) -> GraphTable:
    """The rows are labelled `u`, `v` and, in a multigraph, `key`."""
    if "ends" in options or options.get("directed", graph.is_directed()) != graph.is_directed():
        raise InputError(f"{name}: a graph has its own ends and directions, so leave out ends= and directed=.")
    number = {node: at for at, node in enumerate(graph)}
    view: Any = graph.edges
    edges = list(view(keys=True, data=True) if graph.is_multigraph() else view(data=True))
    ids = index_of(number)
    ids = ids.infer_objects() if pd.api.types.infer_dtype(ids) == "integer" else ids
    levels: list[Any] = [ids, ids]
    codes: list[Any] = [np.array([number[edge[side]] for edge in edges], dtype=np.intp) for side in (0, 1)]
    if graph.is_multigraph():
        key_codes, keys = pd.factorize(index_of(edge[2] for edge in edges).to_numpy())
        levels.append(index_of(keys).infer_objects())
        codes.append(key_codes)
    index = pd.MultiIndex(levels, codes, names=["u", "v", "key"][: len(levels)])
    frame = pd.DataFrame([edge[-1] for edge in edges]).set_axis(index)

    own: dict[str, Values] = {"from": ids.take(codes[0]), "to": ids.take(codes[1])}
    plain = {"from": "from", "to": "to"}
    # An undirected graph of OSMnx's keeps the way that each one-way street runs in its data.
    if not graph.is_directed() and "oneway" in frame and all(_keeps_its_ends(*edge) for edge in edges):
        own = {end: ids.take([number[edge[-1][end]] for edge in edges]) for end in own}
    else:
        own["directed"] = pd.Index(np.full(len(edges), graph.is_directed()))
        plain |= {header: header for header in ("directed", "oneway") if header in own or header in frame}
    if graph.is_multigraph():
        own["key"] = index.get_level_values("key")
    data = [(str(label), values) for label, values in frame.items() if label not in (*own, "directed", "id")]
    return GraphTable(name, frame, [*own.items(), *data], plain, graph.graph.get("crs"), nodes=_nodes(graph, ids))


def _keeps_its_ends(u: Any, v: Any, *rest: Any) -> bool:
    return (rest[-1].get("from"), rest[-1].get("to")) in ((u, v), (v, u))


def _nodes(graph: "nx.Graph[Any]", ids: "pd.Index[Any]") -> Table:
    places = pd.DataFrame([(data.get("x"), data.get("y")) for data in graph.nodes.values()], columns=["x", "y"])
    places = places.apply(pd.to_numeric, errors="coerce").astype(float)
    places[~np.isfinite(places).all(axis="columns")] = np.nan
    return Table("nodes", places.set_axis(ids), [("id", ids), ("x", places["x"]), ("y", places["y"])], {"source": "id"})
