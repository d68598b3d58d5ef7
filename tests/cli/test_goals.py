"""--meet, --budgets, --minimise time and --value-of-time. The expected figures are worked out by hand."""

import csv

import pytest

# A town on a slow road, a village on a slower one, and a farm that is cut off.
EDGES = (
    "id,from,to,length,upgraded_length,cost\nt,town,clinic,10,6,4\nv,village,clinic,30,10,3\nf,farm,clinic,inf,20,2\n"
)
PAIRS = "id,source,target,weight\nTown,town,clinic,100\nVillage,village,clinic,10\nFarm,farm,clinic,2\n"
TIME = ("--minimise", "time")
TOTALS = ("total_distance_before", "total_distance", "total_distance_bound")


@pytest.fixture
def files(write):
    return write(edges=EDGES, pairs=PAIRS)


def ids(plan):
    return "".join(project["id"] for project in plan["projects"])


@pytest.mark.parametrize("flag", ["--minimise", "--minimize"])
def test_the_least_time_needs_no_bounds(spih, files, flag):
    answer = spih.json("solve", *files, flag, "time", "--budget", 4, "--penalty", 100)
    assert (ids(answer), answer["status"], *map(answer.get, TOTALS)) == ("t", "optimal", 1500, 1100, 1100)
    assert (answer["value"], answer["bound"], answer["gap"], answer["pairs"][0]["bound"]) == (1100, 1100, 0, None)


def test_with_no_penalty_the_cut_off_come_first(spih, files):
    answer = spih.json("solve", *files, *TIME, "--budget", 5)
    assert (ids(answer), *map(answer.get, TOTALS)) == ("vf", 1300, 1140, 1140)
    assert "reconnects the most weight first" in spih("solve", *files, *TIME, "--budget", 5).stdout


def test_a_pairs_own_penalty_stands_and_the_flag_fills_the_gaps(spih, write):
    pairs = "source,target,weight,penalty\ntown,clinic,100,\nvillage,clinic,10,\nfarm,clinic,2,500\n"
    answer = spih.json("solve", *write(edges=EDGES, pairs=pairs), *TIME, "--budget", 4, "--penalty", 25)
    assert (ids(answer), *map(answer.get, TOTALS)) == ("f", 2250, 1290, 1290)


def test_a_bad_penalty_is_refused_only_where_it_counts(spih, write):
    files = write(edges=EDGES, pairs="source,target,bound,penalty\ntown,clinic,9,-1\n")
    assert "line 2" in spih("solve", *files, *TIME, exits=2).stderr
    spih("solve", *files)


def test_a_value_of_time_buys_what_pays(spih, files):
    asked = ("solve", *files, "--value-of-time", 0.0140625, "--penalty", 100)  # The savings are 400, 200 and 160.
    answer = spih.json(*asked)
    assert (ids(answer), answer["benefit"], answer["benefit_cost_ratio"]) == ("tf", 7.875, 1.3125)
    assert "a ratio of benefit to cost of 1.31" in spih(*asked).stdout
    assert '"Farm" is cut off' in spih("solve", *files, "--value-of-time", 1, exits=2).stderr


def test_force_forbid_and_start_hold_for_time(spih, files, write):
    asked = ("solve", *files, *TIME, "--budget", 6, "--penalty", 100)
    forced = spih.json(*asked, "--force", "v")
    assert (ids(forced), *map(forced.get, TOTALS)) == ("vf", 1500, 1140, 1140)
    assert ids(spih.json(*asked, "--forbid", "f")) == "t"
    assert ids(spih.json(*asked, "--start", *write(plan="project\nv\n"))) == "tf"
    assert "forced upgrades cost more" in spih(*asked, "--force", "t,v", exits=3).stdout


def test_why_gives_the_time_that_would_be_lost(spih, files):
    answer = spih.json("solve", *files, *TIME, "--budget", 7, "--penalty", 100, "--why")
    assert answer["why"] == [
        {"project": "t", "pairs": [{"id": "Town", "distance": 10, "excess": 4}]},
        {"project": "v", "pairs": [{"id": "Village", "distance": 30, "excess": 20}]},
    ]


