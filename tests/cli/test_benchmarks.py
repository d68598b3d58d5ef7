"""The benchmark scripts: that their check can fail, that their comparisons count rightly, and that they run."""

import subprocess
import sys
from pathlib import Path

import pytest

BENCH = Path(__file__).resolve().parents[2] / "bench"
sys.path.insert(0, str(BENCH))

from harness.check import Instance, WrongAnswerError  # noqa: E402
from harness.race import Rules, Trace, run_race  # noqa: E402
from harness.race_report import report  # noqa: E402


@pytest.fixture
def folder(tmp_path):
    """Either upgrade meets the pair, and the first is the cheaper."""
    (tmp_path / "edges.csv").write_text("from,to,length,upgraded_length,cost\na,b,9,2,3\nb,c,1,1,0\nc,a,inf,3,5\n")
    (tmp_path / "pairs.csv").write_text("source,target,bound\na,c,3\n")
    return tmp_path


def run_script(name, *arguments):
    command = [sys.executable, BENCH / name, *map(str, arguments)]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def test_the_check_refuses_a_plan_that_misses_a_bound_or_misstates_its_cost(folder):
    Instance(folder).check({3}, 5)
    for plan, cost in [({2}, 0), ({1}, 2), (None, 0)]:
        with pytest.raises(WrongAnswerError):
            Instance(folder).check(plan, cost)


def test_a_race_gives_each_solvers_checked_cost_and_proof(folder):
    pytest.importorskip("highspy")
    race = {}
    run_race(folder, Rules(time_limit=60, short_limit=1, threads=1, peers=["HiGHS"]), race, save=lambda: None)
    assert race["spih"].cost == race["HiGHS"].cost == race["HiGHS"].bound == 3
    assert race["HiGHS"].proof_seconds > 0


def test_a_resumed_race_runs_only_the_missing_solver(folder):
    kept = Trace(costs=[(7.0, 3.0)])
    race, saved = {"HiGHS": kept}, []
    run_race(folder, Rules(60, 1, 1, ["HiGHS"]), race, save=lambda: saved.append(sorted(race)))
    assert race["HiGHS"] is kept
    assert race["spih"].cost == 3
    assert saved == [["HiGHS", "spih"]]


def test_the_comparisons_take_the_best_peer_and_count_our_losses():
    def proofs(*seconds):
        return {name: Trace(proof_seconds=time) for name, time in zip(("spih", "A", "B"), seconds, strict=True)}

    def unfinished(our_cost, our_bound):
        ours = Trace(bounds=[(60, our_bound)], short_cost=our_cost)
        return {"spih": ours, "A": Trace([(9, 100)], [(9, 10)]), "B": Trace([], [(9, 50)])}

    races = [proofs(0.01, 0.5, 9), proofs(0.01, 30, 8), proofs(None, None, 30)]
    races += [unfinished(100, 50), unfinished(101, 51), unfinished(None, 52)]
    text = report({str(number): race for number, race in enumerate(races)}, Rules(60, 1, 2, ["A", "B"]))
    assert "20 times ours, as a geometric mean over 2." in text  # Of 800 and 1/2.
    assert "No peer finishes 3 of" in text
    assert "on 1 of them, and our bound after 60 s is higher on 2." in text


def test_table_2_has_every_class(tmp_path):
    text = run_script("table2.py", "--instances", 1, "--time-limit", 0.2, "--enumeration-limit", 0.1, "--out", tmp_path)
    assert "of 11 proven optimal" in text
    assert (tmp_path / "table2.md").read_text() == text


def test_the_scaling_benchmark_spans_a_factor_of_100(tmp_path):
    sizes = ["--edges", 28, "--fixed-pairs", 2, "--pairs", 1, "--fixed-edges", 70]
    text = run_script("scaling.py", *sizes, "--gap", 1, "--out", tmp_path)
    rows = [line.replace("|", " ").split()[:2] for line in text.splitlines()]
    assert all(row in rows for row in (["28", "2"], ["2,800", "2"], ["70", "1"], ["70", "100"]))


def test_the_race_for_the_least_time_has_both_solvers_agree(tmp_path):
    pytest.importorskip("highspy")
    table = run_script("least_time.py", "median-60", "--peers", "HiGHS", "--threads", 1, "--out", tmp_path)
    ours, theirs = ([cell.strip() for cell in line.split("|")[2:7]] for line in table.splitlines()[2:])
    assert (ours[0], theirs[0], ours[1:]) == ("spih", "HiGHS", theirs[1:])
