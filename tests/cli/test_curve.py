"""--curve, and who is cut off."""

import pytest

# Three closed roads to a clinic. The best plan for 4 is not the best for 2 with more added, nor a part of that for 6.
EDGES = "id,from,to,length,upgraded_length,cost\na,A,clinic,inf,1,4\nb,B,clinic,inf,1,2\nc,C,clinic,inf,1,2\n"
PAIRS = "id,source,target,bound,weight\nA,A,clinic,1,5\nB,B,clinic,1,4\nC,C,clinic,1,3\n"


def ids(plan):
    return "".join(project["id"] for project in plan["projects"])


def test_the_curve_has_the_best_plan_at_each_budget_and_the_answer_is_its_last(spih, write):
    answer = spih.json("solve", *write(edges=EDGES, pairs=PAIRS), "--curve", 5)
    names = ("budget", "cost", "met_weight", "weight_bound", "cut_off_weight")
    assert [(ids(point), *map(point.get, names)) for point in answer["curve"]] == [
        ("", 0, 0, 0, 0, 12),
        ("b", 2, 2, 4, 4, 8),
        ("bc", 4, 4, 7, 7, 5),
        ("ab", 6, 6, 9, 9, 3),
        ("abc", 8, 8, 12, 12, 0),
    ]
    assert (answer["status"], answer["cost"], answer["lower_bound"], "budget" in answer) == ("optimal", 8, 8, False)


def test_with_a_budget_the_answer_is_the_best_within_it(spih, write):
    answer = spih.json("solve", *write(edges=EDGES, pairs=PAIRS), "--curve", 2, "--budget", 5, "--time-limit", 60)
    assert (ids(answer), [point["budget"] for point in answer["curve"]]) == ("bc", [0, 8])


def test_a_pair_that_no_plan_meets_does_not_stop_the_curve(spih, write):
    answer = spih.json("solve", *write(edges=EDGES, pairs=PAIRS), "--curve", 2, "--forbid", "a")
    assert (ids(answer), answer["budget"], answer["cut_off"]) == ("bc", 4, ["A"])


@pytest.mark.parametrize("options", [[1], [5000], [3, "--method", "algorithm-b"]])
def test_a_curve_that_cannot_be_drawn(spih, write, options):
    spih("solve", *write(edges=EDGES, pairs=PAIRS), "--curve", *options, exits=2)


def test_with_no_time_there_is_still_a_plan_and_a_curve(spih, write):
    answer = spih.json("solve", *write(edges=EDGES, pairs=PAIRS), "--curve", 1000, "--time-limit", 0)
    assert (answer["curve"][0]["budget"], ids(answer["curve"][-1])) == (0, ids(answer))


def test_the_plan_that_meets_most_may_leave_more_cut_off_and_says_so(spih, write):
    files = write(
        edges="id,from,to,length,upgraded_length,cost\nslow,town,clinic,9,1,1\nfallen,farm,clinic,inf,1,1\n",
        pairs="id,source,target,weight\nTown,town,clinic,100\nFarm,farm,clinic,7\n",
    )
    printed = spih("solve", *files, "--budget", 1, "--stretch", 2).stdout
    assert "Cut off, with no route at all: 1 pair (Farm), with a weight of 7." in printed
    assert "--bound inf" in printed
    answer = spih.json("solve", *files, "--budget", 1, "--bound", "inf")
    assert (ids(answer), answer["cut_off"], answer["cut_off_weight"]) == ("fallen", [], 0)


@pytest.mark.parametrize("work", [500_000, 1_000_000, 2_000_000])
def test_the_answers_bound_holds_at_every_smaller_budget(spih, town, work):
    """The limits are about what the answer takes, which leaves the curve no work."""
    answer = spih.json("solve", *town, "--budget", 600, "--curve", 9, "--work-limit", work, "--threads", 1)
    smaller = [point["weight_bound"] for point in answer["curve"] if point["budget"] <= 600]
    assert len(smaller) > 1
    assert max(smaller) <= answer["weight_bound"]
