"""spih prepare, on small layers near the equator whose right answers can be worked out by hand."""

import csv
import json
import math
import os
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
MODULE = Path(os.environ.get("SPIH", ROOT / "build/bin/spih")).resolve().parents[1] / "lib/spih/maps.so"
needs_map_module = pytest.mark.skipif(not os.environ.get("CI") and not MODULE.exists(), reason="needs the map module")
pytestmark = needs_map_module
needs_gdal_tools = pytest.mark.skipif(not shutil.which("ogr2ogr"), reason="needs GDAL's programs")

# The layers are laid out in km from 33° east on the equator, where WGS 84 has these km to a degree.
KM_EAST, KM_NORTH = 111.31949, 110.57428
PLACES = ["--origins", "villages.csv", "--facilities", "clinics.csv"]


def degrees(x, y):
    return [33 + x / KM_EAST, y / KM_NORTH]


def line(*points, **properties):
    geometry = {"type": "LineString", "coordinates": [degrees(*point) for point in points]}
    return {"type": "Feature", "properties": {"highway": "primary"} | properties, "geometry": geometry}


def band(west, east, **properties):
    ring = [degrees(*point) for point in [(west, -1), (east, -1), (east, 1), (west, 1), (west, -1)]]
    return {"type": "Feature", "properties": properties, "geometry": {"type": "Polygon", "coordinates": [ring]}}


