"""Fixtures for the end-to-end tests, which run the built command: $SPIH, or else build/bin/spih."""

import json
import os
import random
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


class Spih:
    """Runs the command in the test's own folder."""

    def __init__(self, folder):
        self.path = Path(os.environ.get("SPIH", ROOT / "build/bin/spih")).resolve()
        self.folder = folder

    def command(self, *arguments):
        return [str(self.path), *map(str, arguments)]

    def __call__(self, *arguments, exits=0, **options):
        """Returns the finished process. Fails the test at another exit code, unless `exits` is None."""
        options = {"cwd": self.folder, "capture_output": True, "encoding": "utf-8", "timeout": 300} | options
        result = subprocess.run(self.command(*arguments), check=False, **options)
        assert exits is None or result.returncode == exits, f"exit {result.returncode}: {result.stderr}"
        return result

    def json(self, *arguments, exits=0):
        return json.loads(self(*arguments, "--json", exits=exits).stdout)


@pytest.fixture
def spih(tmp_path):
    return Spih(tmp_path)


@pytest.fixture
def write(tmp_path):
    """write(edges="...", pairs="...") saves edges.csv and pairs.csv in the test's folder, and returns their paths."""

    def save(**tables):
        for name, text in tables.items():
            (tmp_path / f"{name}.csv").write_text(text, encoding="utf-8", newline="")
        return [tmp_path / f"{name}.csv" for name in tables]

    return save


@pytest.fixture(scope="session")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not chromium:
        pytest.skip("needs Chromium")
    with pytest.importorskip("playwright.sync_api").sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=chromium)


@pytest.fixture
def open_page(browser, tmp_path):
    """Opens a file of the test's folder. The test fails at any console error, or any request for something else."""
    page = browser.new_page(viewport={"width": 1200, "height": 1000}, offline=True)
    faults, opened = [], []
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(error))
    page.on("request", lambda request: request.url in opened or faults.append(request.url))

    def go(file):
        opened.append((tmp_path / file).as_uri())
        page.goto(opened[-1])
        return page

    yield go
    page.close()
    assert faults == []


@pytest.fixture
def report(spih, open_page):
    """Runs the command and opens its report."""

    def run(*arguments, exits=0):
        spih(*arguments, "--out", "report.html", exits=exits)
        return open_page("report.html")

    return run


@pytest.fixture
def paper():
    """The paper's worked example, with its ties broken."""
    return [ROOT / "tests/cli/paper/edges.csv", ROOT / "tests/cli/paper/pairs.csv"]


@pytest.fixture
def town():
    folder = ROOT / "examples/town"
    return [folder / "edges.csv", folder / "pairs.csv", "--nodes", folder / "nodes.csv"]


@pytest.fixture
def hard(write):
    """A grid with a first plan within reach, and a proof far out of it."""
    draw = random.Random(1)
    side = 22
    edges = "from,to,length,upgraded_length,cost\n"
    for x in range(side):
        for y in range(side):
            edges += f"{x}_{y},{x + 1}_{y},30,10,{draw.randint(50, 150)}\n"
            edges += f"{x}_{y},{x}_{y + 1},30,10,{draw.randint(50, 150)}\n"
    pairs = "source,target,bound\n"
    for _ in range(60):
        x, y, u, v = (draw.randrange(side) for _ in range(4))
        pairs += f"{x}_{y},{u}_{v},{17 * (abs(x - u) + abs(y - v))}\n"
    return write(edges=edges, pairs=pairs)
