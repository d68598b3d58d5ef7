"""--crews, the pairs' column group, and the mean trip."""

import csv
import json

import pytest

EDGES = """id,from,to,length,upgraded_length,cost,work
bridge,H,x,inf,1,10,4
north,x,A,inf,2,1,3
south,x,B,9,2,1,1
lane,H,C,inf,5,2,2
track,H,D,3,3,0,
"""
PAIRS = """id,source,target,bound,weight,group
Alder,A,H,3,100,Hills
Birch,B,H,3,10,Hills
Cedar,C,H,5,1,Coast
Dale,D,H,3,9,Coast
"""


@pytest.fixture
def valley(write):
    return write(edges=EDGES, pairs=PAIRS)


def test_two_crews_work_on_the_two_parts_of_the_heaviest_route(spih, valley, tmp_path):
    answer = spih.json("solve", *valley, "--crews", 2, "--out", "plan.json", "--out", "plan.csv")
    ends = {job["project"]: (job["start"], job["end"]) for job in answer["schedule"]}
    assert ends["bridge"] == (0, 4)
    assert ends["lane"] == (4, 6)
    assert {job["crew"] for job in answer["schedule"]} == {1, 2}
    assert [pair["met_at"] for pair in answer["pairs"]] == [4, 4, 6, 0]
    assert (answer["crews"], answer["wait"], answer["wait_bound"]) == (2, 446, 446)
    assert [(group["wait"], group["mean_wait"], group["last_met_at"]) for group in answer["groups"]] == [
        (440, 4, 4),
        (6, 6, 6),
    ]
    assert json.loads((tmp_path / "plan.json").read_text()) == answer
    rows = csv.DictReader((tmp_path / "plan.csv").read_text().splitlines())
    assert {row["project"]: (int(row["start"]), int(row["end"])) for row in rows} == ends


def test_without_work_one_crew_follows_the_order(spih, valley):
    answer = spih.json("solve", *valley, "--column", "work=", "--crews", 1, "--order")
    assert [job["end"] for job in answer["schedule"]] == [step["spent"] for step in answer["order"]]
    assert answer["wait"] == 100 * 11 + 10 * 12 + 1 * 14


def test_check_schedules_a_plan_that_misses_a_pair(spih, valley, write):
    answer = spih.json("check", *valley, *write(plan="project\nlane\n"), "--crews", 3, exits=3)
    assert [pair["met_at"] for pair in answer["pairs"]] == [None, None, 2, 0]
    assert answer["wait"] == 2


def test_work_comes_from_the_upgrades_file_and_may_differ_by_option(spih, write):
    edges, pairs, upgrades = write(
        edges="id,from,to,length\n1,a,b,1\n2,b,c,1\n",
        pairs="source,target,bound\na,c,2\n",
        upgrades="id,option,length,upgraded_length,cost,work\n1,,inf,1,5,7\n2,gravel,9,3,1,2\n2,pave,9,1,4,30\n",
    )
    answer = spih.json("solve", edges, pairs, "--upgrades", upgrades, "--crews", 2)
    assert {job["project"]: job["end"] for job in answer["schedule"]} == {"1": 7, "2:pave": 30}


@pytest.mark.parametrize(
    ("edges", "message"),
    [
        (EDGES.replace("10,4", "10,soon"), "line 2, column work"),
        (EDGES.replace("10,4", "10,-1"), "line 2, column work"),
        (
            "from,to,length,upgraded_length,cost,project,work\nA,B,9,1,5,p,1\nB,H,9,1,5,p,2\nC,H,1,1,0,,\nD,H,1,1,0,,\n",
            'project "p" takes 1 on link "1", but 2 on link "2"',
        ),
    ],
)
def test_bad_work_is_refused_by_crews_alone(spih, write, edges, message):
    files = write(edges=edges, pairs=PAIRS)
    assert message in spih("solve", *files, "--crews", 2, exits=2).stderr
    spih("solve", *files, "--order")


def test_a_project_with_no_work_takes_its_cost_with_a_warning(spih, write):
    answer = spih.json("solve", *write(edges=EDGES.replace("10,4", "10,"), pairs=PAIRS), "--crews", 4)
    assert max(job["end"] for job in answer["schedule"]) == 10
    assert '"bridge"' in answer["warnings"][0]["message"]


def test_there_must_be_a_crew(spih, valley):
    assert "at least one crew" in spih("solve", *valley, "--crews", 0, exits=2).stderr


def test_a_group_that_gains_nothing_shows(spih, valley):
    answer = spih.json("solve", *valley, "--budget", 11)
    assert answer["groups"] == [
        {"id": "Hills", "weight": 110, "left_out_weight": 0, "met_weight_before": 0, "met_weight": 100}
        | {"met_share_before": 0, "met_share": pytest.approx(100 / 110), "mean_distance_before": None}
        | {"mean_distance": pytest.approx(400 / 110), "cut_off_weight_before": 110, "cut_off_weight": 0, "cut_off": []},
        {"id": "Coast", "weight": 10, "left_out_weight": 0, "met_weight_before": 9, "met_weight": 9}
        | {"met_share_before": 0.9, "met_share": 0.9, "mean_distance_before": 3, "mean_distance": 3}
        | {"cut_off_weight_before": 1, "cut_off_weight": 1, "cut_off": ["Cedar"]},
    ]
    assert (answer["mean_distance_before"], answer["mean_distance"]) == (3, pytest.approx(427 / 119))
    lines = [" ".join(line.split()) for line in spih("solve", *valley, "--budget", 11).stdout.splitlines()]
    assert "Hills 110 0.0% 90.9% - 3.636 110 0" in lines
    assert "Coast 10 90.0% 90.0% 3 3 1 1" in lines
    assert any(line.startswith("The mean trip is 3 before and 3.588 after") for line in lines)


def test_any_column_can_be_the_group_and_an_empty_cell_is_a_group_with_no_name(spih, write):
    files = write(edges=EDGES, pairs=PAIRS.replace("group", "district").replace("9,Coast", "9,"))
    assert "groups" not in spih.json("solve", *files)
    answer = spih.json("solve", *files, "--column", "group=district")
    assert [pair["group"] for pair in answer["pairs"]] == ["Hills", "Hills", "Coast", ""]
    assert [group["weight"] for group in answer["groups"]] == [110, 1, 9]


@pytest.mark.parametrize("spelling", ["north hills", "North\u00a0Hills", "North  Hills"])
def test_groups_that_are_spelt_almost_alike_raise_a_warning(spih, write, spelling):
    pairs = PAIRS.replace("Hills", "North Hills")
    assert spih.json("solve", *write(edges=EDGES, pairs=pairs))["warnings"] == []
    answer = spih.json("solve", *write(edges=EDGES, pairs=pairs.replace("North Hills", spelling, 1)))
    assert [warning["kind"] for warning in answer["warnings"]] == ["groups"]
