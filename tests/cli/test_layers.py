"""Map layers as other people's tools write them. Each folder of layers/ has one kind, with its right cost."""

import json
import shutil
from pathlib import Path

import pytest
from test_prepare import needs_map_module

pytestmark = needs_map_module
HERE = Path(__file__).parent
# The data does not hold the right cost, so these must say why, as a warning or a refusal.
UNKNOWABLE = {"digitising-gap", "netcdf-variable-not-named", "raster-is-a-picture", "raster-water-level"}
# These are read rightly, but by a guess that the user should hear of.
GUESSED = {
    "osmnx-merged-bridge",
    "polygons-depth-missing",
    "raster-fill-undeclared",
    "raster-states-its-unit",
    "vertex-not-a-number",
}


def doubts(result):
    return " ".join(line for line in result.stderr.splitlines() if line.startswith(("Warning", "spih: ")))


@pytest.mark.parametrize("folder", sorted((HERE / "layers").iterdir()), ids=lambda folder: folder.name)
def test_layer(spih, folder):
    shutil.copytree(folder, spih.folder, dirs_exist_ok=True)
    expected = json.loads((folder / "expected.json").read_text())
    said = doubts(spih(*expected["prepare"], exits=None))
    if folder.name in UNKNOWABLE | GUESSED:
        assert any(word in said for word in expected["either"]), said
    else:
        assert not said
    if folder.name not in UNKNOWABLE:
        assert spih.json(*expected["command"])["cost"] == pytest.approx(expected["cost"], rel=0.025)


def prepare(spih, folder, command):
    shutil.copytree(HERE / "files" / folder, spih.folder, dirs_exist_ok=True)
    return spih("prepare", *command.split(), "--out", "out")


@pytest.mark.parametrize(
    ("folder", "raster", "km"),
    [("raster-nodata-rounded", "fltmax.tif", 0.2), ("raster-int8", "i8.tif", 0.2), ("raster-global", "glob3.tif", 1.0)],
)
def test_a_raster_is_read_through_its_mask_and_may_cover_the_globe(spih, folder, raster, km):
    result = prepare(spih, folder, f"roads.geojson --origins o.csv --facilities f.csv --hazard {raster}")
    assert f"Hit:         {km} km" in result.stdout
    assert not doubts(result)


def test_overruling_the_system_of_the_roads_is_a_warning_and_one_layer_can_be_given_its_own(spih):
    def first_node():
        return [float(cell) for cell in (spih.folder / "out/nodes.csv").read_text().splitlines()[1].split(",")[1:3]]

    layers = "arc.gpkg --origins outm.csv --facilities f.csv"
    assert "is overruled" in doubts(prepare(spih, "crs-overrules-roads", f"{layers} --crs EPSG:32736"))
    assert first_node() != pytest.approx([30.0005, -1.005], abs=1e-3)
    assert not doubts(prepare(spih, "crs-overrules-roads", f"{layers} --crs-of origins=EPSG:32736"))
    assert first_node() == pytest.approx([30.0005, -1.005], abs=1e-4)


def test_the_line_of_a_mixed_layer_is_read(spih):
    result = prepare(spih, "mixed-layer", "mixed.geojson --origins o.csv --facilities f.csv")
    assert "1.0 km in 1 link" in result.stdout
    assert not doubts(result)


def test_a_note_counts_the_ways_that_lack_nodes(spih):
    assert "missing from it: 1 way (w9, trunk)" in prepare(spih, "osm-missing-node", "miss.osm").stderr
