"""DataFrames in and out: ids, direction, projects, and what is refused."""

import io
import math
import re

import geopandas as gpd
import pandas as pd
import pytest
import shapely

import spih

TRIP = [("depot", "village", 20)]


def table(text):
    return pd.read_csv(io.StringIO(text))


def test_the_result_keeps_the_users_rows_and_leaves_the_input_alone(ford):
    edges = ford.assign(note=["x", "y", "z"])
    pairs = pd.DataFrame({"source": "depot", "target": "village", "bound": [20.0, None]}, index=["urgent", "any"])
    before = edges.copy(), pairs.copy()
    plan = spih.solve(edges, pairs, bound=math.inf)
    assert (plan.status, plan.cost, plan.projects) == ("optimal", 2.5, ["a"])
    pd.testing.assert_frame_equal(plan.upgrades.drop(columns="project"), edges.loc[["a"]])
    urgent = plan.pairs.loc["urgent"]
    assert urgent[["nearest", "distance_before", "distance", "route"]].tolist() == ["village", 27, 18, ["a", "b"]]
    assert edges.equals(before[0])
    assert pairs.equals(before[1])


@pytest.mark.parametrize(
    "ids",
    [
        [(0, 0), (0, 1), (1, 1)],
        [2**63 + 1, 2**63 + 2, 2**63 + 3],
        [2**53 + 1, 2**53, 0.5],
        [frozenset("ab"), "a|b", pd.Timestamp("2020-01-01")],
    ],
)
def test_an_id_is_any_hashable_value(ford, ids):
    named = dict(zip(["depot", "village", "ford"], ids, strict=True))
    edges = ford.assign(**{end: pd.Series([named[n] for n in ford[end]], ford.index, object) for end in ("from", "to")})
    plan = spih.solve(edges.assign(id=pd.Series(ids, ford.index, object)), [(ids[0], ids[1], 20)], forbid=[ids[0]])
    assert (plan.cost, plan.projects, plan.pairs["nearest"][0]) == (7, [ids[2]], ids[1])


def test_a_number_and_its_text_are_one_node():
    edges = table("from,to,length,upgraded_length,cost\n1,2,9,1,5\n2,3,1,1,0\n3,hospital,0,0,0\n1,4,9,1,6\n")
    plan = spih.solve(edges, table("source,target,bound\n1,hospital,2\n1.0,3|4,2\n3,2,1\n"))
    assert (plan.status, plan.cost) == ("optimal", 5)


@pytest.mark.parametrize("targets", [["ford", "village"], {"ford", "village"}, "ford | village"])
def test_several_targets_mean_the_nearest(ford, targets):
    assert spih.solve(ford, [("depot", targets, 10)]).pairs["nearest"].tolist() == ["ford"]


@pytest.mark.parametrize(
    ("columns", "options", "cost"),
    [
        ({}, {}, 2.5),
        ({}, {"directed": True}, None),
        ({"directed": ["yes", None, "no"]}, {}, 7),
        ({"oneway": [-1, -1, 1]}, {}, 2.5),
        ({}, {"end_only": ["ford"]}, 7),
    ],
)
def test_direction_and_end_only_nodes(ford, columns, options, cost):
    plan = spih.solve(ford.assign(**columns), [("village", "depot", 20)], **options)
    assert (plan.cost if plan.has_plan else None) == cost


def test_a_doubt_about_direction_is_a_warning_at_the_callers_line(ford):
    with pytest.warns(UserWarning, match="the column sens looks like a direction"):
        spih.solve(ford.assign(sens="aller"), TRIP)
    both_ways = pd.concat([ford, ford.rename(columns={"from": "to", "to": "from"})], ignore_index=True)
    with pytest.warns(UserWarning, match="other way round.*pass directed=True") as caught:
        spih.solve(both_ways, TRIP)
    assert caught[0].filename == __file__


@pytest.mark.parametrize("options", [{}, {"directed": True}])
def test_each_row_of_an_osmnx_table_is_one_direction(options):
    edges = table("u,v,key,oneway,length,upgraded_length,cost\n1,2,0,False,9,1,5\n2,1,0,False,1,1,\n")
    assert spih.solve(edges, [(1, 2, 1)], **options).cost == 5


