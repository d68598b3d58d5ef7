"""spih prepare on the many ways in which layers say one thing. The layouts are those of test_prepare.py."""

import json
import shutil
import zipfile

import pytest
from test_prepare import KM_EAST, about, band, degrees, extract, layers, line, needs_gdal_tools, needs_map_module

pytestmark = needs_map_module
__all__ = ["layers"]  # A fixture.


def warnings(result):
    return " ".join(text for text in result.stderr.splitlines() if text.startswith("Warning"))


# Places and gaps


def test_places_cut_a_bending_road_where_each_is_nearest(layers):
    layers.features("roads", line((0, 0), (3, 0), (3, 3), (6, 3)))
    places = {"a": (2.5, -0.1, 2.5), "b": (3.1, 1, 4), "c": (2.9, 1, 4), "corner": (3.1, -0.1, 3), "d": (5, 3.2, 8)}
    layers.points("villages", *((name, x, y, 1) for name, (x, y, _) in places.items()))
    layers.prepare()
    assert layers.minutes() == {name: about(minutes) for name, (*_, minutes) in places.items()}
    assert layers.numbers("km") == [about(km) for km in (2.5, 0.5, 1, 4, 1)]


def test_a_place_under_a_bridge_joins_its_end(layers):
    layers.features("roads", line((0, 0), (3, 0)), line((3, 0), (3.2, 0), bridge="yes"), line((3.2, 0), (6, 0)))
    layers.points("villages", ("Village", 3.15, 0.01, 1))
    layers.prepare()
    assert layers.minutes() == {"Village": about(3.2)}


def test_an_island_with_a_clinic_keeps_its_village_and_a_car_park_is_passed_over(layers):
    layers.features("roads", line((0, 0), (20, 0)), line((0, 0.1), (0.1, 0.1)), line((0, 5), (1, 5)))
    layers.points("clinics", ("Clinic", 0, 0.1, 0), ("Island Clinic", 0, 5, 0))
    layers.points("villages", ("Village", 6, 0, 1), ("Island", 1, 5, 1))
    layers.prepare()
    assert layers.minutes() == {"Village": about(6), "Island": about(1)}


def test_gaps_are_named_with_all_that_is_behind_them_and_join_closes_them(layers):
    layers.features("roads", line((0, 0), (3, 0)), line((3.004, 0), (6, 0)), line((5, 0.03), (5, 4)))
    layers.points("villages", ("Near", 1, 0, 1), ("East", 6, 0, 20), ("North", 5, 4, 300))
    result = layers.prepare()
    assert "4.0 m at 33.02697, 0.00000, with 7.0 km of road and 320 people behind it" in warnings(result)
    assert "No route:    2 places, with 320 people (East, North)" in result.stdout
    assert [(float(gap["metres"]), gap["weight_behind"]) for gap in layers.table("gaps")] == [(4, "320"), (30, "300")]
    assert {row["reason"] for row in layers.table("left_out")} == {"no route"}
    layers.prepare("--join", 5)
    assert layers.minutes() == {"Near": about(1), "East": about(6)}
    assert not warnings(layers.prepare("--join", 31))
    assert layers.minutes()["North"] == about(9)


def test_a_gap_with_a_long_way_round_is_named_and_a_short_spur_is_none(layers):
    round_about = line((0, 0), (0, 2), (6, 2), (6, 0))
    layers.features("roads", line((0, 0), (3, 0)), line((3.003, 0), (6, 0)), round_about, line((1, 0), (1, 0.005)))
    assert "1 gap: 3.0 m at 33.02696, 0.00000, with a long way round" in warnings(layers.prepare())
    assert layers.minutes() == {"Village": about(10)}
    layers.prepare("--join", 10)
    assert layers.minutes() == {"Village": about(6)}


def test_with_no_hazard_the_pieces_are_given_once(layers):
    assert "Pieces:      1 (the largest has 100% of the nodes)\n" in layers.prepare().stdout


# Bridges


@pytest.mark.parametrize(
    ("properties", "wet_km", "cost", "warns"),
    [
        ({"bridge": "Sim", "osmid": 1}, 1, 0, False),
        ({"bridge": "NULL"}, 1, 1, False),
        ({"bridge": "nein"}, 1, 1, False),
        ({"bridge": "causeway"}, 1, 1, False),
        ({"bridge": "ndiyo"}, 1, 1, True),
        ({"bridge": "yes"}, 1, 0, True),
        ({"bridge": "yes", "osmid": "[1, 2]"}, 1, 1, True),
        ({"bridge": "['yes', nan]"}, 1, 1, True),
        ({"bridge": "yes", "osmid": [1, 2]}, 0.05, 0, True),
        ({"bridge": "yes", "bridge_length": 400}, 1, 0.6, False),
        ({"bridge": "yes", "bridge_length": 400}, 0.3, 0, False),
    ],
)
def test_only_a_real_bridge_is_spared_and_only_for_its_length(layers, properties, wet_km, cost, warns):
    layers.features("roads", line((0, 0), (6, 0), **properties))
    layers.features("flood", band(2, 2 + wet_km))
    assert ("bridge" in warnings(layers.prepare("--hazard", "flood.geojson"))) == warns
    assert layers.numbers("cost") == [about(cost)]


