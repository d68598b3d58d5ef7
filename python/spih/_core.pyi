"""The types of binding/. Each name means what it does in C++."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

class Refusal(ValueError): ...
class Problem: ...

class Argument:
    name: str
    value_name: str
    help: str
    section: str
    repeatable: bool
    def store(self, text: str, /) -> None: ...

class Arguments:
    arguments: list[Argument]

class Settings:
    memory_limit: int | None
    start: list[int]
    force: list[int]
    forbid: list[int]
    trace: bool
    def set_time_limit(self, seconds: float, /) -> None: ...

class Question:
    budget: float | None
    curve: int | None
    least_time: bool
    has_goal: bool

class Conventions:
    join_directions: bool | None
    two_way_rows: bool
    keyed_rows_are_arcs: bool
    exact_ids: bool
    gaps_are_meant: bool

class Input:
    conventions: Conventions
    end_only: list[str]
    bound_is_duration: bool
    with_labels: bool

class Request(Arguments):
    input: Input
    settings: Settings
    question: Question

class Warning:
    kind: str
    message: str

class Preparation(Arguments):
    def run(self) -> tuple[str, list[str], list[Warning]]: ...

class Meaning:
    role: str
    header: str
    meaning: str

class Dataset:
    notes: list[str]
    warnings: list[Warning]
    meanings: list[Meaning]
    has_coordinates: bool
    crs: str
    def tails(self) -> NDArray[np.uint32]: ...
    def heads(self) -> NDArray[np.uint32]: ...
    def projects(self) -> NDArray[np.uint32]: ...
    def sources(self) -> NDArray[np.uint32]: ...
    def lengths(self) -> NDArray[np.float64]: ...
    def upgraded_lengths(self) -> NDArray[np.float64]: ...
    def costs(self) -> NDArray[np.float64]: ...
    def bounds(self) -> NDArray[np.float64]: ...
    def weights(self) -> NDArray[np.float64]: ...
    def with_projects(self, costs: NDArray[np.float64], of_edge: NDArray[np.uint32], /) -> Problem: ...
    def count(self, kind: str, /) -> int: ...
    def names(self, kind: str, ids: list[int], /) -> list[str]: ...
    def find(self, kind: str, name: str, /) -> int | None: ...
    def line(self, edge: int, /) -> list[tuple[float, float]]: ...
    def take_map(self, mapped: Dataset, /) -> None: ...

class Progress:
    seconds: float
    cost: float
    lower_bound: float
    gap: float
    met_weight: float
    weight_bound: float
    total_distance: float
    total_distance_bound: float

class Watch:
    def stop(self) -> None: ...
    def progress(self) -> Progress | None: ...
    def share(self) -> float: ...

class Route:
    met: bool
    target: int
    distance_before: float
    distance: float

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
    value: float
    bound: float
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
    total_distance_before: float | None
    trace: list[TraceStep]

class OnePlan(_Result):
    failing_pairs: list[list[FailingPair]]

class CurvePoint:
    budget: float
    solution: Solution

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

class Answer:
    solution: Solution
    curve: list[CurvePoint]
    order: list[RepairStep] | None
    reasons: list[Reason] | None
    def followed_up(self, request: Request, watch: Watch, /) -> Answer: ...
    def route_edges(self) -> list[list[int]]: ...
    def render(self, format_name: str, watch: Watch, /) -> str: ...
    def save(self, file: Path, format_name: str, inputs: list[Path], watch: Watch, /) -> None: ...

def load(request: Request, views: Mapping[str, object], /) -> Dataset: ...
def answer(data: Dataset, request: Request, watch: Watch, /) -> Answer: ...
def score(data: Dataset, plan: list[int], request: Request, watch: Watch, /) -> Answer: ...
def solve_for_all(scenarios: list[Problem], request: Request, watch: Watch, /) -> OnePlan: ...
def solve_on_average(
    scenarios: list[Problem], probabilities: list[float], first: Dataset, request: Request, watch: Watch, /
) -> Solution: ...
