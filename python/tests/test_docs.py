"""The page of docs and the example run as they are written."""

import re
import subprocess
import sys

import matplotlib.image
import networkx as nx
import osmnx as ox
import pytest


@pytest.fixture(autouse=True)
def no_screen(monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "agg")


def test_the_page(root, tmp_path, monkeypatch):
    city = nx.MultiDiGraph(nx.path_graph(12), crs="EPSG:4326")
    for node, data in city.nodes(data=True):
        data.update(x=node / 1000, y=0.0)
    for a, b, data in city.edges(data=True):
        data.update(osmid=min(a, b), length=111.0, highway="residential" if min(a, b) % 2 else "primary")
    ox.save_graphml(city, tmp_path / "city.graphml")
    (tmp_path / "examples").symlink_to(root / "examples")
    subprocess.run([sys.executable, root / "examples/delta/make_layers.py", tmp_path / "layers"], check=True)
    monkeypatch.chdir(tmp_path)

    names = {}
    for code in re.findall(r"```python\n(.*?)```", (root / "docs/python.md").read_text(), re.DOTALL):
        exec(code, names)
    assert "Valley Hospital" in (tmp_path / "report.html").read_text()
    assert names["reopened"].cost == 4 * 111
    assert 0 < names["half"].cost <= names["plan"].cost / 2
    assert max(plan.cost for plan in names["plans"]) <= names["one"].cost <= names["plan"].cost


def test_the_example_draws_the_repairs(root, tmp_path):
    subprocess.run([sys.executable, root / "examples/plan_map.py", tmp_path / "town.png"], check=True)
    pixels = (255 * matplotlib.image.imread(tmp_path / "town.png")[..., :3]).round()
    crimson = (pixels == (220, 20, 60)).all(axis=-1)
    assert crimson.sum() > 1000
