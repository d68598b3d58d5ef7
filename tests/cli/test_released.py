"""What the releases wrote still opens, and their flags still exist. See tests/released/README.md."""

import csv
import json
import re
import shutil
from pathlib import Path

import pytest

FIRST = Path(__file__).resolve().parents[1] / "released/first"
SECOND = FIRST.with_name("second")
PROBLEM = ["roads.csv", "pairs.csv", "--upgrades", "scenarios/s0007.csv", "--stretch", 1.1]
STUDY = ["study", "roads.csv", "pairs.csv", "scenarios", "--stretch", 1.1]
MAY_CHANGE = {"seconds", "work"}


@pytest.fixture(autouse=True)
def stored_files(tmp_path):
    shutil.copytree(FIRST, tmp_path, dirs_exist_ok=True)


def stored(name):
    return json.loads((FIRST / name).read_text())


def rows(path):
    return list(csv.DictReader(path.read_text().splitlines()))


def flags_of(spih, commands):
    """Each with its command, and whether it takes a value."""
    return {
        (command, flag, bool(value))
        for command in commands
        for flag, value in re.findall(r"^  (--[a-z-]+)(?:,--[a-z-]+)*( [A-Z])?", spih(command, "--help").stdout, re.M)
    }


def cut_to(new, old):
    """Leaves out the members that were added since, which a release is free to do."""
    if isinstance(old, dict):
        return {key: old[key] if key in MAY_CHANGE else cut_to(new[key], old[key]) for key in old}
    if isinstance(old, list):
        return [cut_to(*items) for items in zip(new, old, strict=True)]
    return new


@pytest.mark.parametrize("plan", ["plan.json", "plan.csv", "one-plan/plan.json", "one-plan/plan.csv"])
def test_a_stored_plan_opens_whole(spih, plan):
    projects = stored("plan.json")["projects"]
    assert cut_to(spih.json("check", *PROBLEM, plan)["projects"], projects) == projects
    assert spih.json("solve", *PROBLEM, "--start", plan)["cost"] == 650


def test_a_result_keeps_every_member_and_column(spih, tmp_path):
    old = stored("plan.json")
    assert cut_to(spih.json("solve", *PROBLEM, "--order", "--why", "--out", "new.csv"), old) == old
    old = rows(FIRST / "plan.csv")
    assert cut_to(rows(tmp_path / "new.csv"), old) == old


def test_a_half_finished_study_goes_on(spih, tmp_path):
    assert "4 saved results" in spih(*STUDY, "--out", "study").stderr
    for result in (FIRST / "study/results").iterdir():
        assert (tmp_path / "study/results" / result.name).read_bytes() == result.read_bytes()
    for table in ("scenarios.csv", "links.csv"):
        old = rows(FIRST / "study-tables" / table)
        assert cut_to(rows(tmp_path / "study" / table), old) == old


@pytest.mark.parametrize(("folder", "rounds"), [("one-plan", 2), ("one-plan-stopped", 1)])
def test_a_search_for_one_plan_goes_on(spih, folder, rounds):
    result = spih(*STUDY, "--one-plan", "--out", folder, "--json")
    assert f"{rounds} saved round" in result.stderr
    old = stored("one-plan/plan.json")
    assert cut_to(json.loads(result.stdout), old) == old


@pytest.mark.parametrize("plan", ["plan.json", "plan.csv"])
def test_a_prepared_folder_opens_whole(spih, tmp_path, plan):
    problem = [SECOND / "prepared/edges.csv", SECOND / "prepared/pairs.csv", "--stretch", 1.3]
    old = json.loads((SECOND / "plan.json").read_text())
    kept = {name: old[name] for name in ("cost", "projects", "upgrades", "pairs", "warnings")}
    assert cut_to(spih.json("check", *problem, SECOND / plan), kept) == kept
    assert spih.json("solve", *problem, "--out", "report.html")["cost"] == old["cost"]
    for text in ("Delta", "Valley Hospital", "Moor House", '"corners"'):  # From about.json and nodes.csv.
        assert text in (tmp_path / "report.html").read_text()


@pytest.mark.parametrize("plan", ["street-plan.json", "street-plan.csv"])
def test_a_plan_with_both_directions_of_a_street_opens(spih, plan):
    problem = [SECOND / "street.csv", SECOND / "street-pairs.csv"]
    assert [upgrade["edge"] for upgrade in spih.json("check", *problem, SECOND / plan)["upgrades"]] == ["1", "2"]
    assert spih.json("solve", *problem, "--forbid", 2, exits=3)["status"] == "infeasible"


@pytest.mark.parametrize("release", [FIRST, SECOND], ids=lambda folder: folder.name)
def test_every_flag_is_still_there_and_takes_a_value_if_it_did(spih, release):
    lines = [line.split() for line in (release / "flags.txt").read_text().splitlines()]
    old = {(command, flag, bool(value)) for command, flag, *value in lines}
    assert old
    assert old <= flags_of(spih, {command for command, _, _ in old})