def test_a_project_is_paid_once_and_an_edge_stands_for_it(ford):
    edges = ford.assign(project=["valley", "valley", None], cost=[3, None, 7])
    plan = spih.solve(edges, [("depot", "village", 14)])
    assert (plan.cost, plan.projects, plan.upgrades.index.tolist()) == (3, ["valley"], ["a", "b"])
    assert spih.solve(edges, TRIP, forbid=["b"]).projects == ["c"]


def test_columns_are_named_by_keyword_and_durations_are_seconds(ford):
    edges = ford.set_axis(["x", "y", "now", "then", "euro"], axis=1)
    edges["then"] = pd.to_timedelta([6, None, 9], unit="s")
    names = {"ends": ("x", "y"), "length": "now", "upgraded_length": "then", "cost": "euro"}
    assert spih.solve(edges, [("depot", "village")], bound=pd.Timedelta(seconds=17), **names).cost == 7


def test_geometry_comes_back(ford):
    lines = [shapely.LineString([(0, n), (1, n)]) for n in range(3)]
    upgrades = spih.solve(gpd.GeoDataFrame(ford, geometry=lines, crs=3857), TRIP).upgrades
    assert (upgrades.crs.to_epsg(), upgrades.geometry.tolist()) == (3857, lines[:1])


def test_no_pairs_cost_nothing(ford):
    plan = spih.solve(ford, [])
    assert (plan.status, plan.cost, len(plan.upgrades), len(plan.order()), len(plan.why())) == ("optimal", 0, 0, 0, 0)


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        (
            {"upgraded_length": [6, 13, 9]},
            "row 'b', column upgraded_length: upgraded_length 13 is longer than length 12",
        ),
        ({"length": [15, None, 9]}, "row 'b', column length: the cell is empty"),
        ({"length": ["15", "[1, 2]", "inf"]}, "row 'b', column length: \"[1, 2]\" is a list"),
        ({"cost": [1, 1, -4]}, "row 'c', column cost: -4 is negative"),
        ({"cost": [1, math.inf, 1]}, "row 'b', column cost: it must be finite"),
        ({"cost": [1, None, 1]}, "row 'b', column cost: the cell is empty"),
        ({"to": ["ford", None, "village"]}, "row 'b', column to: the cell is empty"),
        ({"to": ["ford", [1], "village"]}, "row 'b', column to: [1] is not hashable"),
        ({"id": [1, 2, 1]}, "row 'c', column id: the id \"1\" is on an earlier row too"),
        ({"directed": ["no", "maybe", "no"]}, "row 'b', column directed: \"maybe\" is neither"),
        ({"project": ["p", "p", "q"]}, "row 'b', column cost: project \"p\" costs 1 here, but 2.5"),
        ({"project": [None, "a", None]}, "row 'b', column project: project \"a\" has the id of a link"),
    ],
)
def test_a_bad_cell_is_named(ford, columns, message):
    with pytest.raises(spih.InputError, match=re.escape("edges, " + message)):
        spih.solve(ford.assign(**columns), TRIP)


