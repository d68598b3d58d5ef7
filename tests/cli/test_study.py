"""spih study and spih sample: the tables, a crash, a full disk, and real MPI ranks on this machine."""

import csv
import json
import os
import random
import resource
import shutil
import subprocess
import time

import pytest

ROADS = "id,from,to,length\nnorth,a,b,1\nsouth,a,b,2\n=east,b,c,1\n"
SCENARIOS = {
    "both": "id,length,cost\nnorth,inf,5\nsouth,inf,3\n=east,9,4\n",
    "calm": "id,length,cost\n",
    "hopeless": "id,length,upgraded_length,cost\n=east,inf,8,1\n",
    "spare": "id,length,cost\nnorth,inf,5\n",
    "typo": "id,length,cost\nnorht,inf,5\n",
}


@pytest.fixture
def small(write, tmp_path):
    (tmp_path / "scenarios").mkdir()
    write(**{f"scenarios/{name}": text for name, text in SCENARIOS.items()})
    return ["study", *write(roads=ROADS, pairs="source,target,bound\na,c,3\n"), "scenarios"]


@pytest.fixture
def grid(spih, write):
    """A study of 300 scenarios on a grid, under a work limit."""
    draw = random.Random(1)
    ends = [(n, n + step) for n in range(25) for step in (1, 5) if n + step < 25 and (step == 5 or n % 5 < 4)]
    roads = "from,to,length\n" + "".join(f"{a},{b},{draw.randint(3, 9)}\n" for a, b in ends)
    hazards = "from,to,cost,probability\n" + "".join(f"{a},{b},{draw.randint(1, 99)},0.4\n" for a, b in ends)
    roads, pairs, hazards = write(roads=roads, pairs="source,target\n0,24\n4,20\n2,22\n", hazards=hazards)
    spih("sample", hazards, "--count", 300, "--out", "scenarios")
    return ["study", roads, pairs, "scenarios", "--stretch", 1.3, "--work-limit", 5000]


def tables(folder):
    return [(folder / name).read_text() for name in ("scenarios.csv", "links.csv")]


def contents(folder):
    return {file.relative_to(folder): file.read_bytes() for file in folder.rglob("*") if file.is_file()}


def test_each_scenario_is_solved_or_recorded(spih, small, tmp_path):
    said = spih(*small, "--out", "study").stderr
    assert tables(tmp_path / "study") == [
        "scenario,status,cost,lower_bound\n"
        "both,optimal,7,7\ncalm,optimal,0,0\nhopeless,infeasible,,\nspare,optimal,0,0\ntypo,malformed,,\n",
        "link,from,to,damaged,repaired,repaired_share\n"
        f"north,a,b,2,0,0\nsouth,a,b,1,1,{1 / 3}\n'=east,b,c,2,1,{1 / 3}\n",
    ]
    assert "typo.csv, line 2" in said
    plan = ["study/results/both.json", "--upgrades", "scenarios/both.csv"]
    assert spih.json("check", *small[1:3], *plan)["cost"] == 7


def test_the_options_of_solve_hold_in_each_scenario(spih, small):
    def both(*options):
        return spih.json(*small, "--out", options[0].strip("-"), *options)["scenarios"][0]

    assert both("--forbid", "south")["cost"] == 9
    assert both("--force", "north")["cost"] == 9
    assert both("--budget", 6)["met_weight"] == 0
    assert "nowhere" in spih(*small, "--out", "study", "--force", "nowhere", exits=2).stderr


def test_a_rerun_solves_only_what_is_missing(spih, small, tmp_path):
    spih(*small, "--out", "study")
    before = tables(tmp_path / "study")
    results = tmp_path / "study/results"
    kept = (results / "calm.json").stat().st_ino
    (results / "both.json").unlink()
    (results / "spare.json").write_text("{")
    assert "3 saved results" in spih(*small, "--out", "study", "--threads", 3).stderr
    assert tables(tmp_path / "study") == before
    assert (results / "calm.json").stat().st_ino == kept


