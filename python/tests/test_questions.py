"""check, curve, trace and the one plan, on three roads whose answers can be read off."""

import math

import pytest

import spih

TRIP = [("depot", "village", 20)]


def test_check_scores_a_plan_that_fails(ford):
    plan = spih.check(ford, TRIP, ["b", "b"])
    assert (plan.projects, plan.cost, plan.met_weight, plan.pairs["distance"][0]) == (["b"], 1, 0, 23)


def test_why_gives_the_excess_even_over_an_infinite_bound(ford):
    assert spih.solve(ford, TRIP).why().values.tolist() == [["a", 0, 20, 27, 7]]
    assert spih.solve(ford.loc[["c"]], [("depot", "village", math.inf)]).why()["excess"].tolist() == [math.inf]


def test_the_curve_runs_from_nothing_to_enough(ford):
    curve = spih.curve(ford, [("depot", "ford", 6, 10), ("ford", "village", 8, 1)], 3)
    assert curve[["budget", "met_weight", "projects"]].values.tolist() == [
        [0, 0, []],
        [1.75, 1, ["b"]],
        [3.5, 11, ["a", "b"]],
    ]


def test_algorithm_b_can_be_traced(ford):
    plan = spih.solve(ford, TRIP, method="algorithm-b", trace=True)
    assert plan.trace.loc[~plan.trace["dropped"], "project"].tolist() == plan.projects
    assert plan.trace["dropped"].any()


@pytest.fixture
def scenarios(ford):
    """Each closes one half of the valley road. Alone each is cheapest to mend, but the bridge serves both."""
    edges = ford.assign(cost=[4, 5, 7])
    return {
        "flood": edges.assign(length=[math.inf, 8, math.inf]),
        "quake": edges.assign(length=[6, math.inf, math.inf]).iloc[::-1],
    }


def test_one_plan_is_cheaper_than_the_scenarios_own_plans_together(scenarios):
    assert [spih.solve(edges, TRIP).projects for edges in scenarios.values()] == [["a"], ["b"]]
    plan = spih.solve_for_all(scenarios, TRIP)
    assert (plan.status, plan.cost, plan.lower_bound, plan.projects) == ("optimal", 7, 7, ["c"])
    assert plan.under("quake").pairs["route"][0] == ["c"]
    assert spih.solve_for_all(list(scenarios.values()), TRIP, forbid=["c"]).cost == 9


def test_one_plan_names_the_scenario_that_cannot_be_met(scenarios):
    plan = spih.solve_for_all(scenarios, TRIP, forbid=["b", "c"])
    assert (plan.status, plan.failing_pairs.index.tolist()) == ("infeasible", [("quake", 0)])


def test_scenarios_must_agree_on_their_projects(scenarios):
    with pytest.raises(spih.InputError, match="scenario 'dear': project 'a' costs 9, but 4 in scenario 'flood'"):
        spih.solve_for_all(scenarios | {"dear": scenarios["flood"].assign(cost=9)}, TRIP)
    with pytest.raises(spih.InputError, match="scenario 1: 0 is another edge than in scenario 0"):
        spih.solve_for_all([edges.reset_index(drop=True) for edges in scenarios.values()], TRIP)


TWO_TRIPS = [("depot", "ford", 6, 10), ("ford", "village", 8, 1)]


def test_a_share_of_the_weight(ford):
    assert spih.solve(ford, TWO_TRIPS, meet=0.9).projects == ["a"]


def test_chosen_budgets(ford):
    assert spih.curve(ford, TWO_TRIPS, budgets=[1, 3])[["budget", "met_weight"]].values.tolist() == [[1, 1], [3, 10]]


def test_the_least_time_needs_no_bounds(ford):
    trips = [("depot", "village")]
    plan = spih.solve(ford, trips, minimise="time", budget=3)
    assert (plan.projects, plan.total_distance_before, plan.total_distance) == (["a"], 27, 18)
    assert spih.check(ford, trips, ["b"], minimize="time", budget=3, penalty=20).total_distance == 20
    assert spih.solve(ford, trips, minimise="time", value_of_time=0.26).projects == ["b"]
    assert spih.curve(ford, trips, budgets=[0, 7], minimise="time")["total_distance"].tolist() == [27, 9]
