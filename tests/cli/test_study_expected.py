"""spih study --one-plan with a goal, against a brute force and against figures that were worked out by hand."""

import csv
import itertools
import json
import math
import os
import random

import pytest
from test_study_one_plan import RandomStudy, plan_of

STUDIES = 300 if os.environ.get("SPIH_THOROUGH") else 20
PENALTY = 25


@pytest.mark.parametrize("seed", range(STUDIES))
def test_the_best_plan_on_average_matches_a_brute_force(spih, write, tmp_path, seed):
    study, draw = RandomStudy(seed), random.Random(seed)
    odds = [draw.randint(1, 11) / 100 for _ in study.scenarios]
    years = [*zip(odds, study.scenarios, strict=True), (1 - sum(odds), {})]
    (file,) = write(odds="scenario,probability\n" + "".join(f"s{n},{p}\n" for n, p in enumerate(odds)))
    budget = draw.randint(0, 30)
    asked = [*study.save(write, tmp_path), "--probabilities", file, "--budget", budget]

    def expected(plan):
        trips = [(p, study.distance(year, plan, s, t), bound) for p, year in years for s, t, bound in study.pairs]
        return sum(p for p, far, bound in trips if far <= bound), sum(p * min(far, PENALTY) for p, far, _ in trips)

    plans = (plan for size in range(8) for plan in itertools.combinations(range(7), size))
    weights, times = zip(*(expected(plan) for plan in plans if study.cost(plan) <= budget), strict=True)
    for goal, best, options in [(0, max(weights), []), (1, min(times), ["--minimise", "time", "--penalty", PENALTY])]:
        answer = spih.json(*asked, *options, "--out", f"study{goal}")
        assert (answer["status"], answer["cost"]) == ("optimal", study.cost(plan_of(answer)))
        assert answer["cost"] <= budget
        assert [answer["value"], answer["bound"], expected(plan_of(answer))[goal]] == pytest.approx([best] * 3)


@pytest.fixture
def floods(write, tmp_path):
    """One road, which a culvert saves from the small flood, and a bridge from both."""
    (tmp_path / "floods").mkdir()
    header = "id,option,length,cost\n"
    write(
        **{
            "floods/small": header + "r,culvert,30,2\nr,bridge,30,5\n",
            "floods/large": header + "r,bridge,inf,5\n",
        }
    )
    files = write(roads="id,from,to,length\nr,a,b,10\n", pairs="source,target,bound,weight\na,b,10,100\n")

    def arguments(odds="small,0.2\nlarge,0.05\n"):
        (file,) = write(odds="scenario,probability\n" + odds)
        return ["study", *files, "floods", "--one-plan", "--probabilities", file, "--out", "study"]

    return arguments


def bought(answer):
    return [project["id"] for project in answer["projects"]]


def test_options_are_projects_and_the_rest_of_the_years_have_no_damage(spih, floods, tmp_path):
    answer = spih.json(*floods(), "--budget", 4)
    assert (bought(answer), answer["no_damage_probability"]) == (["r:culvert"], 0.75)
    assert [answer[name] for name in ("met_weight_before", "met_weight", "cut_off_weight")] == pytest.approx(
        [75, 95, 5]
    )
    rows = [(row["scenario"], row["probability"], row["met_weight"]) for row in answer["scenarios"]]
    assert rows == [("large", 0.05, 0), ("small", 0.2, 100)]
    saved = csv.DictReader((tmp_path / "study/scenarios.csv").read_text().splitlines())
    assert [row["met_weight"] for row in saved] == ["0", "100"]
    assert "meets an expected weight of 95 out of 100" in spih(*floods(), "--budget", 4).stdout


def test_a_value_of_time_weighs_each_flood_by_its_odds(spih, floods):
    # The culvert saves 400 a year, and the bridge 850.
    answer = spih.json(*floods(), "--value-of-time", 0.01, "--penalty", 100)
    assert bought(answer) == ["r:bridge"]
    figures = [answer[name] for name in ("total_distance_before", "total_distance", "benefit_cost_ratio")]
    assert figures == pytest.approx([1850, 1000, 1.7])


def test_a_share_is_met_on_average(spih, floods):
    assert bought(spih.json(*floods(), "--meet", 0.9)) == ["r:culvert"]
    refusal = spih(*floods()[:-1], "other", "--meet", 0.99, "--forbid", "r:bridge", exits=3).stdout
    assert "only 95 out of 100" in refusal


def test_forced_projects_must_fit_the_budget(spih, floods):
    assert "forced upgrades cost more" in spih(*floods(), "--budget", 4, "--force", "r:bridge", exits=3).stdout


def test_probabilities_may_be_rounded(spih, floods):
    assert spih.json(*floods("small.csv,0.667\nlarge,0.334\n"), "--budget", 5)["met_weight"] == pytest.approx(100)


@pytest.mark.parametrize(
    ("odds", "cause"),
    [
        ("small,0.6\nlarge,0.5\n", "add up to 1.1"),
        ("small,20\nlarge,5\n", "line 2"),
        ("small,-0.1\nlarge,0.5\n", "line 2"),
        ("small,nan\nlarge,0.5\n", "line 2"),
        ("small,0.1\n", 'no row for scenario "large"'),
        ("small,0.1\nsmall,0.1\n", "a row already"),
        ("small,0.1\nhuge,0.1\n", 'no scenario "huge"'),
        ("small,0\nlarge,0\n", "every probability is 0"),
    ],
)
def test_bad_probabilities_are_refused_before_anything_is_written(spih, floods, tmp_path, odds, cause):
    assert cause in spih(*floods(odds), "--budget", 4, exits=2).stderr
    assert not (tmp_path / "study").exists()


def test_probabilities_need_a_goal_and_a_folder_keeps_its_own(spih, floods):
    assert "--budget" in spih(*floods(), exits=2).stderr
    spih(*floods(), "--budget", 4)
    assert "--probabilities is not the same" in spih(*floods("small,0.3\nlarge,0.05\n"), "--budget", 4, exits=2).stderr


@pytest.mark.parametrize("goal", [[], ["--minimise", "time"]])
def test_a_study_goes_on_from_its_saved_round(spih, tmp_path, goal):
    sizes = ("--nodes", 60, "--pairs", 10, "--weights", 9, "--penalties", 3, "--scenarios", 6)
    spih("generate", "--kind", "roads", *sizes, "--out", ".")
    asked = ("study", "edges.csv", "pairs.csv", "scenarios", "--one-plan", "--probabilities", "probabilities.csv")
    asked += (*goal, "--budget", 100, "--out", "study")
    first = spih.json(*asked)
    assert first["projects"]
    assert math.isclose(first["no_damage_probability"], 0.5)
    assert spih.json(*asked) == first
    saved = tmp_path / "study/search.json"
    saved.write_text(json.dumps(json.loads(saved.read_text()) | {"ended": False, "status": "feasible", "rounds": 1}))
    result = spih(*asked, "--json")
    again = json.loads(result.stdout)
    assert "Going on from 1 saved round" in result.stderr
    assert (again["value"], again["work"] > first["work"]) == (pytest.approx(first["value"]), True)


def test_probabilities_may_be_percentages(spih, floods):
    assert "between 0% and 100%" in spih(*floods("small,120%\nlarge,5%\n"), "--budget", 1, exits=2).stderr
    answer = spih.json(*floods("small,20%\nlarge,2.5 %\n"), "--budget", 1)
    assert {row["scenario"]: row["probability"] for row in answer["scenarios"]} == {"small": 0.2, "large": 0.025}
