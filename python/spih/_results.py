"""What the public functions return. All of it can be pickled."""

import math
import os
from collections.abc import Hashable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, overload

import pandas as pd

from spih import _core
from spih._answer import Answer
from spih._display import counted, figure, notebook_map, notebook_page
from spih._problem import Problem
from spih._remarks import InputWarning
from spih._tables import FileName
from spih._watch import watched


@dataclass(frozen=True, repr=False, eq=False)
class Plan:
    """Some projects, and how each pair fares under them.

    Attributes:
        projects: Their ids.
        cost: What they cost together.
        met_weight: The total weight of the pairs that are within their bound.
        upgrades: The rows of the edges that the plan shortens, with their `project`.
        pairs: The rows of the pairs, with `bound`, `weight`, `met`, the `nearest` target, `distance_before`,
            `distance`, and the ids of the edges of the `route`.

    Any other member of the command's JSON is one here too, such as `groups`, or with `crews=` the `schedule`.
    """

    __module__ = "spih"

    projects: list[Hashable]
    cost: float
    met_weight: float
    upgrades: pd.DataFrame
    pairs: pd.DataFrame
    _answer: Answer

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._answer.members:
            raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
        return self._answer.member(name)

    @property
    def cut_off(self) -> pd.DataFrame:
        """The rows of `pairs` that have no route at all."""
        return self.pairs[self.pairs["distance"] == math.inf]

    @property
    def notes(self) -> list[str]:
        """What had to be decided to read the input."""
        return self._answer.problem.notes

    @property
    def warnings(self) -> list[InputWarning]:
        """The doubts that the input raised."""
        return self._answer.problem.warnings

    @overload
    def to_html(self, file: None = None) -> str: ...
    @overload
    def to_html(self, file: FileName) -> None: ...
    def to_html(self, file: FileName | None = None) -> str | None:
        """The report: one page that needs no network, with the map. It is returned, unless a file is named."""
        if file is not None:
            self._save(file, "plan.html")
            return None
        found = self._mapped()
        return watched(lambda watch: found.render("plan.html", watch))

    def to_file(self, file: FileName) -> None:
        """Writes what the command's `--out` does, by the extension: .json, .csv, .geojson, .gpkg or .html."""
        self._save(file, os.fspath(file))

    def _is_timed(self) -> bool:
        return self._answer.problem.reading.request().question.least_time

    def _mapped(self) -> _core.Answer:
        _ = self._answer.problem.mapped
        return self._answer.found

    def _save(self, file: FileName, format_name: str) -> None:
        reading = self._answer.problem.reading
        inputs = [table for table in reading.tables.values() if isinstance(table, Path)]
        inputs += [reading.folder / name for name in ("edges.csv", "pairs.csv") if reading.folder]
        found = self._answer.found if format_name.lower().endswith(".json") else self._mapped()
        watched(lambda watch: found.save(Path(file), format_name, inputs, watch))

    def order(self, *, progress: bool = False) -> pd.DataFrame:
        """Ranks the projects, so that the most weight is served soonest.

        Returns a row for each step, from 1: its `project` and `cost`, what is `spent` by then, the `met_weight` by
        then, and the ids of the `pairs` that it brings within their bound.
        """
        problem = self._answer.problem
        steps = self._answer.followed_up({"order": True}, "Ordering", progress).order or []
        projects = [step.project for step in steps]
        columns = {
            "project": problem.project_ids(projects),
            "cost": problem.costs[projects],
            "spent": [step.spent for step in steps],
            "met_weight": [step.met_weight for step in steps],
            "pairs": [problem.pair_ids(step.pairs) for step in steps],
        }
        return pd.DataFrame(columns, index=pd.RangeIndex(1, len(steps) + 1, name="step"))

    def why(self, *, progress: bool = False) -> pd.DataFrame:
        """Says which pairs would miss their bound without each project.

        Returns a row for each such `project` and `pair`: the pair's `bound`, its `distance` without the project, and
        the `excess` of that over the bound. For the least time, the bound is the pair's distance under the plan.
        """
        problem = self._answer.problem
        reasons = self._answer.followed_up({"why": True}, "Explaining", progress).reasons or []
        misses = [(reason.project, miss) for reason in reasons for miss in reason.pairs]
        pairs = [miss.pair for _, miss in misses]
        needed = self.pairs["distance"].to_numpy() if self._is_timed() else problem.data.bounds()
        table = pd.DataFrame(
            {
                "project": problem.project_ids(project for project, _ in misses),
                "pair": problem.pair_ids(pairs),
                "bound": needed[pairs],
                "distance": [miss.distance for _, miss in misses],
            }
        )
        # Even an infinite bound is missed by a pair with no route.
        return table.assign(excess=(table["distance"] - table["bound"]).fillna(math.inf))

    def __str__(self) -> str:
        cut_off = self.cut_off
        outcome = f"meets {self.pairs['met'].sum():,} of {counted(len(self.pairs), 'pair')}"
        if self._is_timed():
            outcome = f"takes the total time from {figure(self.total_distance_before)} to {figure(self.total_distance)}"
        return f"A plan of {counted(len(self.projects), 'project')}, at a cost of {figure(self.cost)}, {outcome}." + (
            f" It leaves {len(cut_off):,} cut off, with a weight of {figure(cut_off['weight'].sum())}."
            if len(cut_off)
            else ""
        )

    def __repr__(self) -> str:
        return f"<spih.{type(self).__name__}: {self}>"

    def _repr_html_(self) -> str:
        return notebook_page(str(self), {"upgrades": self.upgrades, "pairs": self.pairs}, notebook_map(self._answer))


