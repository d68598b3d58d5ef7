"""The least time within a budget: spih, HiGHS on the model of `spih export`, and spopt on p-median problems."""

import argparse
import json
import math
import os
import random
import sys
import tempfile
from dataclasses import dataclass
from fnmatch import fnmatch
from pathlib import Path

from harness import command, peer
from harness.check import WrongAnswerError
from harness.peer_run import run_peer_program
from harness.table import figure, markdown
from harness.trips import Trips, read_rows

HEADER = ["Problem", "Solver", "Total time", "Bound", "Short of the best saving", "Proven gap", "Proof (s)", "Remark"]
GENERATED = {"roads-100": (100, 20, 300), "roads-1000": (1000, 100, 3000)}  # Nodes, pairs and the budget.
GENERATED_MEDIAN = "median-60"
MODEL_MEMORY_SHARE = 0.25  # A solver needs several times as much as the export, so a larger model is of no use.


@dataclass
class Result:
    total: float = math.inf
    bound: float = 0
    proof_seconds: float | None = None
    remark: str = ""


def write_median(folder: Path, nodes: int = 60) -> Path:
    """A ring with random chords, and a hub that may open any of its nodes."""
    draw = random.Random(1)
    ends = [(node, (node + 1) % nodes) for node in range(nodes)] + [draw.sample(range(nodes), 2) for _ in range(nodes)]
    edges = ["from,to,length,upgraded_length,cost,directed", *(f"hub,{node},inf,0,1,true" for node in range(nodes))]
    edges += [f"{one},{other},{(length := draw.randint(1, 50))},{length},0,false" for one, other in ends]
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "edges.csv").write_text("\n".join(edges) + "\n")
    (folder / "pairs.csv").write_text("source,target\n" + "".join(f"hub,{node}\n" for node in range(nodes)))
    return folder


def find_problems(options: argparse.Namespace) -> list[Trips]:
    """Those of budgets.csv that have one network, or without that file the generated ones."""
    listed = options.instances / "budgets.csv"
    rows = [row for row in (read_rows(listed) if listed.exists() else []) if row["objective"] == "time"]
    stored = {row["instance"]: row for row in rows if not (options.instances / row["instance"] / "scenarios").exists()}
    names = [*stored, *GENERATED, GENERATED_MEDIAN]
    for pattern in options.patterns:
        if not any(fnmatch(name, pattern) for name in names):
            sys.exit(f"No problem matches {pattern}. There are: {', '.join(names)}.")

    def problem(name: str) -> Trips:
        if name in stored:
            return Trips(options.instances / name, float(stored[name]["budget"]), float(stored[name]["penalty"]))
        folder = options.out / "generated" / name
        if name == GENERATED_MEDIAN:
            return Trips(write_median(folder), budget=5, penalty=200)
        nodes, pairs, budget = GENERATED[name]
        return Trips(command.generate(folder, "roads", seed=1, nodes=nodes, pairs=pairs), budget, penalty=100_000)

    patterns = options.patterns or list(stored) or ["*"]
    return [problem(name) for name in names if any(fnmatch(name, pattern) for pattern in patterns)]


def ask(subcommand: str, trips: Trips, launcher: tuple[str, ...] = (), **flags: object) -> str:
    files = trips.folder / "edges.csv", trips.folder / "pairs.csv"
    goal = {"minimise": "time", "budget": trips.budget, "penalty": trips.penalty}
    return command.run(subcommand, *files, launcher=launcher, **goal, **flags)[0]


def run_spih(trips: Trips, options: argparse.Namespace) -> Result:
    answer = json.loads(ask("solve", trips, json=True, gap=0, time_limit=options.time_limit, threads=options.threads))
    total = trips.total({trips.project_of_row[int(upgrade["edge"])] for upgrade in answer["upgrades"]})
    if not math.isclose(total, answer["value"]):
        raise WrongAnswerError(f"{trips.folder.name}: the plan's total is {total}, not {answer['value']}")
    return Result(total, answer["bound"], answer["seconds"] if answer["status"] == "optimal" else None)


