"""solve_for_all with a goal, and what else the least time changes. The figures are worked out by hand."""

import math
import pickle

import pandas as pd
import pytest

import spih

PAIRS = [("north", "town", 60, 100), ("south", "town", 60, 400)]
ODDS = {"large": 0.01, "dry": 0.79, "small": 0.2}


def valley(north, south):
    columns = {"id": ["n", "s"], "from": ["north", "south"], "to": "town", "length": [north, south]}
    return pd.DataFrame(columns | {"upgraded_length": [20, 30], "cost": 5})


YEARS = {"dry": valley(20, 30), "small": valley(math.inf, 30), "large": valley(math.inf, math.inf)}


@pytest.mark.parametrize("odds", [ODDS, pd.Series(ODDS), [0.79, 0.2, 0.01]])
def test_a_budget_meets_the_most_on_average(odds):
    plan = spih.solve_for_all(YEARS, PAIRS, budget=5, probabilities=odds)
    assert (plan.projects, plan.status, plan.total_distance) == (["n"], "optimal", None)
    assert [plan.value, plan.bound, plan.met_weight] == pytest.approx([496] * 3)
    assert "an expected weight of 496" in str(pickle.loads(pickle.dumps(plan)))
    assert plan.under("large").met_weight == 100


def test_without_probabilities_the_scenarios_are_equally_likely():
    plan = spih.solve_for_all(YEARS, [pair[:2] for pair in PAIRS], budget=5, minimise="time", penalty=260)
    assert plan.projects == ["n"]
    assert [plan.total_distance_before, plan.total_distance] == pytest.approx([860 / 3, 380 / 3])


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"probabilities": ODDS}, "need a goal"),
        ({"budget": 5, "probabilities": ODDS | {"huge": 0}}, "no scenario"),
        ({"budget": 5, "probabilities": {"dry": 0.5, "small": 0.5}}, "none for scenario"),
        ({"budget": 5, "probabilities": [0.5, 0.5, 0.5]}, "more than 1"),
        ({"minimise": "time", "penalty": pd.Timedelta(hours=1)}, "unit of the lengths"),
    ],
)
def test_bad_probabilities_and_penalties_are_refused(options, cause):
    with pytest.raises(ValueError, match=cause):
        spih.solve_for_all(YEARS, PAIRS, **options)


def test_the_least_time_tells_of_its_totals_and_reasons():
    plan = spih.solve(valley(50, 30), PAIRS, minimise="time", budget=5)
    assert "takes the total time from 17,000 to 14,000" in str(plan)
    assert plan.why()[["project", "bound", "distance", "excess"]].to_numpy().tolist() == [["n", 20, 50, 30]]