@dataclass(frozen=True, repr=False, eq=False)
class Search:
    """How a search ended. `Solution` explains the members."""

    status: str
    stopped_by: str
    lower_bound: float
    gap: float
    failing_pairs: pd.DataFrame
    seconds: float
    work: int

    @property
    def has_plan(self) -> bool:
        """Whether the status is "optimal" or "feasible"."""
        return self.status in ("optimal", "feasible")

    def _verdict(self) -> str:
        if self.status == "optimal":
            return "It is proven optimal."
        if self.status == "feasible":
            return f"It is within a proven {self.gap:.2%} of the best (stopped by: {self.stopped_by})."
        if self.status == "unknown":
            return f"No plan was found (stopped by: {self.stopped_by})."
        if len(self.failing_pairs):
            return f"There is no plan: {counted(len(self.failing_pairs), 'pair')} cannot be met. See failing_pairs."
        return "There is no plan: the forced projects cost more than the budget, or the share cannot be met."


@dataclass(frozen=True, repr=False, eq=False)
class Solution(Search, Plan):
    """A `Plan`, and how good it is known to be. With no plan, `cost` and `lower_bound` are NaN.

    Attributes:
        status: "optimal", "feasible" (not proven best), "infeasible", or "unknown" (stopped before any plan).
        stopped_by: "proof", "completed", "gap", "time_limit", "work_limit", "memory_limit", or "request" for Ctrl-C.
        lower_bound: No plan costs less. Within a budget: no plan that meets as much weight.
        weight_bound: No plan within the budget meets more weight. None without a budget.
        gap: `1 - lower_bound / cost`, or within a budget `1 - met_weight / weight_bound`.
        failing_pairs: The rows of the pairs that no allowed plan meets, with their `best_distance`.
        trace: With `trace=True`, a row for each step of Algorithm B: the `project`, whether it was `dropped`, the
            `pairs` whose route used it, and their `distances` without it.
        seconds: How long the search took.
        work: The same in the unit of `work_limit`.
    """

    __module__ = "spih"

    weight_bound: float | None
    trace: pd.DataFrame

    def __str__(self) -> str:
        return f"{super().__str__()} {self._verdict()}" if self.has_plan else self._verdict()

    def _repr_html_(self) -> str:
        return (
            super()._repr_html_() if self.has_plan else notebook_page(str(self), {"failing_pairs": self.failing_pairs})
        )


