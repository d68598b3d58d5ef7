"""From map layers to the tables that `solve` takes."""

import atexit
import json
import os
import shutil
import tempfile
import threading
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from spih import _core
from spih._frames import PANDAS
from spih._options import by_keyword, require_known, store
from spih._reading import FOLDER
from spih._remarks import InputWarning, doubts_of, warn, with_keywords
from spih._tables import FileName
from spih._watch import watched

ONE_AT_A_TIME = threading.Lock()  # The map module has one handle for GEOS.
TEXT_COLUMNS = ["name", "class", "group", "project"]


@dataclass(frozen=True, repr=False, eq=False)
class Prepared:
    """The tables that `prepare` made. Pass it to `solve` whole, or pass its `edges` and `pairs`, changed as you like.

    Attributes:
        edges, pairs, nodes: The network, a trip for each place, and where the nodes are.
        left_out: The places that are too far from any road to be planned for.
        folder: Where the files are. `solve` finds the map and the wording of the report there.
        notes, warnings: How the layers were read, and the doubts that they raised.
    """

    __module__ = "spih"

    edges: pd.DataFrame
    pairs: pd.DataFrame
    nodes: pd.DataFrame
    left_out: pd.DataFrame
    folder: Path
    notes: list[str]
    warnings: list[InputWarning]
    _summary: str

    def __iter__(self) -> Iterator[pd.DataFrame]:
        return iter((self.edges, self.pairs))

    def __repr__(self) -> str:
        return self._summary.rstrip()


def prepare(roads: pd.DataFrame | FileName, **options: Any) -> Prepared:
    """Turns map layers of roads, places and a hazard into the tables that `solve` takes.

    The keywords are the flags of `spih prepare`, with underscores. A layer or a table is a file, a GeoDataFrame or a
    DataFrame. A flag that may be repeated takes a list, or for `NAME=VALUE` a dict. Several floods are a dict from
    their years to their layers. Without `out`, the files last until Python exits.

    Keyword Args:
    """
    request = _core.Preparation()
    arguments = by_keyword(request)
    require_known(options, arguments.keys() - {"roads"})
    folder = Path(options.get("out") or _scratch_folder()).absolute()
    with ONE_AT_A_TIME, tempfile.TemporaryDirectory(prefix="spih-") as layers:
        for keyword, value in (options | {"roads": roads, "out": folder}).items():
            store(arguments[keyword], keyword, _as_files(value, Path(layers), keyword))
        summary, notes, found = watched(lambda _: request.run())
    doubts = doubts_of(found)
    warn(doubts)
    edges, pairs, nodes, left_out = (_read(folder, name) for name in ("edges", "pairs", "nodes", "left_out"))
    edges.attrs[FOLDER] = os.fspath(folder)
    return Prepared(edges, pairs, nodes, left_out, folder, list(map(with_keywords, notes)), doubts, summary)


def _scratch_folder() -> str:
    folder = tempfile.mkdtemp(prefix="spih-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


def _as_files(value: Any, folder: Path, name: str) -> Any:
    """Saves each DataFrame in a value under its keyword, which the messages then call it by."""
    if name == "hazard" and isinstance(value, Mapping):
        return [f"{_as_files(layer, folder, f'{name}_{years}')}@{years}" for years, layer in value.items()]
    if not isinstance(value, pd.DataFrame):
        return value
    frame = value.reset_index(drop=not any(level is not None and level not in value for level in value.index.names))
    shapes = getattr(frame, "active_geometry_name", None)
    if shapes is None:
        frame.to_csv(folder / f"{name}.csv", index=False)
        return folder / f"{name}.csv"
    layer: Any = frame[[label for label in frame if label == shapes or frame[label].dtype.name != "geometry"]]
    lists = {label: layer[label].map(_list_as_text) for label in layer if layer[label].dtype == object}
    layer.assign(**lists).to_file(folder / f"{name}.gpkg", index=False, FID="spih_row")
    return folder / f"{name}.gpkg"


def _list_as_text(cell: object) -> object:
    """As OSMnx itself saves the values of the ways that it has merged."""
    return json.dumps(cell, default=str).replace('"', "'") if isinstance(cell, list) else cell


def _read(folder: Path, name: str) -> pd.DataFrame:
    texts = dict.fromkeys(TEXT_COLUMNS + (["id"] if name == "pairs" else []), str)
    options: dict[str, Any] = {"keep_default_na": False, "na_values": [""]}
    if PANDAS < (3, 1):  # Its default then lost the last digit.
        options["float_precision"] = "round_trip"
    table: pd.DataFrame = pd.read_csv(folder / f"{name}.csv", dtype=texts, low_memory=False, **options)
    return table


prepare.__doc__ = (prepare.__doc__ or "").rstrip() + "".join(
    f"\n        {keyword}: {with_keywords(argument.help)}."
    for keyword, argument in by_keyword(_core.Preparation()).items()
    if keyword != "roads"
)