@pytest.mark.parametrize(
    ("file", "old", "new", "options", "cause"),
    [
        ("roads.csv", "b,2", "b,3", [], "other inputs: NETWORK"),
        ("pairs.csv", "3", "4", [], "other inputs: PAIRS"),
        ("scenarios/spare.csv", "5", "6", [], "other inputs: SCENARIOS"),
        ("pairs.csv", "", "", ["--seed", 1], "other options: --seed"),
        ("study/study.json", '"format_version": 1', '"format_version": 2', [], "format_version is 2"),
    ],
)
def test_a_folder_from_other_inputs_is_refused_untouched(spih, small, tmp_path, file, old, new, options, cause):
    spih(*small, "--out", "study")
    (tmp_path / file).write_text((tmp_path / file).read_text().replace(old, new))
    before = contents(tmp_path / "study")
    assert cause in spih(*small, "--out", "study", *options, exits=2).stderr
    assert contents(tmp_path / "study") == before


def test_a_mistake_that_every_scenario_shares_makes_no_folder(spih, small, tmp_path):
    assert "Euro" in spih(*small, "--out", "study", "--column", "cost=Euro", exits=2).stderr
    assert not (tmp_path / "study").exists()


def test_a_folder_that_is_no_study_is_refused(spih, small):
    assert "is not a study" in spih(*small, "--out", "scenarios", exits=2).stderr


def test_killed_twenty_times_a_study_ends_as_one_left_alone(spih, grid, tmp_path):
    spih(*grid, "--out", "alone")
    draw = random.Random(2)
    command = spih.command(*grid, "--out", "killed")
    kills = 0
    for saved in [0, 0, *sorted(draw.sample(range(1, 200), 18))]:
        with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as study:
            while study.poll() is None and len(list(tmp_path.glob("killed/results/*.json"))) < saved:
                time.sleep(0.0005)
            time.sleep(draw.uniform(0, 0.005 if saved else 0.03))
            study.kill()
        kills += study.returncode == -9
        assert all(json.loads(file.read_text())["status"] for file in tmp_path.glob("killed/results/*.json"))
    spih(*grid, "--out", "killed")
    assert kills >= 5  # A busy machine lets the last ones finish first.
    assert tables(tmp_path / "killed") == tables(tmp_path / "alone")
    assert contents(tmp_path / "killed").keys() == contents(tmp_path / "alone").keys()


@pytest.mark.parametrize(("room", "failing"), [(700, "results/"), (5000, "report.html")])
def test_a_full_disk_is_a_clear_error_and_leaves_nothing_half_written(spih, small, tmp_path, room, failing):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

    assert f"cannot write study/{failing}" in spih(*small, "--out", "study", "--why", exits=1, preexec_fn=limit).stderr
    assert all(json.loads(content) for content in contents(tmp_path / "study").values())
    spih(*small, "--out", "study", "--why")
    spih(*small, "--out", "roomy", "--why")
    assert tables(tmp_path / "study") == tables(tmp_path / "roomy")


@pytest.fixture
def mpirun(spih, tmp_path):
    """Runs ranks on this machine, over shared memory and the loopback alone."""
    probe = spih("study", "a", "b", "c", "--out", "d", exits=None, env=os.environ | {"OMPI_COMM_WORLD_SIZE": "2"})
    if not shutil.which("mpirun") or "without MPI" in probe.stderr:
        pytest.skip("needs Open MPI, and a build with it")
    local = "--allow-run-as-root --oversubscribe --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo"

    def run(ranks, *arguments):
        command = ["mpirun", *local.split(), "-n", str(ranks), *spih.command(*arguments)]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=300, check=False)

    return run


def test_the_tables_do_not_depend_on_the_ranks(spih, grid, mpirun, tmp_path):
    alone = spih(*grid, "--out", "alone", "--threads", 1).stdout
    for ranks in (2, 4):
        result = mpirun(ranks, *grid, "--out", ranks)
        assert (result.returncode, result.stdout) == (0, alone), result.stderr
        assert tables(tmp_path / str(ranks)) == tables(tmp_path / "alone")


