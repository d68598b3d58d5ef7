"""A problem of least time, and a plan's total by code that shares nothing with any solver."""

import csv
import math
from collections import defaultdict
from collections.abc import Collection
from pathlib import Path

from harness.check import TOLERANCE, Arcs, WrongAnswerError, distances_from


def read_rows(file: Path) -> list[dict[str, str]]:
    with file.open(newline="") as text:
        return list(csv.DictReader(text))


class Trips:
    """A folder with edges.csv and pairs.csv. Projects count from 1, as the columns of an exported model do."""

    def __init__(self, folder: Path, budget: float, penalty: float) -> None:
        self.folder, self.budget, self.penalty = folder, budget, penalty
        self.edges, self.pairs = read_rows(folder / "edges.csv"), read_rows(folder / "pairs.csv")
        self.project_of_row: dict[int, int] = {}
        self.costs: dict[int, float] = {}
        self.arcs: Arcs = defaultdict(list)
        self.arcs_into: Arcs = defaultdict(list)
        numbers: dict[str | int, int] = {}
        for row, edge in enumerate(self.edges, 1):
            project = self.project_of_row[row] = numbers.setdefault(edge.get("project") or row, len(numbers) + 1)
            self.costs[project] = max(self.costs.get(project, 0), float(edge["cost"] or 0))
            ways = [(edge["from"], edge["to"]), (edge["to"], edge["from"])]
            for tail, head in ways[:1] if edge.get("directed") == "true" else ways:
                lengths = float(edge["length"]), float(edge["upgraded_length"])
                self.arcs[tail].append((head, project, *lengths))
                self.arcs_into[head].append((tail, project, *lengths))

    def distances(self, root: str, plan: Collection[int], *, backward: bool = False) -> dict[str, float]:
        """Of the nodes that are no further than the penalty."""
        return distances_from(root, self.arcs_into if backward else self.arcs, plan, self.penalty)

    def total(self, plan: Collection[int]) -> float:
        """Raises if the plan passes the budget."""
        if math.fsum(self.costs[project] for project in plan) > self.budget * (1 + TOLERANCE):
            raise WrongAnswerError(f"{self.folder.name}: the plan passes the budget")
        root, leaf = sorted(("source", "target"), key=lambda end: len({pair[end] for pair in self.pairs}))
        found = {node: self.distances(node, plan, backward=root == "target") for node in {p[root] for p in self.pairs}}
        return math.fsum(
            float(pair.get("weight", 1)) * found[pair[root]].get(pair[leaf], self.penalty) for pair in self.pairs
        )

    def sites(self) -> dict[int, str]:
        """By project, the node that it opens. Empty unless this is a p-median problem: every trip is from one hub,
        whose edges are one-way, closed, of length 0 once bought, and cost 1, and no other edge can change."""
        hub = self.pairs[0]["source"]
        spokes = {project: head for head, project, slow, fast in self.arcs[hub] if (slow, fast) == (math.inf, 0)}
        changing = sum(edge["length"] != edge["upgraded_length"] for edge in self.edges)
        is_median = len(spokes) == len(self.arcs[hub]) == changing and not self.arcs_into[hub]
        is_median &= all(pair["source"] == hub for pair in self.pairs) and all(self.costs[p] == 1 for p in spokes)
        return spokes if is_median else {}