# OpenStreetMap


def short_cut(layers, way_tags, node_tags=None):
    """From the village, 4 km by the way under test, or 6 km round by the north. Returns the minutes."""
    nodes = {
        1: (0, 0, {"amenity": "hospital"}),
        2: (2, 0, node_tags or {}),
        3: (4, 0, {"place": "village", "name": "V"}),
    }
    nodes |= {4: (0, 1, {}), 5: (4, 1, {})}
    ways = [([3, 2, 1], way_tags), ([1, 4, 5, 3], {"highway": "primary"})]
    (layers.folder / "map.osm").write_text(extract(nodes, ways))
    layers.prepare(roads="map.osm", places=[])
    return layers.minutes()["V"]


@pytest.mark.parametrize(
    ("tags", "minutes"),
    [
        ("motor_vehicle=no", 6),
        ("access=private", 6),
        ("access=no motorcar=yes", 4),
        ("access=yes vehicle=agricultural", 6),
        ("access=destination", 4),
        ("motor_vehicle:forward=no", 6),
        ("motor_vehicle:backward=no", 4),
        ("oneway=reversed", 6),
        ("smoothness=impassable", 6),
        ("maxwidth=1.2", 6),
        ("maxspeed=DE:urban", 4.8),
        ("maxspeed:forward=48 maxspeed:backward=120", 5),
        ("maxspeed=48 maxspeed:backward=120", 5),
        ("oneway=yes maxspeed=20 maxspeed:forward=120", 2),
        ("highway= route=ferry duration=0:05", 5),
        ("highway= route=ferry duration=PT3M motorcar=yes foot=yes", 3),
        ("highway= route=ferry duration=3 foot=yes", 6),
        ("highway= route=ferry duration=3 motor_vehicle=no", 6),
    ],
)
def test_a_way_is_read_as_a_cars_router_reads_it(layers, tags, minutes):
    assert short_cut(layers, {"highway": "primary"} | dict(tag.split("=") for tag in tags.split())) == about(minutes)


@pytest.mark.parametrize(
    ("tags", "minutes"),
    [
        ("barrier=gate", 4),
        ("barrier=block", 6),
        ("barrier=gate locked=yes", 6),
        ("barrier=gate access=private", 6),
        ("barrier=bollard motor_vehicle=yes", 4),
    ],
)
def test_a_barrier_stops_a_car_unless_it_opens_and_is_no_gap(layers, tags, minutes):
    assert short_cut(layers, {"highway": "primary"}, dict(tag.split("=") for tag in tags.split())) == about(minutes)
    assert not layers.table("gaps")


@pytest.mark.parametrize(("speed", "minutes"), [("walk", 72), ("DE:zone30", 12), ("DE:zone:20", 18), ("none", 6)])
def test_a_speed_may_be_a_word(layers, speed, minutes):
    layers.features("roads", line((0, 0), (6, 0), maxspeed=speed))
    layers.prepare()
    assert layers.minutes() == {"Village": about(minutes)}


def test_a_private_road_serves_the_places_on_it(layers):
    layers.features("roads", line((0, 0), (3, 0)), line((3, 0), (6, 0), access="private"))
    layers.prepare()
    assert layers.minutes() == {"Village": about(6)}


def test_a_road_with_two_speeds_is_repaired_once(layers):
    layers.features("roads", line((0, 0), (6, 0), other_tags='"maxspeed:backward"=>"30"'))
    layers.features("flood", band(2, 3))
    layers.prepare("--hazard", "flood.geojson")
    answer = layers.spih.json("solve", "out/edges.csv", "out/pairs.csv", "--bound", "inf")
    assert (answer["cost"], len(answer["upgrades"]), answer["pairs"][0]["distance"]) == (about(1), 2, about(12))


