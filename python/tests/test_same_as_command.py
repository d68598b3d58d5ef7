"""The package and the command, $SPIH or else build/bin/spih, give the same answers for the demo town."""

import json
import os
import subprocess

import pytest

import spih


@pytest.fixture
def command(root):
    def run(*options):
        program = os.environ.get("SPIH", root / "build/bin/spih")
        town = root / "examples/town"
        arguments = [program, "solve", town / "edges.csv", town / "pairs.csv", "--json", "--threads", 1, *options]
        return json.loads(subprocess.run(list(map(str, arguments)), capture_output=True, check=True).stdout)

    return run


def test_the_plan_its_order_and_its_reasons(town, command):
    expected = command("--order", "--why")
    plan = spih.solve(*town, threads=1)
    for name in ("status", "stopped_by", "cost", "lower_bound", "gap"):
        assert getattr(plan, name) == expected[name]
    assert plan.projects == [project["id"] for project in expected["projects"]]
    assert plan.upgrades[["id", "project"]].values.tolist() == [[u["edge"], u["project"]] for u in expected["upgrades"]]
    columns = ["id", "met", "distance", "route"]
    assert plan.pairs[columns].to_dict("records") == [{c: pair[c] for c in columns} for pair in expected["pairs"]]
    assert plan.order().to_dict("records") == expected["order"]
    assert plan.why()[["project", "pair"]].values.tolist() == [
        [reason["project"], pair["id"]] for reason in expected["why"] for pair in reason["pairs"]
    ]


def test_a_budget_with_forced_and_forbidden_projects(town, command):
    first, *_, last = spih.solve(*town).projects
    expected = command("--budget", 2000, "--force", first, "--forbid", last)
    plan = spih.solve(*town, budget=2000, force=first, forbid=[last], threads=1)
    assert (plan.cost, plan.met_weight, plan.weight_bound) == tuple(
        expected[name] for name in ("cost", "met_weight", "weight_bound")
    )
    assert first in plan.projects
    assert last not in plan.projects


def test_a_stretch_with_a_bound(town, command):
    edges, pairs = town
    expected = command("--column", "bound=", "--stretch", 1.2, "--bound", 4)
    plan = spih.solve(edges, pairs.drop(columns="bound"), stretch=1.2, bound=4)
    assert plan.pairs["bound"].tolist() == [pair["bound"] for pair in expected["pairs"]]
    assert plan.cost == expected["cost"]


def test_the_curve(town, command):
    columns = ["budget", "cost", "met_weight", "weight_bound"]
    expected = [[point[column] for column in columns] for point in command("--curve", 3)["curve"]]
    assert spih.curve(*town, 3, threads=1)[columns].values.tolist() == expected
