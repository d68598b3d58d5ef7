"""One problem, given to spih and to each peer in turn. Every plan is checked, once the clocks have stopped."""

import json
import math
import signal
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from harness import command, peer
from harness.check import Instance, WrongAnswerError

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
    log = model.with_name(f"{name}.jsonl")
    log.touch()
    arguments = map(str, (name, model, log, rules.time_limit, rules.threads))
    done = subprocess.run([sys.executable, peer.__file__, *arguments], capture_output=True, text=True, check=False)
    trace = Trace()
    if done.returncode == -signal.SIGALRM:
        trace.remark = "overran its limit, and was stopped"
    elif done.returncode != 0:
        trace.remark = f"failed with exit {done.returncode}: {done.stderr.strip().rpartition(chr(10))[2]}"
    for event in (json.loads(line) for line in log.read_text().splitlines() if line.endswith("}")):
        if "bound" in event:
            trace.bounds.append((event["seconds"], event["bound"]))
        elif "plan" in event:
            try:
                trace.costs.append((event["seconds"], instance.cost_of(set(event["plan"]))))
            except WrongAnswerError:
                trace.remark = "gave a plan that misses a bound, which is left out"
        elif event["proven"]:
            trace.proof_seconds = event["seconds"]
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
