"""A user's script against the second release, 1.0.0 at commit 73c17a7. Later releases must run it unchanged.

It uses every function, keyword, member and column of that release's docs/python.md, and each kind of table that it
accepted. Every optimum here is unique.
"""

import math
import pickle
import warnings
from datetime import timedelta

import geopandas as gpd
import networkx as nx
import pandas as pd
import shapely

import spih

warnings.simplefilter("ignore")  # A later release may have more to say.
inf = math.inf
assert spih.__version__.startswith("1.")

rows = [("depot", "ford", 15, 6, 2.5), ("ford", "village", 12, 8, 1), ("depot", "village", inf, 9, 7)]
edges = pd.DataFrame(rows, columns=["from", "to", "length", "upgraded_length", "cost"], index=["a", "b", "c"])
trip = [("depot", "village", 20)]

# Results.
seen = []
plan = spih.solve(edges.assign(note="x"), trip, method="auto", time_limit=timedelta(minutes=1), gap=0, work_limit=1e9,
                  memory_limit=500, threads=1, seed=3, start=["c"], progress=seen.append)
assert isinstance(plan, spih.Solution) and isinstance(plan, spih.Plan)
assert (plan.status, plan.stopped_by, plan.has_plan, plan.projects) == ("optimal", "proof", True, ["a"])
assert (plan.cost, plan.lower_bound, plan.gap, plan.met_weight, plan.weight_bound) == (2.5, 2.5, 0, 1, None)
assert plan.seconds >= 0 and plan.work >= 0 and len(plan.failing_pairs) == 0 and len(plan.trace) == 0
assert plan.upgrades[["note", "project"]].to_dict("index") == {"a": {"note": "x", "project": "a"}}
columns = ["source", "bound", "weight", "met", "nearest", "distance_before", "distance", "route"]
assert plan.pairs[columns].values.tolist() == [["depot", 20, 1, True, "village", 27, 18, ["a", "b"]]]
for now in seen:
    assert isinstance(now, spih.Progress)
    assert min(now.seconds, now.cost, now.lower_bound, now.gap, now.met_weight, now.weight_bound) >= 0
order = plan.order(progress=False)
assert order.loc[1, ["project", "cost", "spent", "met_weight", "pairs"]].tolist() == ["a", 2.5, 2.5, 1, [0]]
assert plan.why(progress=False)[["project", "pair", "bound", "distance", "excess"]].values.tolist() == [["a", 0, 20, 27, 7]]
assert pickle.loads(pickle.dumps(plan)).order()["project"].tolist() == ["a"]
assert str(plan) and "<table" in plan._repr_html_()

none = spih.solve(edges, [("depot", "village", 1)])
assert (none.status, none.has_plan, none.failing_pairs["best_distance"].tolist()) == ("infeasible", False, [9])
assert math.isnan(none.cost) and math.isnan(none.lower_bound)

# Questions.
two = [("depot", "ford", 6, 10), ("ford", "village", 8, 1)]
half = spih.solve(edges, two, budget=3, time_limit=inf)
assert (half.projects, half.met_weight, half.weight_bound) == (["a"], 10, 10)
assert spih.solve(edges, trip, force="b", forbid=["a"], start=plan).projects == ["b", "c"]
assert spih.solve(edges, trip, method="enumeration").cost == 2.5
traced = spih.solve(edges, trip, method="algorithm-b", trace=True)
assert {"project", "dropped", "pairs", "distances"} <= set(traced.trace) and len(traced.trace) > 0
mine = spih.check(edges, trip, ["b"])
assert (type(mine), mine.cost, mine.met_weight, mine.pairs["distance"][0]) == (spih.Plan, 1, 0, 23)
curve = spih.curve(edges, two, points=3, threads=1)
assert curve[["budget", "cost", "met_weight", "weight_bound", "gap", "projects"]].values.tolist() == [
    [0, 0, 0, 0, 0, []], [1.75, 1, 1, 1, 0, ["b"]], [3.5, 3.5, 11, 11, 0, ["a", "b"]]]

dear = edges.assign(cost=[4, 5, 7])
scenarios = {"flood": dear.assign(length=[inf, 8, inf]), "quake": dear.assign(length=[6, inf, inf])}
one = spih.solve_for_all(scenarios, trip, gap=0)
assert isinstance(one, spih.OnePlan) and one.has_plan and one.seconds >= 0 and one.work >= 0
assert (one.status, one.stopped_by, one.cost, one.lower_bound, one.gap, one.projects) == ("optimal", "proof", 7, 7, 0, ["c"])
assert pickle.loads(pickle.dumps(one)).under("quake").pairs["route"][0] == ["c"]
assert spih.solve_for_all(list(scenarios.values()), trip, forbid=["b", "c"]).failing_pairs.index.tolist() == [(1, 0)]


# Tables.
def cost(table, pairs=trip, **options):
    found = spih.solve(table, pairs, **options)
    return found.cost if found.has_plan else None