def run_peer(program: list[str], trips: Trips, model: Path, options: argparse.Namespace) -> Result:
    run = run_peer_program(program, model, options.time_limit, options.threads)
    total = min((trips.total(plan) for _, plan in run.plans), default=math.inf)
    return Result(total, max([0, *(bound for _, bound in run.bounds)]), run.proof_seconds, run.remark)


def run_highs(trips: Trips, scratch: Path, options: argparse.Namespace) -> Result:
    memory = int(os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") * MODEL_MEMORY_SHARE)
    limited = ("sh", "-c", f'ulimit -v {memory // 1024}; "$@" || [ $? = 1 ]', "sh")  # Exit 1 is a lack of memory.
    ask("export", trips, limited, out=scratch / "model.mps")
    if not (scratch / "model.mps").exists():
        return Result(remark=f"the model needs over {memory / 2**30:.1f} GB")
    return run_peer([peer.__name__, "HiGHS"], trips, scratch / "model.mps", options)


def run_spopt(trips: Trips, scratch: Path, options: argparse.Namespace) -> Result:
    sites = trips.sites()
    reached = [trips.distances(site, ()) for site in sites.values()]
    matrix = {
        "distances": [[found.get(pair["target"], trips.penalty) for found in reached] for pair in trips.pairs],
        "weights": [float(pair.get("weight", 1)) for pair in trips.pairs],
        "medians": int(trips.budget),
        "projects": list(sites),
    }
    (scratch / "matrix.json").write_text(json.dumps(matrix))
    return run_peer(["harness.spopt_peer"], trips, scratch / "matrix.json", options)


def race(trips: Trips, options: argparse.Namespace) -> list[list[str]]:
    """A row for each solver. Both percentages are of the saving over buying nothing."""
    results = {"spih": run_spih(trips, options)}
    with tempfile.TemporaryDirectory() as scratch:
        if "HiGHS" in options.peers:
            results["HiGHS"] = run_highs(trips, Path(scratch), options)
        if "spopt" in options.peers and trips.sites():
            results["spopt"] = run_spopt(trips, Path(scratch), options)
    nothing, best = trips.total(()), min(result.total for result in results.values())
    if results["spih"].bound > best * (1 + 1e-8):
        raise WrongAnswerError(f"{trips.folder.name}: our bound is above a checked plan's total, {best}")

    def short_of(total: float, least: float) -> str:
        return f"{max(total - least, 0) / max(nothing - least, 1e-9):.2%}" if total < math.inf else "-"

    return [
        [
            trips.folder.name,
            solver,
            f"{result.total:,.0f}" if result.total < math.inf else "no plan",
            f"{result.bound:,.0f}" if result.bound else "-",
            short_of(result.total, best),
            short_of(result.total, result.bound) if result.bound else "-",
            figure(result.proof_seconds),
            result.remark,
        ]
        for solver, result in results.items()
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter)
    parser.add_argument("patterns", nargs="*", help="such as 'pmedian-*'; if none, every stored problem")
    parser.add_argument("--time-limit", type=float, default=60, help="seconds for each solver, on a problem")
    parser.add_argument("--threads", type=int, default=2, help="for each solver")
    parser.add_argument("--peers", nargs="*", choices=["HiGHS", "spopt"], default=["HiGHS", "spopt"], help="to run")
    parser.add_argument("--instances", type=Path, default=command.ROOT.parent / "shared" / "instances", help="a folder")
    parser.add_argument("--out", type=Path, default=command.OUTPUT, help="the folder for least_time.md")
    options = parser.parse_args()
    if min(options.time_limit, options.threads) <= 0:
        parser.error("the limit and the threads must be above 0")
    options.out.mkdir(parents=True, exist_ok=True)
    rows: list[list[str]] = []
    for trips in find_problems(options):
        print(trips.folder.name, file=sys.stderr)
        rows += race(trips, options)
        (options.out / "least_time.md").write_text(markdown(HEADER, rows) + "\n")
    print(markdown(HEADER, rows))


if __name__ == "__main__":
    main()
