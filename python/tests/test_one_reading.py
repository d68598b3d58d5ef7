"""Each problem in CSV files is read by the command, by Python as files and as DataFrames, and by `read_csv`.

A reading is the problem and its warnings. The problem shows in two plans, the one with no project and the one with all.
"""

import csv
import json
import os
import re
import shutil
import subprocess
import warnings
from pathlib import Path

import pandas as pd
import pytest

import spih

ROOT = Path(__file__).resolve().parents[2]
COMMAND = os.environ.get("SPIH", ROOT / "build/bin/spih")
FOLDERS = [ROOT / "tests/cli/cases", ROOT / "tests/cli/inputs", Path(__file__).parent / "cases"]
FOLDERS += [ROOT.parent / "shared" / name for name in ("cases", "inputs", "wanted")]
REFUSED = "refused"


def arguments_of(case):
    """What follows `spih solve`. None unless the network and the pairs are CSV files."""
    expected = json.loads((case / "expected.json").read_text()) if (case / "expected.json").exists() else {}
    arguments = expected.get("command", ["solve", "edges.csv", "pairs.csv", *expected.get("args", [])])[1:]
    if not expected and (case / "pairs.csv").exists() and "bound" not in (case / "pairs.csv").read_text():
        arguments += ["--bound", "inf"]
    in_csv = all(name.endswith(".csv") and (case / name).is_file() for name in arguments[:2])
    return arguments if in_csv and "prepare" not in expected else None


CASES = {
    case.name.removeprefix("python-"): case
    for folder in FOLDERS
    for case in sorted(folder.glob("*/"))
    if case.is_dir() and arguments_of(case)
}


def keywords_of(flags):
    options, words = {"columns": {}}, iter(flags)
    for flag in words:
        if flag == "--column":
            name, _, header = next(words).partition("=")
            options["columns"][name] = header
        else:
            options[flag[2:].replace("-", "_")] = True if flag == "--directed" else next(words)
    return options


def gist(message):
    """The first sentence, without the file's name. The advice after it is in each caller's own terms."""
    return re.split(r"\. ", message.split(": ", 1)[1])[0]


def reading(answers, said=None):
    problem = [[answer[member] for member in ("cost", "projects", "upgrades", "pairs")] for answer in answers]
    return problem, sorted(map(gist, said if said is not None else (w["message"] for w in answers[0]["warnings"])))


def by_command(arguments, plans, said=None):
    answers = []
    for plan in plans:
        Path("plan.json").write_text(json.dumps({"projects": plan}))
        done = subprocess.run([COMMAND, "check", *arguments, "plan.json", "--json"], capture_output=True, check=False)
        if done.returncode == 2:
            return REFUSED
        answers.append(json.loads(done.stdout))
    return reading(answers, said)


def by_python(edges, pairs, options, plans):
    answers = []
    for plan in plans:
        try:
            with warnings.catch_warnings(record=True, action="always") as caught:
                spih.check(edges, pairs, plan, **options).to_file("python.json")
        except spih.InputError:
            return REFUSED
        answers.append(json.loads(Path("python.json").read_text()))
    return reading(answers, [str(warning.message) for warning in caught])


def frame_of(file, dtype):
    """As the command has it, a row with no id goes by its number from 1. None if pandas needs help with the file."""
    try:
        text = Path(file).read_text(encoding="utf-8-sig")
    except UnicodeDecodeError:
        return None
    rows = [row for row in csv.reader(text.splitlines()) if row]
    if len({len(row) for row in rows}) != 1 or len(rows[0]) < 2 or len(set(rows[0])) < len(rows[0]):
        return None
    if any(cell != cell.strip() or re.fullmatch(r"[\d.]+,\d+", cell) for row in rows for cell in row) or not all(
        map(any, rows)
    ):
        return None
    frame = pd.read_csv(file, dtype=dtype, keep_default_na=False, na_values=[""])
    # Where pandas respells a cell, as in 007 or 2.0, the table is no longer the same one.
    if (
        frame.astype(str).where(frame.notna(), "").replace(r"\.0$", "", regex=True).values.tolist() != rows[1:]
        and dtype is None
    ):
        return None
    return frame.set_axis(range(1, len(frame) + 1))


@pytest.fixture(scope="session")
def rewrite(tmp_path_factory):
    program = tmp_path_factory.mktemp("read_csv") / "rewrite"
    source = Path(__file__).with_name("rewrite.cpp")
    subprocess.run([os.environ.get("CXX", "c++"), "-std=c++20", f"-I{ROOT}/include", source, "-o", program], check=True)
    return program


@pytest.mark.parametrize("name", CASES)
def test_every_way_in_agrees(name, rewrite, tmp_path, monkeypatch):
    shutil.copytree(CASES[name], tmp_path / "case", copy_function=shutil.copyfile)
    (tmp_path / "case").chmod(0o755)
    monkeypatch.chdir(tmp_path / "case")
    edges, pairs, *flags = arguments = arguments_of(CASES[name])
    options = keywords_of(flags)
    plans = [[]]
    if by_command(arguments, plans) != REFUSED:
        with warnings.catch_warnings(action="ignore"):
            problem = spih.check(edges, pairs, [], **options)._answer.problem
        plans.append(problem.project_ids(range(len(problem.costs))))
    expected = by_command(arguments, plans)

    assert by_python(edges, pairs, options, plans) == expected

    for dtype in (str, None):
        tables = {
            key: frame_of(file, dtype)
            for key, file in {"edges": edges, "pairs": pairs, **options}.items()
            if key in ("edges", "pairs", "upgrades", "nodes")
        }
        if Path(edges).name == "link.csv" or any(table is None for table in tables.values()):
            continue
        settings = options | tables
        for role, key, synonyms in (
            ("network", "edges", "link_?id|edge_?id|link|edge"),
            ("pairs", "pairs", "pair_?id"),
        ):
            for header in filter(re.compile(f"id|{synonyms}", re.IGNORECASE).fullmatch, tables[key]):
                settings["columns"] = {f"{role}.id": header} | settings["columns"]
        assert by_python(settings.pop("edges"), settings.pop("pairs"), settings, plans) == expected

    # A square table of trips has no room for the bounds that read_csv needs.
    if options.keys() <= {"columns", "directed", "bound"} and Path(edges).name != "link.csv" and name != "wide-od":
        if "bound" in options:  # read_csv has no such setting.
            frame_of(pairs, str).assign(bound=options["bound"]).to_csv(pairs := "bounded.csv", index=False)
        done = subprocess.run([rewrite, edges, pairs, *flags], capture_output=True, text=True, check=False)
        plain = ["plain-edges.csv", "plain-pairs.csv", "--nodes", "plain-nodes.csv"]
        assert (REFUSED if done.returncode == 2 else by_command(plain, plans, done.stdout.splitlines())) == expected


@pytest.mark.parametrize("script", sorted(FOLDERS[2].glob("*/case.py")), ids=lambda script: script.parent.name)
def test_a_case_that_judges_itself(script, monkeypatch):
    monkeypatch.chdir(script.parent)
    exec(script.read_text(), {})
