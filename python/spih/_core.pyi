"""The types of core.cpp. Each name means what it does in the C++ library."""

import enum

import numpy as np
from numpy.typing import NDArray

class Problem:
    def add_projects(self, costs: NDArray[np.float64], /) -> None: ...
    def add_edges(
        self,
        tails: NDArray[np.uint32],
        heads: NDArray[np.uint32],
        length: NDArray[np.float64],
        upgraded_length: NDArray[np.float64],
        directed: NDArray[np.bool_],
        project: NDArray[np.uint32],
        /,
    ) -> None: ...
    def add_pair(self, source: int, targets: list[int], bound: float, weight: float, /) -> None: ...
    def set_end_only(self, node: int, /) -> None: ...

class Method(enum.Enum):
    automatic = 0
    algorithm_b = 1
    enumeration = 2

class Options:
    method: Method
    gap: float | None
    work_limit: int | None
    memory_limit: int | None
    threads: int
    seed: int
    start: list[int]
    force: list[int]
    forbid: list[int]
    trace: bool
    def set_time_limit(self, seconds: float, /) -> None: ...

class Progress:
    seconds: float
    cost: float
    lower_bound: float
    gap: float
    met_weight: float
    weight_bound: float

class Watch:
    def stop(self) -> None: ...
    def progress(self) -> Progress | None: ...
    def share(self) -> float: ...

class Route:
    met: bool
    target: int
    distance_before: float
    distance: float
    edges: list[int]

class FailingPair:
    pair: int
    best_distance: float

class TraceStep:
    project: int
    dropped: bool
    pairs: list[int]
    distances: list[float]

class _Result:
    status: str
    stopped_by: str
    has_plan: bool
    gap: float
    cost: float
    lower_bound: float
    projects: list[int]
    work: int
    seconds: float

class Solution(_Result):
    failing_pairs: list[FailingPair]
    upgrades: list[int]
    routes: list[Route]
    met_weight: float
    weight_bound: float | None
    trace: list[TraceStep]

class OnePlan(_Result):
    failing_pairs: list[list[FailingPair]]

class CurvePoint:
    budget: float
    solution: Solution

class PlanCheck:
    cost: float
    met_weight: float
    upgrades: list[int]
    routes: list[Route]

class RepairStep:
    project: int
    spent: float
    met_weight: float
    pairs: list[int]

class Miss:
    pair: int
    distance: float

class Reason:
    project: int
    pairs: list[Miss]

def solve(problem: Problem, options: Options, watch: Watch, /) -> Solution: ...
def solve_within_budget(problem: Problem, budget: float, options: Options, watch: Watch, /) -> Solution: ...
def budget_curve(problem: Problem, points: int, options: Options, watch: Watch, /) -> list[CurvePoint]: ...
def solve_for_all(scenarios: list[Problem], options: Options, watch: Watch, /) -> OnePlan: ...
def stretch_bounds(problem: Problem, stretch: float, /) -> list[float]: ...
def check_plan(problem: Problem, plan: list[int], /) -> PlanCheck: ...
def order_repairs(problem: Problem, plan: list[int], watch: Watch, /) -> list[RepairStep]: ...
def explain_plan(problem: Problem, plan: list[int], watch: Watch, /) -> list[Reason]: ...
