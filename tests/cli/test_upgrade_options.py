"""Several rows for a link in --upgrades and in a study's scenarios, told apart by the column option."""

import csv
import itertools
import json
import math
import random

import networkx as nx
import pytest

ROAD = "id,from,to,length\n1,a,b,40\n2,b,c,10\n"
HEADER = "id,option,length,upgraded_length,cost,project\n"


def plan(answer):
    return answer["cost"], sorted(project["id"] for project in answer["projects"])


def solve(spih, write, rows, bound, edges=ROAD, header=HEADER):
    write(edges=edges, pairs=f"source,target,bound\na,c,{bound}\n", up=header + rows)
    return spih.json("solve", "edges.csv", "pairs.csv", "--upgrades", "up.csv")


@pytest.mark.parametrize(("bound", "expected"), [(50, (0, [])), (35, (60, ["1:gravel"])), (25, (450, ["1:pave"]))])
def test_the_cheapest_option_that_is_enough_is_chosen(spih, write, bound, expected):
    assert plan(solve(spih, write, "1,gravel,,25,60,\n1,pave,,15,450,\n", bound)) == expected


@pytest.mark.parametrize(
    ("rows", "bound", "expected"),
    [
        ("1,pave,,15,450,\n", 25, (450, ["1:pave"])),
        ("1,,inf,,7,\n1,pave,,15,450,\n", 50, (7, ["1"])),
        ("1,,inf,,,\n1,pave,,15,450,\n", 50, (450, ["1:pave"])),
        ("1,ford,inf,90,1,\n1,bridge,,,5,\n", 50, (5, ["1:bridge"])),
        ("1,gravel,,30,5,A\n1,pave,,15,9,A\n2,pave,,5,,A\n", 20, (9, ["A:pave"])),
    ],
)
def test_options_mix_with_damage_repairs_and_projects(spih, write, rows, bound, expected):
    assert plan(solve(spih, write, rows, bound)) == expected


def test_a_network_with_costs_of_its_own_repairs_nothing_for_free(spih, write):
    edges = "id,from,to,length,upgraded_length,cost\n1,a,b,40,40,0\n2,b,c,10,10,0\n"
    assert plan(solve(spih, write, "1,low,inf,,3,\n1,high,inf,,8,\n", 50, edges)) == (3, ["1:low"])


def test_an_option_of_a_street_is_paid_once_for_both_directions(spih, write):
    write(edges="from,to,length,directed\na,c,9,true\nc,a,9,true\n", pairs="source,target,bound\na,c,2\nc,a,2\n")
    write(up="from,to,option,upgraded_length,cost\na,c,gravel,5,1\na,c,pave,2,4\n")
    assert plan(spih.json("solve", "edges.csv", "pairs.csv", "--upgrades", "up.csv")) == (4, ["1:pave"])


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("1,pave,,15,4,\n1,pave,,12,5,\n", "on line 2 too, with the same option"),
        ("1,gravel,50,25,4,\n1,pave,60,15,5,\n", "on line 2 too, with another length"),
        ("1,gravel,,25,4,\n1,pave,,15,,\n", "an option needs a cost"),
        ("1,gravel,,45,4,\n1,pave,,15,5,\n", "longer"),
    ],
)
def test_rows_that_contradict_each_other_are_refused(spih, write, rows, cause):
    write(edges=ROAD, pairs="source,target,bound\na,c,25\n", up=HEADER + rows)
    assert cause in spih("solve", "edges.csv", "pairs.csv", "--upgrades", "up.csv", exits=2).stderr


@pytest.mark.parametrize("seed", range(5))
def test_one_plan_over_scenarios_with_other_options_each_is_as_cheap_as_a_brute_force(spih, write, seed):
    draw = random.Random(seed)
    links = {1: ("a", "b"), 2: ("b", "c"), 3: ("a", "d"), 4: ("d", "c")}
    costs = {(link, level): draw.randint(1, 9) + 6 * level for link in links for level in (0, 1)}
    floods = [{link: draw.randrange(2) for link in draw.sample(list(links), 3)} for _ in range(3)]
    write(edges="id,from,to,length\n" + "".join(f"{k},{u},{v},1\n" for k, (u, v) in links.items()))
    write(pairs="source,target,bound\na,c,2\nb,d,2\n")
    (spih.folder / "floods").mkdir()
    for number, flood in enumerate(floods):
        rows = [f"{k},level{level},inf,{costs[k, level]}\n" for k in flood for level in range(flood[k], 2)]
        (spih.folder / f"floods/{number}.csv").write_text("id,option,length,cost\n" + "".join(rows))

    def holds(bought, flood):
        graph = nx.Graph(ends for k, ends in links.items() if k not in flood or {(k, flood[k]), (k, 1)} & bought)
        graph.add_nodes_from("abcd")
        return all(nx.shortest_path_length(graph, s).get(t, math.inf) <= 2 for s, t in ("ac", "bd"))

    plans = (set(chosen) for size in range(9) for chosen in itertools.combinations(costs, size))
    least = min(sum(map(costs.get, chosen)) for chosen in plans if all(holds(chosen, flood) for flood in floods))
    spih("study", "edges.csv", "pairs.csv", "floods", "--one-plan", "--out", "one")
    assert json.loads((spih.folder / "one/plan.json").read_text())["cost"] == least

    spih("study", "edges.csv", "pairs.csv", "floods", "--out", "each")
    with (spih.folder / "each/links.csv").open() as file:
        damaged = [int(row["damaged"]) for row in csv.DictReader(file)]
    assert damaged == [sum(link in flood for flood in floods) for link in links]
