"""--out: written whole or not at all, refused early, and with users' text kept as text."""

import csv
import json
import resource
import subprocess
from pathlib import Path

import pytest


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())


def test_every_file_is_written_and_the_json_is_what_is_printed(spih, paper, tmp_path):
    result = spih("solve", *paper, "--json", "--out", "a.json", "--out", "b.CSV", "--out", "c.html")
    assert names_in(tmp_path) == ["a.json", "b.CSV", "c.html"]
    assert (tmp_path / "a.json").read_text() == result.stdout


def test_the_csv_has_a_row_for_each_edge_and_each_cost_once(spih, write, tmp_path):
    edges = "id,from,to,length,upgraded_length,cost,project\n1,a,b,inf,0.5,3000000000,p\n2,b,c,4,1,,p\n3,a,c,9,8,1,\n"
    spih("solve", *write(edges=edges, pairs="source,target,bound\na,c,2\n"), "--order", "--why", "--out", "plan.csv")
    assert (tmp_path / "plan.csv").read_text().splitlines() == [
        "project,edge,from,to,length,upgraded_length,cost,step,spent,met_weight,needed_by",
        "p,1,a,b,inf,0.5,3000000000,1,3000000000,1,1",
        "p,2,b,c,4,1,,1,3000000000,1,1",
    ]


def test_awkward_ids_come_back_as_typed_and_are_no_formula_in_a_spreadsheet(spih, tmp_path, write):
    ids = ["=1+1", "+SUM(A1)", "-2", "@cmd", 'say "hi", twice', "two\nlines", "Straße 東", "</script>", "a\\b", "007"]
    with (tmp_path / "edges.csv").open("w", newline="", encoding="utf-8") as file:
        rows = [[name, place, place + 1, 2, 1, 1] for place, name in enumerate(ids)]
        csv.writer(file).writerows([["id", "from", "to", "length", "upgraded_length", "cost"], *rows])
    files = ["edges.csv", *write(pairs=f"source,target,bound\n0,{len(ids)},{len(ids)}\n")]
    assert spih.json("solve", *files, "--out", "plan.csv")["pairs"][0]["route"] == ids
    with (tmp_path / "plan.csv").open(newline="", encoding="utf-8-sig") as file:
        assert [row["project"] for row in csv.DictReader(file)] == [f"'{name}" for name in ids[:4]] + ids[4:]
    assert [project["id"] for project in spih.json("check", *files, "plan.csv")["projects"]] == ids


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("plan.xlsx", ".json, .csv, .geojson or .html"),
        ("plan", "extension"),
        ("missing/plan.json", "folder does not exist"),
        ("folder.json", "not a file"),
        ("edges.csv", "one of the input files"),
        ("link.csv", "one of the input files"),
        ("plan.geojson", "--nodes"),
        ("x" * 300 + ".json", "too long"),
    ],
)
def test_a_bad_out_is_refused_before_solving(spih, hard, tmp_path, name, message):
    (tmp_path / "folder.json").mkdir()
    (tmp_path / "link.csv").symlink_to("pairs.csv")
    before = names_in(tmp_path)
    result = spih("solve", *hard, "--work-limit", 1, "--out", "good.json", "--out", name, exits=2)
    assert message in result.stderr
    assert "Searched" not in result.stderr
    assert names_in(tmp_path) == before


def test_a_failed_write_leaves_that_file_as_it_was_and_the_plan_still_gets_out(spih, paper, tmp_path):
    for name in "plan.csv", "plan.html":
        (tmp_path / name).write_text("earlier")

    def fill_the_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))

    result = spih(
        "solve", *paper, "--json", "--out", "plan.csv", "--out", "plan.html", exits=1, preexec_fn=fill_the_disk
    )
    assert "cannot write plan.html" in result.stderr
    assert json.loads(result.stdout)["projects"]
    assert sorted(names_in(tmp_path)) == ["plan.csv", "plan.html"]
    assert (tmp_path / "plan.csv").read_text().startswith("project,")
    assert (tmp_path / "plan.html").read_text() == "earlier"


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_failed_write_to_standard_output_exits_with_1(spih, paper):
    with Path("/dev/full").open("w") as full:
        result = spih("solve", *paper, exits=1, capture_output=False, stdout=full, stderr=subprocess.PIPE)
    assert "standard output" in result.stderr


def test_a_link_is_followed_and_permissions_are_kept(spih, paper, tmp_path):
    real = tmp_path / "real.json"
    real.touch(mode=0o600)
    (tmp_path / "latest.json").symlink_to(real)
    spih("solve", *paper, "--out", "latest.json")
    assert (tmp_path / "latest.json").is_symlink()
    assert (json.loads(real.read_text())["format_version"], real.stat().st_mode & 0o777) == (1, 0o600)