@pytest.mark.parametrize(
    "properties",
    [
        {"highway": "(2:primary,footway)"},
        {"highway": "{primary,steps}"},
        {"highway": "primary;path"},
        {"other_tags": '"name:en"=>"A \\"B\\"","motor_vehicle"=>"no"'},
        {"other_tags": '"oneway"=>"yes"'},
        {"oneway": "FT"},
        {"dir": "forward"},
        {"cost": 1, "reverse_cost": -1},
    ],
)
def test_a_layer_has_many_ways_to_shut_a_short_cut(layers, properties):
    layers.features("roads", line((0, 0), (0, 1), (6, 1), (6, 0)), line((0, 0), (6, 0), **properties))
    layers.prepare()
    assert layers.minutes() == {"Village": about(8)}


# Lists of places


@pytest.mark.parametrize(
    ("text", "weight"),
    [
        ("Name\tLongitude (deg)\tLatitude (deg)\tPop\nV\t33.0539\t0\t12 500\n", 12500),
        ("name;lon;lat;population\nV;33,0539;0,0;1.250,5\n", 1250.5),
        ("name;lon;lat;population\nV;33,0539;0,0;12,5\n", 12.5),
        ("name,lon,lat,demand\nV,33°03'14\"E,0°00'00\"S,7\n", 7),
        ("name,_site_longitude,_site_latitude\nV,E 33 3.234,N 0\n", 1),
        ("name,x,y,lon,lat\nV,505998,0,33.0539,0\n", 1),
        ('name,wkt,population\nV,POINT (33.0539 0),"1,250"\n', 1250),
    ],
)
def test_a_list_of_places_takes_many_spellings(layers, write, text, weight):
    write(villages=text)
    assert not warnings(layers.prepare())
    assert layers.minutes() == {"V": about(6)}
    assert float(layers.table("pairs")[0]["weight"]) == weight


@pytest.mark.parametrize("cell", ["NaN", "inf", "1e300", "", "east", "33.05N", "33 61", "33..5", "1,2,3"])
def test_a_place_with_no_readable_position_is_left_out_aloud(layers, write, cell):
    write(villages=f'name,lon,lat\nLost,"{cell}",0\nV,33.0539,0\n')
    assert "1 feature, such as line 2" in warnings(layers.prepare())
    assert layers.minutes() == {"V": about(6)}


def test_sql_compares_the_numbers_of_a_list_as_numbers(layers):
    layers.points("villages", ("Small", 6, 0, 90), ("Large", 3, 0, 1000))
    layers.prepare("--origins-where", "population > 100")
    assert list(layers.minutes()) == ["Large"]


@needs_gdal_tools
def test_the_sheet_with_positions_is_found_in_a_workbook(layers, write):
    write(notes="about,year\nThe census of the district,2020\n")
    layers.gdal("ogr2ogr", "-nln", "Notes", "book.xlsx", "notes.csv")
    layers.gdal("ogr2ogr", "-update", "-nln", "Data", "book.xlsx", "villages.csv")
    layers.prepare(places=["--origins", "book.xlsx", "--facilities", "clinics.csv"])
    assert layers.minutes() == {"Village": about(6)}


def test_every_kind_of_layer_may_be_zipped(layers):
    layers.raster([0, 0, 1, 0, 0, 0])
    for name in ("roads.geojson", "villages.csv", "flood.asc"):
        with zipfile.ZipFile(layers.folder / f"{name.split('.')[0]}.zip", "w") as archive:
            archive.write(layers.folder / name, f"data/{name}")
            archive.writestr("README.txt", "Not a layer.")
            archive.writestr(f"__MACOSX/data/._{name}", "Nor this.")
    places = ["--origins", "villages.zip", "--facilities", "clinics.csv"]
    layers.prepare("--hazard", "flood.zip", roads="roads.zip", places=places)
    assert layers.numbers("cost") == [about(1)]
    (layers.folder / "roads.zip").write_bytes(b"PK and no more")
    assert "roads.zip: this zip file is empty or damaged" in layers.prepare(roads="roads.zip", exits=2).stderr


# Hazards


def stack(layers, *bands):
    """flood.vrt, with a band for each (depths, XML)."""
    x, y = degrees(0, -0.5)
    text = f"<GeoTransform>{x},{1 / KM_EAST},0,{y + 1 / KM_EAST},0,{-1 / KM_EAST}</GeoTransform>"
    for number, (depths, details) in enumerate(bands, 1):
        layers.raster(depths)
        shutil.move(layers.folder / "flood.asc", layers.folder / f"{number}.asc")
        source = f'<SimpleSource><SourceFilename relativeToVRT="1">{number}.asc</SourceFilename></SimpleSource>'
        text += f'<VRTRasterBand dataType="Float32" band="{number}">{details}{source}</VRTRasterBand>'
    (layers.folder / "flood.vrt").write_text(f'<VRTDataset rasterXSize="6" rasterYSize="1">{text}</VRTDataset>')