class Layers:
    """By default, a road of 6 km that takes a minute a km, with a village at its east end and a clinic at its west."""

    def __init__(self, spih):
        self.spih = spih
        self.folder = spih.folder
        self.features("roads", line((0, 0), (6, 0), name="Main Road"))
        self.points("villages", ("Village", 6, 0, 100))
        self.points("clinics", ("Clinic", 0, 0, 0))

    def features(self, name, *features):
        (self.folder / f"{name}.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))

    def points(self, name, *places):
        rows = [",".join(map(str, [place, *degrees(x, y), people])) for place, x, y, people in places]
        (self.folder / f"{name}.csv").write_text("\n".join(["name,lon,lat,population", *rows]), encoding="utf-8")

    def raster(self, depths, west=0):
        """One row of cells, each 1 km wide."""
        x, y = degrees(west, -0.5)
        head = f"ncols {len(depths)}\nnrows 1\nxllcorner {x}\nyllcorner {y}\ncellsize {1 / KM_EAST}\nNODATA_value 99\n"
        (self.folder / "flood.asc").write_text(head + " ".join(f"{depth:.2f}" for depth in depths) + "\n")

    def gdal(self, *command):
        subprocess.run(command, cwd=self.folder, check=True, capture_output=True)

    def prepare(self, *options, roads="roads.geojson", places=PLACES, exits=0):
        return self.spih("prepare", roads, *places, *options, "--out", "out", exits=exits)

    def table(self, name="edges"):
        with (self.folder / f"out/{name}.csv").open(encoding="utf-8-sig") as file:
            return list(csv.DictReader(file))

    def numbers(self, column):
        return [float(row[column]) for row in self.table()]

    def minutes(self):
        """From each village, before any repair."""
        answer = self.spih.json("solve", "out/edges.csv", "out/pairs.csv", "--bound", "inf")
        return {pair["id"]: pair["distance_before"] for pair in answer["pairs"]}


@pytest.fixture
def layers(spih):
    return Layers(spih)


def about(number):
    return pytest.approx(number, abs=0.02)


def test_a_raster_closes_the_deep_part_and_costs_the_damaged_length(layers):
    layers.raster([0, 0.2, 0.8, 0.3, 99, 0])
    printed = layers.prepare("--hazard", "flood.asc", "--closed-above", 0.3).stdout
    (edge,) = layers.table()
    assert (edge["length"], edge["name"], edge["hazard"]) == ("inf", "Main Road", "0.8")
    assert (float(edge["upgraded_length"]), float(edge["cost"])) == (about(6), about(1))
    assert "6.0 km in 1 link" in printed
    assert "Cut off:     1 place, with 100 people (Village)" in printed


def test_only_the_wet_part_is_slow_and_rates_give_the_cost(layers, write):
    layers.raster([0, 0.2, 0.2, 0, 0, 0])
    write(rates="class,rate\nprimary,1000\n*,1\n")
    layers.prepare("--hazard", "flood.asc", "--slow-above", 0.1, "--rates", "rates.csv")
    assert layers.numbers("length") == [pytest.approx(4 + 12, abs=0.1)]
    assert layers.numbers("cost") == [pytest.approx(2000, abs=20)]


@needs_gdal_tools
def test_each_layer_may_have_its_own_format_and_system(layers):
    layers.raster([0, 0, 1, 1, 0, 0])
    layers.gdal("gdalwarp", "-s_srs", "EPSG:4326", "-t_srs", "EPSG:3857", "-tr", "10", "10", "flood.asc", "flood.tif")
    layers.gdal("ogr2ogr", "-t_srs", "EPSG:32636", "roads.shp", "roads.geojson")
    layers.prepare("--hazard", "flood.tif", roads="roads.shp")
    assert (layers.numbers("upgraded_length"), layers.numbers("cost")) == ([about(6)], [about(2)])

    (layers.folder / "roads.prj").unlink()
    assert "coordinate system is unknown" in layers.prepare(roads="roads.shp", exits=2).stderr
    layers.prepare("--crs", "32636", roads="roads.shp")
    assert layers.minutes() == {"Village": about(6)}


@needs_gdal_tools
def test_degrees_that_claim_to_be_metres_are_read_as_degrees_with_a_warning(layers):
    layers.gdal("ogr2ogr", "-a_srs", "EPSG:32736", "roads.gpkg", "roads.geojson")
    assert "Warning: roads.gpkg: it claims to be in WGS 84 / UTM zone 36S" in layers.prepare(roads="roads.gpkg").stderr
    assert layers.numbers("km") == [about(6)]
    layers.prepare("--strict", roads="roads.gpkg", exits=2)


@pytest.mark.parametrize(
    ("options", "km"),
    [([], 3), (["--closed-above", 0.5], 1), (["--hazard-where", "depth < 0.5"], 2)],
)
def test_overlapping_polygons_count_once_and_may_have_depths(layers, options, km):
    layers.features(
        "flood", band(1, 3, depth=0.2), band(3, 4, depth=0.9), band(1.5, 2.5, depth=0.1), band(6, 7, depth=2)
    )
    layers.prepare("--hazard", "flood.geojson", *options)
    assert layers.numbers("cost") == [about(km)]


def test_a_stream_narrower_than_a_step_still_closes_a_road(layers):
    layers.features("flood", band(2.003, 2.005))
    layers.prepare("--hazard", "flood.geojson")
    assert layers.minutes() == {"Village": None}


def test_a_column_is_a_hazard_and_bridges_stay_open_unless_told(layers):
    layers.features("roads", line((0, 0), (2, 0), depth=None), line((2, 0), (6, 0), depth=1, bridge="yes"))
    layers.prepare("--hazard", "depth")
    assert layers.minutes() == {"Village": about(6)}
    layers.prepare("--hazard-column", "depth", "--close-bridges")
    assert layers.numbers("cost") == [0, about(4)]


@pytest.mark.parametrize(
    ("side_road", "options", "minutes"),
    [
        (line((3, 2), (3, -1)), [], 5),
        (line((3, 2), (3, 0.0005)), [], 5),
        (line((3, 2), (3, 0.005)), [], 9),
        (line((3, 2), (3, -1)), ["--keep-crossings"], 9),
        (line((3, 2), (3, -1), bridge="viaduct"), [], 9),
        (line((3, 2), (3, -1), tunnel=True), [], 9),
        (line((3, 2), (1, 0), (1, -1)), ["--keep-crossings"], math.sqrt(8) + 1),
        (line((3, 2), (1, 0), (1, -1), bridge="yes"), [], 9),
        (line((3, 2), (3, 0), bridge="yes"), [], 5),
        (line((3, 2), (3, 0), oneway="yes"), [], 5),
        (line((3, 2), (3, 0), oneway="-1"), [], 9),
        (line((3, 0), (3, 2), oneway="yes"), ["--two-way"], 5),
        (line((3, 2), (3, 0), highway="footway"), [], 9),
        (line((3, 2), (3, 0), highway="tertiary_link"), [], 6),
        (line((3, 2), (3, 0), maxspeed="15 mph"), [], 3 + 120 / 24.14),
    ],
)
def test_a_side_road_joins_where_a_car_could_turn(layers, side_road, options, minutes):
    """Without the side road, the way from the village is round by the east."""
    layers.features("roads", line((0, 0), (1, 0), (5, 0), (5, 2), (4, 2)), line((4, 2), (3.5, 2), (3, 2)), side_road)
    layers.points("villages", ("Village", 3, 2, 1))
    layers.prepare(*options)
    assert layers.minutes() == {"Village": about(minutes)}


def test_named_ends_hold_whichever_way_a_line_is_drawn_and_a_twin_counts_once(layers):
    first, second = line((2, 0), (0, 0), u=10, v=20.0), line((2, 0), (6, 0), u=30, v=20.0)
    layers.features("roads", first, second, line((6, 0), (2, 0), u=30, v=20.0))
    layers.prepare()
    assert [(pair["source"], pair["target"]) for pair in layers.table("pairs")] == [("30", "10")]
    assert sum(layers.numbers("km")) == about(6)


def test_speeds_come_from_the_users_table_and_a_guess_is_a_warning(layers, write):
    layers.features("roads", line((0, 0), (6, 0), highway="Gravel"))
    assert "Warning: roads.geojson: no speed is known for 1 line (Gravel 1)" in layers.prepare().stderr
    write(speeds="class;speed\ngravel;12,5\n")
    assert "Warning" not in layers.prepare("--speeds", "speeds.csv").stderr
    assert layers.minutes() == {"Village": about(28.8)}


def test_places_join_a_long_road_keep_their_names_and_are_listed_if_too_far(layers):
    layers.points("villages", ("São José", 6, 0.1, 10), ("São José", 2.5, 0.3, 20), ("Far", 3, 4, 30))
    assert "Too far:     1 place, with 30 people (Far)" in layers.prepare().stdout
    assert layers.minutes() == {"São José": about(6), "São José (2)": about(2.5)}
    assert [(row["name"], row["weight"]) for row in layers.table("left_out")] == [("Far", "30")]
    assert "Too far from the network" in layers.spih("solve", "out/edges.csv", "out/pairs.csv", "--stretch", 1).stdout


def test_a_filter_picks_the_facilities(layers):
    layers.points("clinics", ("Clinic", 0, 0, 0), ("School", 6, 0, 0))
    for where in ("name=Clinic,Hospital", "name <> 'School'"):
        layers.prepare("--facilities-where", where)
        assert layers.minutes() == {"Village": about(6)}


def extract(nodes, ways):
    def tags(pairs):
        return "".join(f'<tag k="{key}" v="{value}"/>' for key, value in pairs.items())

    text = '<osm version="0.6">'
    for number, (refs, pairs) in enumerate(ways, 1):  # Before the nodes, as some exports put them.
        text += f'<way id="{number}">' + "".join(f'<nd ref="{ref}"/>' for ref in refs) + tags(pairs) + "</way>"
    for number, (x, y, pairs) in nodes.items():
        lon, lat = degrees(x, y)
        text += f'<node id="{number}" lon="{lon:.7f}" lat="{lat:.7f}">{tags(pairs)}</node>'
    return text + "</osm>"


def test_an_extract_is_enough_alone(layers):
    nodes = {1: (0, 0, {}), 2: (2, 0, {}), 3: (3, 0, {"ford": "yes"}), 4: (4, 0, {}), 5: (2, 1, {})}
    nodes |= {6: (4, 0.1, {"place": "village", "name": "East"}), 7: (2, 1.1, {"place": "hamlet"})}
    nodes |= {10: (-0.1, 0.1, {}), 11: (0.1, 0.1, {}), 12: (0, 0.2, {})}
    ways = [([1, 2, 3, 4, 99], {"highway": "primary"}), ([2, 5], {"highway": "track"}), ([5, 4], {"highway": "path"})]
    ways.append(([10, 11, 12, 10], {"amenity": "hospital", "name": "General"}))
    (layers.folder / "map.osm").write_text(extract(nodes, ways))
    layers.prepare("--hazard", "map.osm", roads="map.osm", places=[])
    assert layers.minutes() == {"East": None, "Place n7": about(4 + 2)}
    assert {node["id"]: node["name"] for node in layers.table("nodes")}["1"] == "General"
    assert "OpenStreetMap contributors" in (layers.folder / "out/about.json").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("roads", "options", "cause"),
    [
        ("absent.gpkg", [], "absent.gpkg: there is no such file"),
        ("absent.osm.pbf", [], "absent.osm.pbf: there is no such file"),
        ("broken.osm.pbf", [], "broken.osm.pbf: it cannot be read as OpenStreetMap"),
        ("roads.geojson:streets", [], 'it has no layer "streets". Its layers are "roads"'),
        ("villages.csv", [], "it has no layer of lines"),
        ("roads.geojson", ["--hazard", "flood.asc"], "flood.asc: this raster misses the roads"),
        ("roads.geojson", ["--hazard", "flood.geojson"], "flood.geojson: its areas miss the roads"),
        ("roads.geojson", ["--hazard", "depth"], 'there is no column "depth". Its columns are highway, name'),
        ("roads.geojson", ["--hazard", "name"], 'the hazard "Main Road" is neither a number'),
        ("roads.geojson", ["--crs", "EPSG:1"], 'the coordinate system "EPSG:1" is unknown'),
        ("roads.geojson", ["--crs", "EPSG:3857"], "clinics.csv: none of its places is within 1000 m"),
        ("roads.geojson", ["--origins-where", "size > 3"], 'the filter "size > 3" cannot be applied'),
        ("roads.geojson", ["--origins-where", "name=Town"], "no feature passes the filter"),
        ("roads.geojson", ["--weight", "name"], 'line 2, column name: "Village" is not a number'),
        ("roads.geojson", ["--closed-above", 1], "there is no hazard"),
    ],
)
def test_a_refusal_names_its_cause_and_writes_nothing(layers, roads, options, cause):
    layers.raster([1], west=50)
    layers.features("flood", band(50, 51))
    (layers.folder / "broken.osm.pbf").write_text("not an extract")
    assert cause in layers.prepare(*options, roads=roads, exits=2).stderr
    assert not (layers.folder / "out").exists()


def test_the_command_starts_without_gdal_and_finds_the_module_beside_itself(layers):
    assert "gdal" not in subprocess.run(["ldd", layers.spih.path], capture_output=True, text=True).stdout
    (layers.folder / "bin").mkdir()
    layers.spih.path = Path(shutil.copy(layers.spih.path, layers.folder / "bin"))
    assert "needs spih's map module" in layers.prepare(exits=2).stderr
    shutil.copytree(MODULE.parent, layers.folder / "lib/spih")
    layers.prepare()
