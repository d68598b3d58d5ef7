"""Checks a plan against the problem's files, with code that shares nothing with any solver."""

import csv
import heapq
import math
from collections import defaultdict
from collections.abc import Collection, Iterator
from pathlib import Path

TOLERANCE = 1e-9

Arcs = defaultdict[str, list[tuple[str, int, float, float]]]
"""By tail: the head, the project, the length and the upgraded length."""


class WrongAnswerError(Exception):
    pass


def rows(path: Path, columns: str) -> Iterator[list[str]]:
    with path.open(newline="") as file:
        reader = csv.reader(file)
        if next(reader) != columns.split(","):
            raise ValueError(f"{path}: the benchmarks take exactly the columns {columns}")
        yield from reader


def distances_from(root: str, arcs: Arcs, plan: Collection[int], reach: float) -> dict[str, float]:
    """Of the nodes within reach."""
    settled: dict[str, float] = {}
    queue = [(0.0, root)]
    while queue:
        distance, node = heapq.heappop(queue)
        if node in settled:
            continue
        settled[node] = distance
        for head, project, length, upgraded_length in arcs[node]:
            further = distance + (upgraded_length if project in plan else length)
            if head not in settled and further <= reach and math.isfinite(further):
                heapq.heappush(queue, (further, head))
    return settled


class Instance:
    """A folder with edges.csv and pairs.csv. Edges are two-way, and each is its own project."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.costs: dict[int, float] = {}
        self.arcs: Arcs = defaultdict(list)
        self.trips: defaultdict[str, list[tuple[str, float]]] = defaultdict(list)
        edges = rows(folder / "edges.csv", "from,to,length,upgraded_length,cost")
        for row, (one, other, length, upgraded_length, cost) in enumerate(edges, 1):
            self.costs[row] = float(cost)
            self.arcs[one].append((other, row, float(length), float(upgraded_length)))
            self.arcs[other].append((one, row, float(length), float(upgraded_length)))
        for source, target, bound in rows(folder / "pairs.csv", "source,target,bound"):
            self.trips[source].append((target, float(bound) * (1 + TOLERANCE)))

    def cost_of(self, plan: Collection[int]) -> float:
        """What upgrading these rows costs. Raises if a pair misses its bound."""
        for source, trips in self.trips.items():
            distances = distances_from(source, self.arcs, plan, max(bound for _, bound in trips))
            for target, bound in trips:
                if target not in distances or distances[target] > bound:
                    raise WrongAnswerError(f"{self.folder.name}: the trip from {source} to {target} misses its bound")
        return math.fsum(self.costs[row] for row in plan)

    def check(self, plan: Collection[int] | None, cost: float) -> None:
        """Raises unless there is a plan, it meets every pair, and it costs that much."""
        if plan is None:
            raise WrongAnswerError(f"{self.folder.name}: there is no plan")
        if not math.isclose(true_cost := self.cost_of(plan), cost):
            raise WrongAnswerError(f"{self.folder.name}: the plan costs {true_cost}, not {cost}")