@pytest.mark.parametrize(
    ("names", "pick", "km", "warning"),
    [
        (("day 1", "day 2"), "", 3, ""),
        (("", ""), "", 3, "as if they were steps in time"),
        (("velocity", "depth"), "", 2, 'only band 2 "depth" is read'),
        (("velocity", "depth"), ":1", 1, ""),
        (("velocity", "depth"), ":Depth", 2, ""),
    ],
)
def test_a_band_is_picked_or_steps_in_time_give_their_greatest(layers, names, pick, km, warning):
    first, second = (f"<Description>{name}</Description>" for name in names)
    stack(layers, ([0, 1, 0, 0, 0, 0], first), ([0, 0, 0, 1, 1, 0], second))
    said = warnings(layers.prepare("--hazard", f"flood.vrt{pick}"))
    assert (warning in said, bool(said), layers.numbers("cost")) == (True, bool(warning), [about(km)])
    assert "Its bands are 1" in layers.prepare("--hazard", "flood.vrt:3", exits=2).stderr


@pytest.mark.parametrize(
    ("depths", "details", "threshold", "km", "warning"),
    [
        ([0, 100, 400, 0, 0, 0], "<UnitType>mm</UnitType>", 0.3, 1, "as 300 mm"),
        ([0, 10, 40, 0, 0, 0], "<UnitType>cm</UnitType>", 30, 1, ""),
        ([0, 10, 40, 0, 0, 0], "<Description>depth (cm)</Description>", 0.3, 1, "as 30 cm"),
        ([0, 0.5, 2, 0, 0, 0], "<UnitType>ft</UnitType>", 1, 1, "read in feet"),
        ([9999, 0.1, 2, 9999, 0, 0], "", 0.3, 1, "fill value"),
        ([0, 255, 0, 0, 0, 0], "", 0, 1, ""),
        ([0, 255, 250, 0, 0, 0], "", 30, 2, ""),
        ([0, 3, 0, 0, 0, 0], "<Description>water level</Description>", 0.3, 1, "is read as a depth"),
    ],
)
def test_a_unit_a_fill_value_or_a_level_is_noticed(layers, depths, details, threshold, km, warning):
    stack(layers, (depths, details))
    said = warnings(layers.prepare("--hazard", "flood.vrt", "--closed-above", threshold))
    assert (warning in said, bool(said), layers.numbers("cost")) == (True, bool(warning), [about(km)])


@needs_gdal_tools
@pytest.mark.parametrize("kept", [6, 100, -4])
def test_a_raster_that_is_cut_short_gives_its_own_error(layers, kept):
    layers.raster([0, 0, 1, 0, 0, 0])
    layers.gdal("gdal_translate", "flood.asc", "flood.tif")
    file = layers.folder / "flood.tif"
    file.write_bytes(file.read_bytes()[:kept])
    said = layers.prepare("--hazard", "flood.tif", exits=2).stderr
    assert "raster" in said
    assert "features" not in said


@pytest.mark.parametrize(
    ("wet", "dry", "options", "km", "warning"),
    [
        ({"depth": 1}, {"depth": 0}, [], 1, ""),
        ({"inundated": "yes"}, {"inundated": "no"}, ["--closed-above", 2], 1, ""),
        ({"DN": 1}, {"DN": 0}, [], 1, ""),
        ({"depth": -9999}, {"depth": 0.1}, ["--closed-above", 0.3], 1, "depth is missing for 1 area"),
        ({"depth_cm": 50}, {"depth_cm": 10}, ["--closed-above", 0.3], 1, "as 30 cm"),
        ({"state": "wet"}, {"state": "dry"}, [], 3, "--hazard-column state"),
        ({"state": "wet"}, {"state": "dry"}, ["--hazard-column", "state"], 1, ""),
    ],
)
def test_polygons_may_be_dry_or_of_unknown_depth(layers, wet, dry, options, km, warning):
    layers.features("flood", band(1, 2, **wet), band(3, 5, **dry))
    said = warnings(layers.prepare("--hazard", "flood.geojson", *options))
    assert (warning in said, bool(said), layers.numbers("cost")) == (True, bool(warning), [about(km)])


def test_a_road_along_an_outline_is_dry(layers):
    area = band(1, 2)
    area["geometry"]["coordinates"] = [[degrees(*point) for point in [(1, 0), (2, 0), (2, 1), (1, 1), (1, 0)]]]
    layers.features("flood", area)
    layers.prepare("--hazard", "flood.geojson")
    assert layers.minutes() == {"Village": about(6)}
    assert sum(json.loads((layers.folder / "out/about.json").read_text())["hazards"][0]["runs"][::2]) > 0
