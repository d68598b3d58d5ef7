"""networkx and OSMnx graphs, with networkx's own shortest paths as the judge."""

import itertools
import math
import random

import networkx as nx
import osmnx as ox
import pytest

import spih


def meets(graph, pairs, upgraded):
    after = graph.copy()
    for edge in upgraded:
        after.edges[edge]["length"] = after.edges[edge]["upgraded_length"]
    return all(nx.shortest_path_length(after, a, b, "length") <= bound for a, b, bound in pairs)


def random_streets(seed):
    """A graph as OSMnx makes them, with parallel and one-way streets. Also each damaged street's cost and arcs."""
    draw = random.Random(seed)
    graph = nx.MultiDiGraph(crs="EPSG:3857")
    graph.add_nodes_from((2**40 + n, {"x": n, "y": n * n}) for n in range(5))
    nodes = list(graph)
    ends = [*nx.utils.pairwise(nodes, cyclic=True), *(draw.sample(nodes, 2) for _ in range(4))]
    damaged = []
    for number, ((a, b), length) in enumerate(zip(ends, draw.sample(range(1, 20), len(ends)), strict=True)):
        street = {"length": length, "oneway": draw.random() < 0.2, "osmid": number}
        if draw.random() < 0.7:
            street |= {"length": length + 30, "upgraded_length": length, "cost": draw.randint(1, 9)}
        arcs = [(u, v, graph.add_edge(u, v, **street)) for u, v in [(a, b), (b, a)][: 1 if street["oneway"] else 2]]
        if "cost" in street:
            damaged.append((street["cost"], arcs))
    return graph, damaged, [(*draw.sample(nodes, 2), draw.randint(25, 60)) for _ in range(4)]


@pytest.mark.parametrize("as_table", [False, True])
@pytest.mark.parametrize("seed", range(15))
def test_the_two_arcs_of_a_street_are_one_project(seed, as_table):
    graph, damaged, pairs = random_streets(seed)
    plans = [plan for size in range(len(damaged) + 1) for plan in itertools.combinations(damaged, size)]
    costs = [sum(c for c, _ in plan) for plan in plans if meets(graph, pairs, [a for _, arcs in plan for a in arcs])]
    plan = spih.solve(ox.graph_to_gdfs(graph, nodes=False) if as_table else graph, pairs)
    assert plan.status == ("optimal" if costs else "infeasible")
    if costs:
        assert plan.cost == min(costs)
        assert meets(graph, pairs, plan.upgrades.index)
        assert plan.upgrades.crs.to_epsg() == 3857
        assert [line.coords[0][0] for line in plan.upgrades.geometry] == [u - 2**40 for u, _, _ in plan.upgrades.index]


def test_a_plain_graph_has_tuples_for_nodes_and_its_attributes_named_by_keyword():
    graph = nx.grid_2d_graph(3, 2)
    for name, value in {"now": 5, "then": 1, "euro": 2}.items():
        nx.set_edge_attributes(graph, value, name)
    plan = spih.solve(graph, [((2, 0), (0, 0), 2)], length="now", upgraded_length="then", cost="euro")
    assert plan.projects == [((0, 0), (1, 0)), ((1, 0), (2, 0))]
    assert plan.pairs["route"][0] == plan.projects[::-1]
    assert spih.check(graph, [((2, 0), (0, 0), 2)], plan, length="now", upgraded_length="then", cost="euro").cost == 4


def test_opposite_arcs_at_different_costs_are_refused_unless_they_are_apart():
    graph = nx.DiGraph()
    graph.add_edge(1, "1", length=math.inf, upgraded_length=1, cost=3)
    graph.add_edge("1", 1, length=math.inf, upgraded_length=1, cost=4)
    pairs = [(1, "1", 1), ("1", 1, 1)]
    with pytest.raises(spih.InputError, match=r"row \(1, '1'\), column cost: this street costs 3 one way and 4"):
        spih.solve(graph, pairs)
    assert spih.solve(graph, pairs, join_directions=False).cost == 7


def test_a_node_with_no_edge_cannot_be_reached():
    graph = nx.Graph([("a", "b", {"length": 2, "upgraded_length": 1, "cost": 1})])
    graph.add_node("island")
    plan = spih.solve(graph, [("a", "b", 1), ("a", "island", math.inf)])
    assert (plan.status, plan.failing_pairs["best_distance"].to_dict()) == ("infeasible", {1: math.inf})
    assert math.isnan(plan.cost)
