"""What the public functions return. All of it can be pickled."""

import html
import math
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

import pandas as pd

from spih import _core
from spih._problem import Problem
from spih._table import pick
from spih._watch import question_view, watched

ROWS_IN_A_NOTEBOOK = 10


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _figure(number: float) -> str:
    return f"{number:,.10g}"


def _page(summary: str, tables: dict[str, pd.DataFrame]) -> str:
    parts = [f"<p>{html.escape(summary)}</p>"]
    for name, table in tables.items():
        if len(table):
            rows = pd.DataFrame(table).drop(columns=["geometry", "route"], errors="ignore")
            parts.append(f"<p><code>.{name}</code></p>{rows.to_html(max_rows=ROWS_IN_A_NOTEBOOK, notebook=True)}")
    return "\n".join(parts)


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
    """

    __module__ = "spih"

    projects: list[Hashable]
    cost: float
    met_weight: float
    upgrades: pd.DataFrame
    pairs: pd.DataFrame
    _problem: Problem
    _numbers: list[int]

    def order(self, *, progress: bool = False) -> pd.DataFrame:
        """Ranks the projects, so that the most weight is served soonest.

        Returns a row for each step, from 1: its `project` and `cost`, what is `spent` by then, the `met_weight` by
        then, and the ids of the `pairs` that it brings within their bound.
        """
        problem, core = self._problem, self._problem.core()
        with question_view(progress, "Ordering") as look:
            steps = watched(lambda watch: _core.order_repairs(core, self._numbers, watch), look)
        projects = [step.project for step in steps]
        columns = {
            "project": problem.projects.ids(projects),
            "cost": problem.projects.costs[projects],
            "spent": [step.spent for step in steps],
            "met_weight": [step.met_weight for step in steps],
            "pairs": [pick(problem.pairs.ids, step.pairs) for step in steps],
        }
        return pd.DataFrame(columns, index=pd.RangeIndex(1, len(steps) + 1, name="step"))

    def why(self, *, progress: bool = False) -> pd.DataFrame:
        """Says which pairs would miss their bound without each project.

        Returns a row for each such `project` and `pair`: the pair's `bound`, its `distance` without the project, and
        the `excess` of that over the bound.
        """
        problem, core = self._problem, self._problem.core()
        with question_view(progress, "Explaining") as look:
            reasons = watched(lambda watch: _core.explain_plan(core, self._numbers, watch), look)
        misses = [(reason.project, miss) for reason in reasons for miss in reason.pairs]
        pairs = [miss.pair for _, miss in misses]
        table = pd.DataFrame(
            {
                "project": problem.projects.ids(project for project, _ in misses),
                "pair": pick(problem.pairs.ids, pairs),
                "bound": problem.pairs.bounds[pairs],
                "distance": [miss.distance for _, miss in misses],
            }
        )
        # Even an infinite bound is missed by a pair with no route.
        return table.assign(excess=(table["distance"] - table["bound"]).fillna(math.inf))

    def __str__(self) -> str:
        return (
            f"A plan of {counted(len(self.projects), 'project')}, at a cost of {_figure(self.cost)}, meets "
            f"{self.pairs['met'].sum():,} of {counted(len(self.pairs), 'pair')}."
        )

    def __repr__(self) -> str:
        return f"<spih.{type(self).__name__}: {self}>"

    def _repr_html_(self) -> str:
        return _page(str(self), {"upgrades": self.upgrades, "pairs": self.pairs})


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
        return "There is no plan: the forced projects cost more than the budget."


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
        return super()._repr_html_() if self.has_plan else _page(str(self), {"failing_pairs": self.failing_pairs})


@dataclass(frozen=True, repr=False, eq=False)
class OnePlan(Search):
    """One plan for many scenarios. The members mean what they do in a `Solution`.

    The first level of the index of `failing_pairs` is the scenario.
    """

    __module__ = "spih"

    projects: list[Hashable]
    cost: float
    _scenarios: dict[Hashable, Problem]

    def under(self, scenario: Hashable) -> Plan:
        """The part of the plan that shortens an edge in one scenario, and how the pairs fare there."""
        problem = self._scenarios[scenario]
        useful = problem.projects.useful.tolist()
        bought = set(self.projects)
        return checked(problem, [p for p, id in zip(useful, problem.projects.ids(useful), strict=True) if id in bought])

    def __str__(self) -> str:
        if not self.has_plan:
            return self._verdict()
        return (
            f"A plan of {counted(len(self.projects), 'project')}, at a cost of {_figure(self.cost)}, meets every pair "
            f"in {counted(len(self._scenarios), 'scenario')}. {self._verdict()}"
        )

    def __repr__(self) -> str:
        return f"<spih.OnePlan: {self}>"

    def _repr_html_(self) -> str:
        projects = pd.DataFrame({"project": self.projects})
        return _page(str(self), {"projects": projects, "failing_pairs": self.failing_pairs})


def checked(problem: Problem, projects: list[int]) -> Plan:
    core = problem.core()
    found = watched(lambda _: _core.check_plan(core, projects))
    return Plan(cost=found.cost, **_plan_members(problem, sorted(set(projects)), found))


def solution_of(problem: Problem, found: _core.Solution) -> Solution:
    steps = [
        (id, step.dropped, pick(problem.pairs.ids, step.pairs), step.distances)
        for step, id in zip(found.trace, problem.projects.ids(step.project for step in found.trace), strict=True)
    ]
    return Solution(
        failing_pairs=problem.failing_table(found.failing_pairs),
        weight_bound=found.weight_bound,
        trace=pd.DataFrame(steps, columns=["project", "dropped", "pairs", "distances"]),
        **search_members(found),
        **_plan_members(problem, found.projects, found),
    )


def search_members(found: _core.Solution | _core.OnePlan) -> dict[str, Any]:
    members = {name: getattr(found, name) for name in ("status", "stopped_by", "gap", "seconds", "work")}
    return members | {name: getattr(found, name) if found.has_plan else math.nan for name in ("cost", "lower_bound")}


def _plan_members(problem: Problem, projects: list[int], found: _core.Solution | _core.PlanCheck) -> dict[str, Any]:
    return {
        "projects": problem.projects.ids(projects),
        "met_weight": found.met_weight,
        "upgrades": problem.upgrades_table(found.upgrades),
        "pairs": problem.pairs_table(found.routes),
        "_problem": problem,
        "_numbers": projects,
    }