back = [("village", "depot", 20)]
named = edges.set_axis(["x", "y", "now", "then", "euro"], axis=1).assign(lot=["p", "p", None], euro=[3, None, 7])
assert cost(named, ends=("x", "y"), length="now", upgraded_length="then", cost="euro", project="lot") == 3
assert cost(edges.rename(columns={"from": "source", "to": "target"})) == 2.5
assert cost(edges.rename(columns={"from": "u", "to": "v"}).set_index(["u", "v"])) == 2.5
assert cost(edges, back, directed=True) is None
assert cost(edges.assign(directed=["yes", None, "no"]), back) == 7
assert cost(edges.assign(oneway=[-1, -1, 1]), back) == 2.5
assert cost(edges, end_only=["ford"]) == 7
assert cost(edges, [("depot", "village")], bound=inf) == 0
assert cost(edges, [("depot", "village")], stretch=1, bound=timedelta(seconds=14)) == 3.5
assert cost(edges.assign(length=pd.to_timedelta([15, 12, 99], unit="s"))) == 2.5
assert cost(edges, []) == 0
for targets in (["ford", "village"], {"ford", "village"}, "ford | village"):
    assert spih.solve(edges, [("depot", targets, 10)]).pairs["nearest"].tolist() == ["ford"]
assert spih.solve(edges.assign(id=[7, "7", (7,)]), trip, forbid=[7]).projects == [(7,)]
assert spih.solve(edges.assign(link_id=[5, 6, 7]), trip).projects == ["a"]
assert cost(edges.assign(**{"from": [1, 2, 1], "to": ["2", "x", "x"]}), [("1", "x", 20)]) == 2.5
assert cost(edges.assign(**{"from": ["", "NA", ""], "to": ["NA", "a|b", "a|b"]}), [("", ["a|b"], 20)]) == 2.5

# An edge with no upgraded length cannot be upgraded, whatever its cost.
assert cost(edges.assign(upgraded_length=[None, 8, 9])) == 7
assert cost(edges.assign(upgraded_length=None).drop(columns="cost"), [("depot", "village", 27)]) == 0
assert cost(edges.assign(project=["NA", "NA", "idle"], upgraded_length=[6, None, None], cost=[3, 0, None])) == 3
assert cost(edges.assign(project=["p", "p", None], cost=[3, 3 - 1e-9, 7])) == 3
assert cost(edges.assign(cost=[" 2.5", "1", "7_0"])) == 2.5

# Other columns are carried along.
clutter = {"Length": "long", "distance": -1, "travel_time": "slow", "Cost": "high", "u": 0, "geometry": "?", 5: 5}
assert cost(pd.concat([edges, pd.DataFrame(clutter, edges.index)], axis=1)) == 2.5
pairs = pd.DataFrame({"source": ["depot"], "target": "village", "bound": 20, "id": "p"})
assert spih.solve(edges, pairs.assign(trips=1, volume=2, origin="home")).why()["pair"].tolist() == ["p"]
assert cost(edges, pairs.assign(Weight="heavy", limit="none")) == 2.5

lines = [shapely.LineString([(0, n), (1, n)]) for n in range(3)]
assert spih.solve(gpd.GeoDataFrame(edges, geometry=lines, crs=3857), trip).upgrades.geometry.tolist() == lines[:1]

# OSMnx's table, and graphs.
street = pd.DataFrame({"u": [1, 2], "v": [2, 1], "key": 0, "length": 9, "upgraded_length": 1, "cost": 10})
street = street.set_index(["u", "v", "key"])
each_way = [(1, 2, 1), (2, 1, 1)]
assert spih.solve(street, each_way).projects == [(1, 2, 0)]
assert cost(street, each_way, join_directions=False) == 20
assert cost(street.assign(oneway=True), each_way) == 20
assert cost(street.iloc[:1], each_way) is None
assert cost(street.iloc[:1].assign(oneway=False), each_way) == 10
assert cost(street.iloc[:1], each_way, directed=False) == 10
assert cost(street.droplevel("key"), each_way, directed=True, join_directions=True) == 10

graph = nx.MultiDiGraph(crs="EPSG:3857")
graph.add_nodes_from([(1, {"x": 0, "y": 0}), ("1", {"x": 5, "y": 0}), ((0, 0), {"x": 9, "y": 9})])
graph.add_edges_from([(1, "1"), ("1", 1)], length=inf, upgraded_length=1, cost=3, id="same", directed="?")
reopened = spih.solve(graph, [(1, "1", 1), ("1", 1, 1)])
assert (reopened.cost, reopened.projects, reopened.upgrades.length.tolist()) == (3, [(1, "1", 0)], [5, 5])
assert cost(graph, [(1, (0, 0), inf)]) is None
assert spih.solve(nx.Graph(graph), [("1", 1, 1)]).projects == [(1, "1")]

try:
    spih.solve(edges.assign(cost=-1), trip)
except spih.InputError as error:
    assert isinstance(error, ValueError)
else:
    raise AssertionError("a negative cost was accepted")
