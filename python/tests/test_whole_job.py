"""From layers to reports and files, with what the command can be asked."""

import json
import pickle
import subprocess
import sys
import tarfile
from pathlib import Path

import geopandas as gpd
import nbclient
import nbformat
import pandas as pd
import pytest
import shapely

import spih


def test_geodataframes_give_what_their_files_do(layers):
    def points(name):
        table = pd.read_csv(name)
        return gpd.GeoDataFrame(
            table.drop(columns=["lon", "lat"]), geometry=gpd.points_from_xy(table.lon, table.lat), crs=4326
        )

    from_files = spih.prepare("roads.geojson", **layers)
    frames = {"origins": points("villages.csv").to_crs(32626), "facilities": pd.read_csv("services.csv")}
    from_frames = spih.prepare(gpd.read_file("roads.geojson"), **layers | frames)
    assert from_frames.pairs[["id", "weight"]].equals(from_files.pairs[["id", "weight"]])
    assert spih.solve(*from_frames, stretch=1.3).cost == pytest.approx(spih.solve(from_files, stretch=1.3).cost)
    assert from_frames.left_out["name"].tolist() == ["Moor House"]


def test_prepared_tables_may_be_changed_and_keep_their_map(layers):
    edges, pairs = flood = spih.prepare("roads.geojson", **layers, title="The delta", out="flood")
    plan = spih.solve(edges.assign(cost=2 * edges["cost"]), pairs, bound=float("inf"))
    assert plan.cost == pytest.approx(2 * spih.solve(flood, bound=float("inf")).cost)
    assert "The delta" in plan.to_html()
    assert "The delta" in pickle.loads(pickle.dumps(plan)).to_html()
    with pytest.raises(spih.InputError):
        plan.to_file("flood/edges.csv")


def test_who_is_cut_off(layers):
    plan = spih.solve(spih.prepare("roads.geojson", **layers), stretch=1.3, budget=0)
    assert (len(plan.cut_off), plan.cut_off["weight"].sum(), plan.cut_off_weight) == (7, 6600, 6600)
    assert "7 cut off" in str(plan)


def test_a_bad_keyword_of_prepare_is_named(layers):
    with pytest.raises(TypeError, match="Did you mean 'closed_above'"):
        spih.prepare("roads.geojson", close_above=1)
    with pytest.raises(spih.InputError, match="slow_above= must be less than closed_above="):
        spih.prepare("roads.geojson", **layers | {"slow_above": 9})


def test_a_geodataframe_has_its_map_in_every_output(ford, tmp_path):
    places = {"depot": (500000, 0), "ford": (500100, 50), "village": (500200, 0)}
    lines = [shapely.LineString([places[a], places[b]]) for a, b in zip(ford["from"], ford["to"], strict=True)]
    plan = spih.solve(gpd.GeoDataFrame(ford, geometry=lines, crs=32631), [("depot", "village", 20)], title="Fords")
    for name in ("plan.geojson", "plan.gpkg", "plan.csv", "plan.html"):
        plan.to_file(tmp_path / name)
    first = json.loads((tmp_path / "plan.geojson").read_text())["features"][0]
    assert first["geometry"]["coordinates"][0] == pytest.approx([3, 0])  # The middle of UTM zone 31.
    assert gpd.read_file(tmp_path / "plan.gpkg", layer=0).crs.to_epsg() == 32631
    assert pd.read_csv(tmp_path / "plan.csv")["project"].tolist() == ["a"]
    assert (tmp_path / "plan.html").read_text() == plan.to_html()
    assert "<iframe" in plan._repr_html_()
    assert "<iframe" not in spih.solve(ford, [("depot", "village", 20)])._repr_html_()


def test_crews_and_groups(ford):
    pairs = pd.DataFrame(
        {"source": ["depot", "ford"], "target": ["ford", "village"], "bound": [6, 8], "group": ["N", "S"]}
    )
    plan = spih.solve(ford.reset_index(drop=True).assign(work=[4, 9, 1]), pairs, crews=1)
    assert plan.schedule[["project", "start", "end"]].values.tolist() == [[0, 0, 4], [1, 4, 13]]
    assert (plan.wait, plan.pairs["met_at"].tolist()) == (17, [4, 13])
    assert plan.groups["weight"].tolist() == [1, 1]
    assert pickle.loads(pickle.dumps(plan)).wait == 17
    assert not hasattr(spih.solve(ford, pairs), "schedule")


def test_the_notebook(root, tmp_path):
    notebook = nbformat.read(root / "examples/flood.ipynb", as_version=4)
    (tmp_path / "delta").symlink_to(root / "examples/delta")
    nbclient.execute(notebook, cwd=tmp_path)
    pages = [
        out["data"].get("text/html", "") for cell in notebook.cells for out in cell.get("outputs", ()) if "data" in out
    ]
    assert any("<iframe" in page for page in pages)
    assert (tmp_path / "report.html").exists()


def test_the_source_archive_has_every_source(root, tmp_path):
    subprocess.run([sys.executable, "-m", "build", "--sdist", "--no-isolation", "-o", tmp_path, root], check=True)
    with tarfile.open(next(tmp_path.glob("*.tar.gz"))) as archive:
        packed = {name.split("/", 1)[1] for name in archive.getnames()}
    files = [
        file for folder in ("cli", "cmake", "include", "planner", "python") for file in (root / folder).rglob("*.*")
    ]
    sources = {str(file.relative_to(root)) for file in files if not {"tests", "__pycache__"} & set(file.parts)}
    assert not {source for source in sources - packed if Path(root, source).is_file()}