@dataclass(frozen=True, repr=False, eq=False)
class OnePlan(Search):
    """One plan for many scenarios. The members mean what they do in a `Solution`.

    The first level of the index of `failing_pairs` is the scenario. With a goal, the weights and the totals are
    expectations, and those that the goal lacks are None.
    """

    __module__ = "spih"

    projects: list[Hashable]
    cost: float
    _scenarios: dict[Hashable, Problem]
    value: float
    bound: float
    met_weight: float | None = None
    weight_bound: float | None = None
    total_distance_before: float | None = None
    total_distance: float | None = None
    total_distance_bound: float | None = None

    def under(self, scenario: Hashable) -> Plan:
        """The part of the plan that shortens an edge in one scenario, and how the pairs fare there."""
        problem = self._scenarios[scenario]
        useful = problem.useful.tolist()
        bought = set(self.projects)
        return checked(problem, [p for p, id in zip(useful, problem.project_ids(useful), strict=True) if id in bought])

    def __str__(self) -> str:
        if not self.has_plan:
            return self._verdict()
        outcome = "meets every pair"
        if self.total_distance is not None:
            outcome = f"has an expected total time of {figure(self.total_distance)}"
        elif self.met_weight is not None:
            outcome = f"meets an expected weight of {figure(self.met_weight)}"
        return (
            f"A plan of {counted(len(self.projects), 'project')}, at a cost of {figure(self.cost)}, {outcome} "
            f"in {counted(len(self._scenarios), 'scenario')}. {self._verdict()}"
        )

    def __repr__(self) -> str:
        return f"<spih.OnePlan: {self}>"

    def _repr_html_(self) -> str:
        projects = pd.DataFrame({"project": self.projects})
        return notebook_page(str(self), {"projects": projects, "failing_pairs": self.failing_pairs})


def checked(problem: Problem, projects: list[int]) -> Plan:
    data, request = problem.data, problem.reading.request()
    found = watched(lambda watch: _core.score(data, projects, request, watch))
    return Plan(cost=found.solution.cost, **_plan_members(problem, found))


def solution_of(problem: Problem, answer: _core.Answer) -> Solution:
    found = answer.solution
    steps = [
        (id, step.dropped, problem.pair_ids(step.pairs), step.distances)
        for step, id in zip(found.trace, problem.project_ids(step.project for step in found.trace), strict=True)
    ]
    return Solution(
        failing_pairs=problem.failing_table(found.failing_pairs),
        weight_bound=found.weight_bound,
        trace=pd.DataFrame(steps, columns=["project", "dropped", "pairs", "distances"]),
        **search_members(found),
        **_plan_members(problem, answer),
    )


def search_members(found: _core.Solution | _core.OnePlan) -> dict[str, Any]:
    members = {name: getattr(found, name) for name in ("status", "stopped_by", "gap", "seconds", "work")}
    return members | {name: getattr(found, name) if found.has_plan else math.nan for name in ("cost", "lower_bound")}


def expectations(found: _core.Solution | _core.OnePlan) -> dict[str, Any]:
    members: dict[str, Any] = {
        name: getattr(found, name) if found.has_plan else math.nan for name in ("value", "bound")
    }
    if isinstance(found, _core.Solution) and found.has_plan:
        members |= {name: getattr(found, name) for name in ("met_weight", "weight_bound", "total_distance_before")}
        if found.total_distance_before is not None:
            members |= {"total_distance": found.value, "total_distance_bound": found.bound}
    return members


def _plan_members(problem: Problem, found: _core.Answer) -> dict[str, Any]:
    answer, solution = Answer(problem, found), found.solution
    pairs = problem.pairs_table(found)
    if len(pairs) and problem.reading.options.get("crews"):
        pairs["met_at"] = answer.member("pairs").get("met_at", pd.Series(math.nan, range(len(pairs)))).to_numpy(float)
    return {
        "projects": problem.project_ids(solution.projects),
        "met_weight": solution.met_weight,
        "upgrades": problem.upgrades_table(solution.upgrades),
        "pairs": pairs,
        "_answer": answer,
    }
