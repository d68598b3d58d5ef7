"""Hands the tables to the planner, which has every rule for reading them.

Python adds its conventions, and two promises to programs that were written when it read only the columns with its own
names. Such a program is warned if another column now counts, and no other column makes it fail.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import timedelta
from pathlib import Path
from typing import Any

from spih import _core
from spih._frames import Table, Values, View
from spih._graph import GraphTable
from spih._ids import Speller
from spih._options import OWN_INPUT, request_for
from spih._remarks import InputError, InputWarning, doubts_of, error_of, with_keywords
from spih._tables import KEYWORD_COLUMNS
from spih._watch import watched

FOLDER = "spih_folder"  # The key in `DataFrame.attrs` for the folder that `prepare` wrote the table to.
NEEDED = {"network": {"from", "to", "length", "upgraded_length"}, "pairs": {"source", "target"}}
OLD_KEYWORDS = OWN_INPUT | {
    *("directed", "bound", "stretch", "budget", "method", "gap", "threads", "seed"),
    *("time_limit", "work_limit", "memory_limit"),
}
CHOOSABLE = {"project", "directed", "bound", "weight"}


@dataclass
class Reading:
    """It holds only tables and options, so it can be pickled and read again."""

    tables: dict[str, Table | Path]  # By role: network, pairs, and perhaps nodes and upgrades.
    options: dict[str, Any]
    hidden: set[tuple[str, str]] = field(default_factory=set)  # Roles and headers.
    only_plain: bool = False

    def __post_init__(self) -> None:
        self.spell_node = Speller()
        self.spell = {role: Speller() for role in ("network", "pairs", "nodes", "upgrades")}
        network = self.tables["network"]
        folder = network.frame.attrs.get(FOLDER) if isinstance(network, Table) else None
        self.folder = Path(folder) if folder else None
        if isinstance(network, GraphTable):
            self.spell_node.keep_apart(network.nodes.frame.index)
        elif isinstance(network, Table) and "project" in network.plain:
            self._keep_projects_apart(network)

    def first(self) -> tuple[_core.Dataset, list[InputWarning]]:
        doubts: list[InputWarning] = []
        try:
            data = self.load()
        except InputError as error:
            data, doubts = self._load_with_fewer_columns(error)
        return data, doubts + doubts_of(data.warnings) + self._newly_read(data)

    def load(self, *, with_map: bool = False) -> _core.Dataset:
        """Shapes and labels take time, and are only read `with_map`, or where the problem may need them."""
        with_map = with_map or not self.leaves_out_map
        request = self.request(with_map=with_map)
        views = {role: self._view(role, table, with_map) for role, table in self._held().items()}
        try:
            return watched(lambda _: _core.load(request, views), raw=True)
        except _core.Refusal as refusal:
            name, line, *_ = refusal.args
            view = next((view for view in views.values() if view.name == name), None)
            error = error_of(refusal, view.label(line) if view is not None and line else None)
            if view is not None and not refusal.args[2] and "is on an earlier row" in refusal.args[3]:
                error = InputError(f"{name}: the label {view.label(line)} is on two rows. Call reset_index().")
            raise error from None

    @property
    def leaves_out_map(self) -> bool:
        network = self.tables["network"]
        all_held = not any(isinstance(table, Path) for table in self.tables.values()) and not self.folder
        return all_held and isinstance(network, Table) and {"from", "to", "length"} <= network.plain.keys()

    def request(self, *, with_map: bool = False) -> _core.Request:
        network, options = self.tables["network"], self.options
        names = {role: table if isinstance(table, Path) else table.name for role, table in self.tables.items()}
        if self.folder:
            names["network"] = self.folder / "edges.csv"
        crs = network.crs if with_map and isinstance(network, Table) else None
        request = request_for({"crs": crs and str(crs), **options, **names, "columns": self._choices()})
        settings, conventions = request.input, request.input.conventions
        settings.with_labels = with_map
        settings.end_only = [self.spell_node(node) for node in options.get("end_only", ())]
        settings.bound_is_duration = isinstance(options.get("bound"), timedelta)
        is_graph = isinstance(network, GraphTable)
        joins = options.get("join_directions", True if is_graph else None)
        conventions.join_directions = None if joins is None else bool(joins)
        conventions.two_way_rows = is_graph or not options.get("directed", True)
        conventions.keyed_rows_are_arcs = conventions.gaps_are_meant = isinstance(network, Table)
        conventions.exact_ids = is_graph
        return request

    def _held(self) -> dict[str, Table]:
        network = self.tables["network"]
        own = {"nodes": network.nodes} if isinstance(network, GraphTable) and "nodes" not in self.tables else {}
        return own | {role: table for role, table in self.tables.items() if isinstance(table, Table)}

    def _keep_projects_apart(self, network: Table) -> None:
        """The project "3" is not the edge 3."""
        ids = network["id"] if "id" in network.plain else network.frame.index
        projects = network[network.plain["project"]]
        if ids.dtype.kind in "iuf" and projects.dtype.kind not in "iuf":
            rivals = set(filter(str.isdecimal, network.doubtful_projects))
            self.spell["network"].keep_apart([*rivals, *map(int, rivals)])

    def _choices(self) -> dict[str, str | None]:
        """A row with no column `id` goes by its label, and not by a synonym."""
        choices: dict[str, str | None] = {}
        for role in NEEDED:
            if isinstance(table := self.tables[role], Table):
                choices[f"{role}.id"] = table.plain.get("id")
        network = self.tables["network"]
        if isinstance(network, Table):
            named = [own for own in KEYWORD_COLUMNS if own in self.options or self.only_plain]
            named += ["from", "to"] + ["length"] * ("upgraded_length" in named)
            for own in network.plain.keys() & named:
                choices[f"network.{own}"] = own if self.only_plain and own in KEYWORD_COLUMNS else network.plain[own]
        else:
            choices |= {f"network.{own}": self.options[own] for own in KEYWORD_COLUMNS if own in self.options}
            choices |= zip(("network.from", "network.to"), self.options.get("ends") or (), strict=False)
        given: Mapping[str, str | None] = self.options.get("columns") or {}
        return {name: header for name, header in choices.items() if name.partition(".")[2] not in given} | dict(given)

    def _view(self, role: str, table: Table, with_map: bool) -> View:
        columns: list[tuple[str, Values]] = [item for item in table.columns if (role, item[0]) not in self.hidden]
        if self.only_plain and role in NEEDED:
            columns = [
                (own if own in KEYWORD_COLUMNS else header, table[header]) for own, header in table.plain.items()
            ]
        if not with_map and role == "nodes" and role not in self.tables:
            columns = columns[:1]
        elif not with_map:
            columns = [(header, values) for header, values in columns if header != "geometry" or _is_text(values)]
        return View(table, columns, self.spell_node, self.spell[role])

    def _is_of_old(self) -> bool:
        """Whether the call is one that Python could read by its own names alone."""
        if not self.options.keys() <= OLD_KEYWORDS or self.tables.keys() != NEEDED.keys() or self.folder:
            return False
        held = self._held()
        if not all(role in held and needed <= held[role].plain.keys() for role, needed in NEEDED.items()):
            return False
        return "bound" in held["pairs"].plain or any(
            self.options.get(rule) is not None for rule in ("bound", "stretch")
        )

    def _load_with_fewer_columns(self, error: InputError) -> tuple[_core.Dataset, list[InputWarning]]:
        """Without the column at fault, or else with only those that have Python's own names."""
        if not self._is_of_old():
            raise error
        attempts = [
            ({(role, header)}, False, f"So the column {header!r} was not read.")
            for role, table in self._held().items()
            for header, _ in table.columns
            if header not in table.plain.values()
            and re.match(f"{re.escape(table.name)}, .*column {re.escape(header)}:", str(error))
        ]
        attempts.append((set(), True, "So only the columns that have spih's own names were read."))
        for self.hidden, self.only_plain, outcome in attempts:  # noqa: B020
            try:
                return self.load(), [InputWarning(f"{error} {outcome}", "columns")]
            except InputError:
                continue
        raise error

    def _newly_read(self, data: _core.Dataset) -> list[InputWarning]:
        if not self._is_of_old() or self.only_plain:
            return []
        doubts = {}
        for column in data.meanings:
            table = self._held()[column.role]
            if column.header in table.plain.values() and " " not in column.meaning:
                continue
            advice = f"pass --column {column.meaning}=" if column.meaning in CHOOSABLE else "rename it"
            message = (
                f"{table.name}: the column {column.header!r} is read as {column.meaning}, which spih 1.0 did not do. "
                f"If that is wrong, {with_keywords(advice)}. If it is right, pass columns={{}} to say so."
            )
            doubts[column.role, column.header] = InputWarning(message, "newly_read")
        return list(doubts.values())


def _is_text(values: Values) -> bool:
    return bool(len(values) == 0 or isinstance(values.array[0], str))