@pytest.mark.parametrize(
    ("pairs", "options", "message"),
    [
        ([*TRIP, ("depot", "vilage", 9)], {}, 'pairs, row 1, column target: the network has no node "vilage"'),
        ([("depot", ["ford", 7], 9)], {}, 'pairs, row 0, column target: the network has no node "7"'),
        ([("depot", [], 9)], {}, "pairs, row 0, column target: the cell is empty"),
        ([*TRIP, ("depot", "ford")], {}, "pairs, row 1, column bound: the cell is empty"),
        (["depot"], {}, "pairs, row 0: 'depot' is not (source, target)"),
        (TRIP, {"cost": "euro"}, "edges: there is no column 'euro'"),
        (TRIP, {"force": ["z"]}, "force: no project or edge has the id 'z'"),
        (TRIP, {"force": "a", "forbid": "a"}, "a project is both forced and forbidden"),
        (TRIP, {"end_only": ["z"]}, 'end_only: the network has no node "z"'),
        (TRIP, {"gap": 5}, "Give a fraction"),
        (TRIP, {"threads": -1}, 'threads: "-1" is not a whole number'),
        (TRIP, {"budget": math.nan}, "budget must be a number"),
        (TRIP, {"stretch": 0.2}, "stretch= must be"),
        (TRIP, {"method": "best"}, 'method: "best" is not one of'),
    ],
)
def test_a_bad_pair_or_option_is_named(ford, pairs, options, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        spih.solve(ford, pairs, **options)


def test_a_misspelt_keyword_is_a_type_error(ford):
    with pytest.raises(TypeError, match="Did you mean 'time_limit'"):
        spih.solve(ford, TRIP, timelimit=1)


@pytest.mark.parametrize("header", ["Weight", "trips"])
def test_a_column_that_was_carried_along_now_counts_with_a_warning(ford, header):
    pairs = pd.DataFrame({"source": ["depot"], "target": "village", "bound": 20, header: 100})
    with pytest.warns(spih.InputWarning, match=f"'{header}' is read as weight"):
        assert spih.solve(ford, pairs).met_weight == 100
    assert spih.solve(ford, pairs, columns={}, strict=True).met_weight == 100
    assert spih.solve(ford, pairs, columns={"weight": None}, strict=True).met_weight == 1
    with pytest.raises(spih.InputError, match="a warning is an error"):
        spih.solve(ford.assign(sens="aller"), pairs, strict=True)


def test_a_carried_column_that_cannot_be_read_costs_only_itself(ford):
    pairs = pd.DataFrame({"source": ["depot"], "target": "village", "bound": 14, "Weight": "heavy"})
    with pytest.warns(spih.InputWarning) as caught:
        plan = spih.solve(ford.assign(Project=["p", "p", None], cost=[3, 3, 7]), pairs)
    assert (plan.projects, plan.met_weight) == (["p"], 1)
    assert [warning.message.kind for warning in caught] == ["columns", "newly_read"]
    assert "'Weight' was not read" in str(plan.warnings[0])


def test_a_duration_is_converted_to_the_unit_that_the_lengths_state(ford):
    edges = ford.rename(columns={"length": "length (min)"})
    bound = pd.Timedelta(minutes=20)
    assert spih.solve(edges, [("depot", "village", bound)], strict=True).cost == 2.5
    assert spih.solve(edges, [("depot", "village")], bound=bound, strict=True).cost == 2.5
    with pytest.warns(spih.InputWarning, match="duration"):
        spih.solve(ford, [("depot", "village")], bound=bound)


def test_one_id_needs_no_list(ford):
    assert spih.solve(ford.reset_index(drop=True), TRIP, forbid=0).projects == [2]
    assert spih.solve(ford.set_index(["from", "to"]), TRIP, forbid=("depot", "ford")).cost == 7


def test_a_project_named_as_text_is_not_the_edge_with_that_number(ford):
    assert spih.solve(ford.reset_index(drop=True).assign(project=["2", None, None]), TRIP).projects == ["2"]


def test_a_float32_is_the_number_that_was_typed(ford):
    edges = ford.assign(length=pd.array([0.1, 1, 1], "float32"), upgraded_length=None)
    assert spih.solve(edges, [("depot", "ford", 0.1)]).status == "optimal"


def test_streets_listed_once_have_a_warning_and_a_way_out():
    edges = table("u,v,key,oneway,length,upgraded_length,cost\n1,2,0,False,9,1,5\n3,2,0,True,1,,\n")
    with pytest.warns(spih.InputWarning, match=re.escape("columns={'directed': None}")):
        assert spih.solve(edges, [(1, 3, 2)]).status == "infeasible"
    assert spih.solve(edges, [(1, 3, 2)], columns={"directed": None}, directed=False, strict=True).cost == 5


def test_a_row_with_a_length_each_way_and_one_with_options_come_back_as_their_rows():
    edges = table("id,from,to,length,reverse_length\nr,a,b,4,5\ns,b,c,9,9\n")
    damage = table("id,option,upgraded_length,cost\ns,gravel,6,1\ns,pave,2,3\n")
    plan = spih.solve(edges, [("c", "a", 7)], upgrades=damage)
    assert (plan.projects, plan.pairs["route"][0]) == (["s:pave"], ["s:pave", "r (back)"])
    assert plan.upgrades[["id", "upgraded_length", "cost"]].values.tolist() == [["s", 2, 3]]


def test_labels_that_repeat_are_refused(ford):
    with pytest.raises(spih.InputError, match="the label 'a' is on two rows. Call reset_index"):
        spih.solve(ford.set_axis(["a", "a", "c"]), TRIP)
