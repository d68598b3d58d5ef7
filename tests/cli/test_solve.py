"""What `spih solve` prints, and how it refuses bad usage."""

import re

import pytest

EDGES = "id,from,to,length,upgraded_length,cost\nbridge,a,b,inf,2,7.5\nroad,b,c,4,4,0\nisland,d,e,1,1,0\n"


def test_the_json_holds_the_whole_answer(spih, write):
    answer = spih.json("solve", *write(edges=EDGES, pairs="id,source,target,bound\n007,a,c,6\n"))
    assert answer.pop("seconds") >= 0
    assert answer.pop("work") > 0
    assert answer.pop("presolve")["projects_fixed"] == 1
    assert answer == {
        "format_version": 1,
        "status": "optimal",
        "stopped_by": "proof",
        "cost": 7.5,
        "lower_bound": 7.5,
        "value": 7.5,
        "bound": 7.5,
        "gap": 0,
        "projects": [{"id": "bridge", "cost": 7.5}],
        "upgrades": [
            {"edge": "bridge", "project": "bridge", "from": "a", "to": "b", "length": None, "upgraded_length": 2}
        ],
        "pairs": [
            {"id": "007", "source": "a", "target": "c", "bound": 6, "weight": 1, "met": True}
            | {"distance_before": None, "distance": 6, "route": ["bridge", "road"]}
        ],
        "failing_pairs": [],
        "warnings": [],
        "cut_off": [],
        "cut_off_weight": 0,
        "mean_distance_before": None,
        "mean_distance": 6,
    }


def test_the_summary_gives_the_papers_optimum_in_words(spih, paper):
    result = spih("solve", *paper)
    assert result.stdout.startswith(
        "A plan of 6 upgrades, at a cost of 12.23, meets all 3 pairs.\nIt is proven optimal"
    )
    assert re.findall(r"^  (e\d+) ", result.stdout, re.MULTILINE) == ["e2", "e6", "e7", "e8", "e9", "e13"]
    assert "Read 9 nodes, 14 edges and 3 pairs" in result.stderr
    assert "\r" not in result.stderr


def test_the_trace_is_the_papers_table_1(spih, paper):
    edges = ["e1", "e13", "e2", "e3", "e8", "e4", "e12", "e10", "e14"]
    kept = ["e3", "e8", "e10", "e14"]
    arguments = ["solve", *paper, "--method", "algorithm-b", "--trace"]
    answer = spih.json(*arguments)
    assert [(step["project"], step["dropped"]) for step in answer["trace"]] == [(e, e not in kept) for e in edges]
    assert [project["id"] for project in answer["projects"]] == kept
    assert (answer["cost"], answer["lower_bound"]) == (pytest.approx(17.24), 0)
    rows = re.findall(r"^ +\d +(e\d+) +(yes|no) ", spih(*arguments).stdout, re.MULTILINE)
    assert rows == [(edge, "no" if edge in kept else "yes") for edge in edges]


def test_an_infeasible_problem_lists_each_failing_pair_and_its_best(spih, write):
    files = write(edges=EDGES, pairs="id,source,target,bound\nfine,a,b,2\ntight,a,c,5\ncut,a,d,9\n")
    answer = spih.json("solve", *files, exits=3)
    assert (answer["status"], answer["cost"], answer["projects"]) == ("infeasible", None, [])
    assert [(pair["id"], pair["best_distance"]) for pair in answer["failing_pairs"]] == [("tight", 6), ("cut", None)]
    for text in spih("solve", *files, exits=3).stdout, spih("solve", *files, "--json", exits=3).stderr:
        assert re.search(r"tight +a +c +5 +no route +6\n +cut +a +d +9 +no route +no route", text)


def test_a_terminal_is_not_sent_the_control_characters_of_an_id(spih, write):
    files = write(edges=EDGES.replace("bridge", "bri\x1b[2J\x9bdge"), pairs="source,target,bound\na,c,6\n")
    result = spih("solve", *files)
    assert "bri?[2J?dge" in result.stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--method", "fast"], '--method: "fast" is not one of'),
        (["--time-limit", "-1"], "--time-limit"),
        (["--time-limit", "nan"], "--time-limit"),
        (["--time-limit", "10s"], "--time-limit"),
        (["--gap", "5"], "0.05 for 5%"),
        (["--threads", "-2"], "--threads"),
        (["--threads", "1.5"], "--threads"),
        (["--seed", "99999999999999999999"], "--seed"),
        (["--seed", "1", "--seed", "2"], "--seed is given twice"),
        (["--budget", "inf"], "--budget"),
        (["--budget", "5", "--method", "algorithm-b"], "--budget needs --method auto"),
        (["--trace"], "--method algorithm-b"),
        (["--start", "missing.json"], "missing.json"),
        (["--out", ""], "--out"),
        (["--colour"], "--colour"),
        (["third.csv"], "third.csv"),
    ],
)
def test_bad_usage_is_named(spih, paper, arguments, message):
    result = spih("solve", *paper, *arguments, exits=2)
    assert message in result.stderr
    assert result.stdout == ""


def test_options_may_come_before_the_files(spih, paper):
    assert "e1" in [project["id"] for project in spih.json("solve", "--force", "e1", *paper)["projects"]]


def test_help_and_version(spih):
    assert re.fullmatch(r"spih \d+\.\d+\.\d+\n", spih("--version").stdout)
    assert "--time-limit SECONDS" in spih("solve", "--help").stdout
    assert "solve" in spih(exits=2).stderr
    assert "PAIRS" in spih("solve", "edges.csv", exits=2).stderr
    assert "slove" in spih("slove", exits=2).stderr