def test_under_mpi_an_error_is_told_once_and_no_rank_hangs(small, mpirun):
    result = mpirun(3, *small, "--out", "study", "--one-plan")
    assert result.returncode == 2
    assert result.stderr.count("spih: ") == 1


@pytest.mark.parametrize(
    ("file", "old", "new", "named"),
    [
        ("pairs.csv", "0,24", "0,23", "PAIRS"),
        ("roads.csv", "length\n", "length\n0,24,1\n", "NETWORK"),
        ("scenarios/s0001.csv", None, None, "SCENARIOS"),
    ],
)
def test_a_rank_that_sees_other_files_is_refused(spih, grid, mpirun, tmp_path, file, old, new, named):
    arguments = ["study", "roads.csv", "pairs.csv", *grid[3:], "--out", "study"]
    shutil.copytree(tmp_path, other := tmp_path / "other", ignore=shutil.ignore_patterns("other"))
    if old:
        (other / file).write_text((other / file).read_text().replace(old, new))
    else:
        (other / file).unlink()
    result = mpirun(1, *arguments, ":", "-n", 1, "--wdir", other, spih.path, *arguments)
    assert result.returncode == 2
    assert f"rank 1: {named} is not the same" in result.stderr
    spih(*arguments)
    spih(*arguments[:-1], "alone")
    assert tables(tmp_path / "study") == tables(tmp_path / "alone")


def test_sample_fills_the_folder_that_the_shell_stands_in(spih, write, tmp_path):
    (table,) = write(table="id,cost,probability\nx,1,0.5\n")
    (here := tmp_path / "here").mkdir()
    before = here.stat().st_ino
    spih("sample", table, "--count", 2, "--out", ".", cwd=here)
    assert here.stat().st_ino == before
    assert sorted(file.name for file in here.iterdir()) == ["s0001.csv", "s0002.csv"]


def test_sample_draws_each_link_at_its_probability(spih, write, tmp_path):
    (table,) = write(table="link;cost;survival_probability\nalways;4;0\noften;2,5;0,25\nnever;1;1\n")
    spih("sample", table, "--count", 400, "--seed", 7, "--out", "a")
    rows = [row for text in contents(tmp_path / "a").values() for row in csv.DictReader(text.decode().splitlines())]
    drawn = [row["id"] for row in rows]
    assert (drawn.count("always"), drawn.count("never")) == (400, 0)
    assert drawn.count("often") == pytest.approx(300, abs=35)  # Four standard deviations.
    assert {(row["length"], row["cost"]) for row in rows} == {("inf", "4"), ("inf", "2.5")}

    spih("sample", table, "--count", 50, "--seed", 7, "--out", "b")
    spih("sample", table, "--count", 50, "--seed", 8, "--out", "c")
    assert contents(tmp_path / "b").items() <= contents(tmp_path / "a").items()
    assert contents(tmp_path / "b") != contents(tmp_path / "c")
    assert "not an empty folder" in spih("sample", table, "--out", "a", exits=2).stderr


def test_sample_gives_each_row_of_a_project_its_cost(spih, write, tmp_path):
    (table,) = write(table="id,project,cost,damaged_length,probability\nx,p,6,9,0\ny,p,,8,1\n")
    spih("sample", table, "--count", 1, "--out", "a")
    assert (tmp_path / "a/s0001.csv").read_text() == "id,project,length,upgraded_length,cost\ny,p,8,,6\n"


def test_sample_refuses_a_percentage_and_writes_nothing(spih, write, tmp_path):
    (table,) = write(table="id,cost,probability\nx,1,20\n")
    assert "line 2, column probability: 20 is above 1" in spih("sample", table, "--out", "a", exits=2).stderr
    assert list(tmp_path.iterdir()) == [table]