def test_an_order_for_time_needs_bounds(spih, files):
    asked = ("solve", *files, *TIME, "--budget", 7, "--penalty", 100)
    assert "--bound" in spih(*asked, "--order", exits=2).stderr
    assert "--crews" in spih(*asked, "--crews", 2, exits=2).stderr
    assert [step["project"] for step in spih.json(*asked, "--order", "--stretch", 1)["order"]] == ["t", "v"]


def test_check_scores_a_plan_for_each_goal(spih, files, write):
    asked = ("check", *files, *write(plan="project\nv\n"))
    answer = spih.json(*asked, "--value-of-time", 0.75, "--penalty", 100)
    assert (*map(answer.get, TOTALS), answer["benefit_cost_ratio"]) == (1500, 1300, None, 50)
    spih(*asked, *TIME, "--budget", 3)
    assert "more than the budget" in spih(*asked, *TIME, "--budget", 2, exits=3).stdout
    spih(*asked, "--stretch", 1, "--meet", 0.08)
    assert "less than the 9%" in spih(*asked, "--stretch", 1, "--meet", 0.09, exits=3).stdout


def test_meet_finds_the_cheapest_plan_for_a_share(spih, files):
    answer = spih.json("solve", *files, "--stretch", 1, "--meet", 0.9)
    assert (ids(answer), *map(answer.get, ("status", "value", "bound", "met_weight"))) == ("tf", "optimal", 6, 6, 102)
    refusal = spih("solve", *files, "--stretch", 1, "--meet", 0.99, "--forbid", "f", exits=3).stdout
    assert "only 110 out of 112" in refusal


def test_chosen_budgets_end_at_the_answer(spih, files):
    answer = spih.json("solve", *files, "--stretch", 1, "--budgets", "6,2,3")
    assert [(point["budget"], ids(point), point["value"]) for point in answer["curve"]] == [
        (2, "f", 2),
        (3, "v", 10),
        (6, "tf", 102),
    ]
    assert (answer["budget"], ids(answer)) == (6, "tf")
    assert ids(spih.json("solve", *files, "--stretch", 1, "--budgets", "6,2", "--budget", 4)) == "t"


def test_the_curve_of_time(spih, files):
    curve = spih.json("solve", *files, *TIME, "--penalty", 100, "--curve", 4)["curve"]
    rows = [(point["budget"], point["total_distance"], point["total_distance_bound"]) for point in curve]
    assert rows == [(0, 1500, 1500), (3, 1300, 1300), (6, 940, 940), (9, 740, 740)]


def test_a_curve_takes_no_work_from_the_answer(spih, hard):
    asked = ("solve", *hard, "--work-limit", 3_000_000, "--threads", 1)
    alone, both = spih.json(*asked), spih.json(*asked, "--curve", 3)
    assert both["cost"] <= alone["cost"]
    assert (both["lower_bound"], len(both["curve"])) == (alone["lower_bound"], 3)


def test_a_study_asks_each_scenario_for_the_least_time(spih, files, tmp_path):
    (tmp_path / "floods").mkdir()
    (tmp_path / "floods/a.csv").write_text("id,length,upgraded_length,cost\nt,50,10,1\n")
    asked = ("study", *files, "floods", *TIME, "--budget", 1, "--out", "out")
    spih(*asked, "--penalty", 100)
    (row,) = csv.DictReader((tmp_path / "out/scenarios.csv").read_text().splitlines())
    assert [*map(row.get, TOTALS)] == ["5500", "1500", "1500"]
    assert "--penalty is not the same" in spih(*asked, "--penalty", 99, exits=2).stderr


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--meet", 95], "0.95"),
        (["--meet", 0.5, "--budget", 1], "does not go with --budget"),
        (["--meet", 0.5, *TIME], "one of the two"),
        (["--minimise", "cost"], "is not time"),
        (["--penalty", 5], "needs --minimise time"),
        ([*TIME, "--penalty", "nan"], "--penalty"),
        (["--value-of-time", 0], "above 0"),
        (["--value-of-time", 1, "--curve", 3], "no curve"),
        (["--budgets", "1,,2"], "--budgets"),
        (["--budgets", "5,000"], "without them"),
        (["--budgets", "1,2", "--curve", 3], "Give one"),
        ([*TIME, "--method", "algorithm-b"], "--method auto"),
    ],
)
def test_questions_that_make_no_sense_are_refused(spih, files, options, cause):
    assert cause in spih("solve", *files, "--bound", 10, *options, exits=2).stderr
