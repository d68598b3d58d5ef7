"""Each scenario numbers its projects afresh. The library wants one numbering for all, so they are matched by id."""

import math
from collections.abc import Hashable, Iterable, Mapping

import numpy as np
import pandas as pd

from spih import _core
from spih._ids import Numbers, shown
from spih._options import ProjectIds, ids_in
from spih._problem import Problem
from spih._remarks import InputError

COST_TOLERANCE = 1e-6  # As `is_same_cost` in the library.
IDLE = 0  # The project of every edge that cannot be upgraded.


def in_order(probabilities: Mapping[Hashable, float] | Iterable[float] | None, names: list[Hashable]) -> list[float]:
    """Empty if none are given. A Series goes by its labels."""
    if probabilities is None:
        return []
    if not isinstance(probabilities, Mapping | pd.Series):
        return [float(probability) for probability in probabilities]
    by_name = dict(probabilities.items())
    for name in by_name.keys() ^ set(names):
        cause = "there is no scenario" if name in by_name else "there is none for scenario"
        raise InputError(f"probabilities: {cause} {shown(name)}.")
    return [float(by_name[name]) for name in names]


class SharedProjects:
    def __init__(self, scenarios: dict[Hashable, Problem]) -> None:
        self._scenarios = scenarios
        self.ids: list[Hashable] = [None]
        self._costs = [0.0]
        self._terms: dict[Hashable, tuple[int, Hashable, frozenset[Hashable]]] = {}  # Number, scenario and ends.
        self._of_edge: list[Numbers] = []
        for name, problem in scenarios.items():
            numbers = np.full(len(problem.costs), IDLE)
            numbers[problem.useful] = self._share(name, problem.useful.tolist())
            self._of_edge.append(numbers[problem.project_of_edge])

    def find(self, option: str, projects: ProjectIds) -> list[int]:
        """An id need be known to only one scenario."""
        ids = ids_in(projects)
        found = {id: self._terms[id][0] for id in ids if id in self._terms}
        for name, problem in self._scenarios.items():
            missing = [id for id in ids if id not in found]
            for id, project in zip(missing, map(problem.find_project, missing), strict=True):
                if project is not None:
                    known = self._terms.get(problem.project_ids([project])[0])
                    found[id] = known[0] if known else self._share(name, [project])[0]
        for id in ids:
            if id not in found:
                raise InputError(f"{option}: no project or edge has the id {shown(id)}.")
        return [found[id] for id in ids]

    def cores(self) -> list[_core.Problem]:
        costs = np.array(self._costs)
        problems = zip(self._scenarios.values(), self._of_edge, strict=True)
        return [problem.data.with_projects(costs, of_edge.astype(np.uint32)) for problem, of_edge in problems]

    def _share(self, name: Hashable, projects: list[int]) -> list[int]:
        problem = self._scenarios[name]
        data, edges = problem.data, problem.first_edge[projects]
        places = zip(*(data.names("nodes", ends[edges].tolist()) for ends in (data.tails(), data.heads())), strict=True)
        numbers = []
        for project, id, place in zip(projects, problem.project_ids(projects), places, strict=True):
            cost = float(problem.costs[project])
            ends = frozenset(() if problem.is_named(project) else place)
            number, first, first_ends = self._terms.setdefault(id, (len(self.ids), name, ends))
            if number == len(self.ids):
                self.ids.append(id)
                self._costs.append(cost)
            if ends != first_ends:
                raise InputError(
                    f"{problem.name}: {shown(id)} is another edge than in scenario {shown(first)}. "
                    "Give each edge the same id or label in every scenario."
                )
            if not math.isclose(cost, self._costs[number], rel_tol=COST_TOLERANCE):
                raise InputError(
                    f"{problem.name}: project {shown(id)} costs {cost:g}, but {self._costs[number]:g} in scenario "
                    f"{shown(first)}. One plan needs one cost."
                )
            numbers.append(number)
        return numbers
