"""Runs a peer in a process of its own, and reads the log that it keeps."""

import json
import signal
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path


@dataclass
class PeerRun:
    """The plans are not checked yet. Each plan and bound comes after its seconds."""

    plans: list[tuple[float, set[int]]] = field(default_factory=list)
    bounds: list[tuple[float, float]] = field(default_factory=list)
    proof_seconds: float | None = None
    remark: str = ""


def run_peer_program(program: list[str], model: Path, time_limit: float, threads: int) -> PeerRun:
    """`program` is a module of the harness, and its first arguments."""
    log = model.with_suffix(".jsonl")
    log.write_text("")
    arguments = [sys.executable, "-m", *program, *map(str, (model, log, time_limit, threads))]
    done = subprocess.run(arguments, cwd=Path(__file__).parents[1], capture_output=True, text=True, check=False)
    run = PeerRun()
    if done.returncode == -signal.SIGALRM:
        run.remark = "overran its limit, and was stopped"
    elif done.returncode != 0:
        run.remark = f"failed with exit {done.returncode}: {done.stderr.strip().rpartition(chr(10))[2]}"
    for event in (json.loads(line) for line in log.read_text().splitlines() if line.endswith("}")):
        if "bound" in event:
            run.bounds.append((event["seconds"], event["bound"]))
        elif "plan" in event:
            run.plans.append((event["seconds"], set(event["plan"])))
        elif event["proven"]:
            run.proof_seconds = event["seconds"]
    return run
