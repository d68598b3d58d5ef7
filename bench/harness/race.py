"""One problem, given to spih and to each peer in turn. Every plan is checked, once the clocks have stopped."""

import math
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from harness import command, peer
from harness.check import Instance, WrongAnswerError
from harness.peer_run import run_peer_program

US = "spih"
SAMPLED_LIMITS = (0.01, 0.03, 0.1, 0.3, 1.0, 3.0, 10.0)


@dataclass(frozen=True)
class Rules:
    time_limit: float
    short_limit: float
    threads: int
    peers: list[str]


@dataclass
class Trace:
    costs: list[tuple[float, float]] = field(default_factory=list)
    """Seconds, and a checked plan's cost."""
    bounds: list[tuple[float, float]] = field(default_factory=list)
    proof_seconds: float | None = None
    short_cost: float | None = None
    """Ours only: the cost under the short limit."""
    remark: str = ""

    @property
    def cost(self) -> float:
        return min((cost for _, cost in self.costs), default=math.inf)

    @property
    def bound(self) -> float:
        return max((bound for _, bound in self.bounds), default=0.0)


Race = dict[str, Trace]


def run_spih(instance: Instance, rules: Rules) -> Trace:
    """The command gives a plan only as it ends, so each earlier point of the trace is a run with a shorter limit."""

    def solve(limit: float) -> command.Answer:
        answer = command.solve(instance.folder, time_limit=limit, gap=0, threads=rules.threads)
        if answer.plan is not None:
            instance.check(answer.plan, answer.cost)
        return answer

    full = solve(rules.time_limit)
    limits = {limit for limit in (*SAMPLED_LIMITS, rules.short_limit) if limit < min(full.seconds, rules.time_limit)}
    shorter = {limit: solve(limit) for limit in sorted(limits)}
    planned = [answer for answer in (*shorter.values(), full) if answer.plan is not None]
    short = shorter.get(rules.short_limit, full)
    return Trace(
        costs=[(answer.seconds, answer.cost) for answer in planned],
        bounds=[(answer.seconds, answer.lower_bound) for answer in planned],
        proof_seconds=full.seconds if full.status == "optimal" else None,
        short_cost=None if short.plan is None else short.cost,
    )


def run_peer(name: str, instance: Instance, model: Path, rules: Rules) -> Trace:
    run = run_peer_program([peer.__name__, name], model, rules.time_limit, rules.threads)
    trace = Trace(bounds=run.bounds, proof_seconds=run.proof_seconds, remark=run.remark)
    for seconds, plan in run.plans:
        try:
            trace.costs.append((seconds, instance.cost_of(plan)))
        except WrongAnswerError:
            trace.remark = "gave a plan that misses a bound, which is left out"
    return trace


def run_race(folder: Path, rules: Rules, race: Race, save: Callable[[], None]) -> None:
    """Runs each solver that `race` lacks, and calls `save` after each."""
    instance = Instance(folder)
    if US not in race:
        race[US] = run_spih(instance, rules)
        compare(folder, race)
        save()
    with tempfile.TemporaryDirectory() as scratch:
        model = Path(scratch) / "model.mps"
        for name in (name for name in rules.peers if name not in race):
            if not model.exists():
                command.export(folder, model)
            race[name] = run_peer(name, instance, model, rules)
            compare(folder, race)
            save()


def compare(folder: Path, race: Race) -> None:
    cheapest = min(trace.cost for trace in race.values())
    if race[US].bound > cheapest * (1 + 1e-8):
        raise WrongAnswerError(
            f"{folder.name}: our bound, {race[US].bound}, is above a checked plan's cost, {cheapest}"
        )
    for trace in race.values():
        if trace.bound > cheapest * (1 + 1e-6):
            trace.remark = "gave a bound above a checked plan's cost"
