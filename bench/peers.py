"""spih beside HiGHS, SCIP and CP-SAT, which get the model of `spih export`, the same threads and the same limit."""

import argparse
import json
import sys
from dataclasses import asdict
from fnmatch import fnmatch
from pathlib import Path

from harness import command, peer
from harness.race import Race, Rules, Trace, run_race
from harness.race_plot import plot
from harness.race_report import report

FAMILIES = ["paper-*", "quake-*", "upgrade-*", "real-*"]
GENERATED = {
    f"{kind}-{nodes}-{edges}-{pairs}": (kind, {"nodes": nodes, "edges": edges, "pairs": pairs})
    for kind, nodes, edges, pairs in [
        ("random", 35, 50, 5),
        ("random", 70, 100, 15),
        ("random", 150, 200, 50),
        ("random", 200, 250, 30),
        ("roads", 100, 140, 20),
        ("roads", 400, 560, 50),
        ("roads", 1000, 1400, 100),
        ("roads", 5000, 7000, 100),
    ]
}


def find_problems(options: argparse.Namespace) -> list[Path]:
    """The folders that the patterns name, smallest first. Generated problems are written when they are named."""
    stored = {path.parent.name: path.parent for path in options.instances.glob("*/edges.csv")}
    patterns = options.patterns or (FAMILIES if stored else ["*"])
    names = [*stored, *GENERATED]
    for pattern in options.patterns:
        if not any(fnmatch(name, pattern) for name in names):
            sys.exit(f"No problem matches {pattern}. There are: {', '.join(sorted(names))}.")

    def folder_of(name: str) -> Path:
        if name in stored:
            return Path(stored[name])
        kind, sizes = GENERATED[name]
        return command.generate(options.out / "generated" / name, kind, seed=1, **sizes)

    folders = [folder_of(name) for name in names if any(fnmatch(name, pattern) for pattern in patterns)]
    return sorted(folders, key=lambda folder: ((folder / "edges.csv").stat().st_size, folder.name))


def load(file: Path, rules: Rules) -> dict[str, Race]:
    saved = json.loads(file.read_text())
    if saved["rules"] != asdict(rules):
        sys.exit(f"{file} was run under other rules: {saved['rules']}.")
    return {name: {solver: Trace(**trace) for solver, trace in race.items()} for name, race in saved["races"].items()}


def save(file: Path, races: dict[str, Race], rules: Rules) -> None:
    unfinished = file.with_suffix(".part")
    unfinished.write_text(json.dumps({"format_version": 1, "rules": rules, "races": races}, default=asdict))
    unfinished.replace(file)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter)
    parser.add_argument(
        "patterns", nargs="*", help=f"such as 'roads-*'; if none, {' '.join(FAMILIES)} or the generated"
    )
    parser.add_argument("--time-limit", type=float, default=60, help="seconds for each solver, on a problem")
    parser.add_argument("--short-limit", type=float, default=1, help="our seconds, against the peers' whole limit")
    parser.add_argument("--threads", type=int, default=2, help="for each solver")
    parser.add_argument("--peers", nargs="+", choices=peer.SOLVERS, default=list(peer.SOLVERS), help="which to run")
    parser.add_argument("--instances", type=Path, default=command.ROOT.parent / "shared" / "instances", help="a folder")
    parser.add_argument("--out", type=Path, default=command.OUTPUT, help="the folder for peers.md, .png and .json")
    parser.add_argument("--resume", action="store_true", help="keep the results that peers.json already holds")
    options = parser.parse_args()
    if min(options.time_limit, options.short_limit, options.threads) <= 0:
        parser.error("the limits and the threads must be above 0")
    return options


def main() -> None:
    options = parse_options()
    rules = Rules(options.time_limit, min(options.short_limit, options.time_limit), options.threads, options.peers)
    options.out.mkdir(parents=True, exist_ok=True)
    file = options.out / "peers.json"
    races = load(file, rules) if options.resume and file.exists() else {}
    for folder in find_problems(options):
        print(folder.name, file=sys.stderr)
        run_race(folder, rules, races.setdefault(folder.name, {}), lambda: save(file, races, rules))
    races = {name: race for name, race in races.items() if len(race) > len(rules.peers)}
    if not races:
        sys.exit(f"{options.instances} holds none of {' '.join(FAMILIES)}. Give a pattern, such as '*'.")
    plot(races, rules, file.with_suffix(".png"))
    file.with_suffix(".md").write_text(report(races, rules))
    print(report(races, rules), end="")
    print(f"Wrote peers.md, peers.png and peers.json in {options.out}.", file=sys.stderr)


if __name__ == "__main__":
    main()
