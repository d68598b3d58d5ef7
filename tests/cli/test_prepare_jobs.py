"""spih prepare on what analysts hold: people as a raster, options, structures, several floods and districts."""

import json
import shutil

import pytest
from test_prepare import about, band, degrees, layers, line, needs_map_module

pytestmark = needs_map_module
__all__ = ["layers"]  # A fixture.
TABLES = ["out/edges.csv", "out/pairs.csv"]
CELLS = ["--origins", "people.asc", "--facilities", "clinics.csv"]


def people(layers, counts):
    """One row of cells of a km, whose centres are on y = 0."""
    layers.raster(counts)
    shutil.move(layers.folder / "flood.asc", layers.folder / "people.asc")


def plan(answer):
    return answer["cost"], sorted(project["id"] for project in answer["projects"])


def test_cells_walk_to_the_road_and_those_out_of_reach_stay_in_the_total(layers):
    layers.features("roads", line((0, 1), (3, 1)))
    layers.points("clinics", ("Clinic", 0, 1, 0))
    people(layers, [0, 20, 99, 0, 0, 0, 0, 0, 0, 7.5] + [0] * 60 + [3, 4])
    layers.prepare(places=CELLS)
    assert layers.minutes() == {"Cell 0-1": pytest.approx(12 + 1.5, abs=0.1)}
    assert [(row["name"], row["weight"]) for row in layers.table("left_out")] == [
        ("Cell 0-9", "7.5"),
        ("Beyond the map", "7"),
    ]
    layers.prepare("--walk-speed", 0, places=CELLS)
    assert layers.minutes() == {"Cell 0-1": about(1.5)}
    assert "a raster has no columns" in layers.prepare("--weight", "pop", places=CELLS, exits=2).stderr


def test_a_walk_is_counted_when_asked_and_is_no_short_cut(layers):
    layers.points("villages", ("Village", 6, 0.5, 1), ("Farm", 2, 2, 1))
    layers.prepare("--walk-speed", 4)
    assert layers.minutes() == {"Village": about(6 + 7.5), "Farm": about(2 + 30)}
    assert [row["directed"] for row in layers.table() if row["class"] == "walk"] == ["true", "true"]


def test_many_facilities_are_listed_once_and_results_still_name_them(layers):
    layers.points("clinics", *((f"Clinic {k}", k / 10, 0, 0) for k in range(30)))
    layers.prepare()
    assert layers.table("pairs")[0]["target"] == "facility"
    (pair,) = layers.spih.json("solve", *TABLES, "--stretch", 1)["pairs"]
    names = {node["id"]: node["name"] for node in layers.table("nodes")}
    assert (pair["distance"], names[pair["target"]]) == (about(3.1), "Clinic 29")
    (layers.folder / "out/about.json").unlink()
    assert layers.minutes() == {"Village": about(3.1)}


@pytest.fixture
def tracks(layers, write):
    """Two links of one road, of 2 and 4 km, at 4 minutes a km."""
    layers.features(
        "roads", line((0, 0), (2, 0), highway="track", road=7), line((2, 0), (6, 0), highway="track", road=7)
    )
    write(options='class,option,speed,rate\ntrack,gravel,30,10\ntrack,pave,60,"$1,000"\nprimary,pave,50,1\n')
    return layers


@pytest.mark.parametrize(
    ("options", "bound", "cost", "projects"),
    [
        ([], 20.1, 20, ["1:gravel"]),
        ([], 10.1, 2040, ["1:pave", "2:gravel"]),
        (["--column", "project=road"], 20.1, 60, ["7:gravel"]),
        (["--column", "project=road"], 10.1, 6000, ["7:pave"]),
    ],
)
def test_options_improve_a_link_or_a_whole_road(tracks, options, bound, cost, projects):
    tracks.prepare("--options", "options.csv", *options)
    assert plan(tracks.spih.json("solve", *TABLES, "--bound", bound)) == (pytest.approx(cost, rel=1e-3), projects)


def test_an_option_on_a_flooded_link_includes_its_repair(tracks, write):
    tracks.features("flood", band(0.5, 1.5))
    write(rates="class,rate\n*,100\n")
    assert "--rates" in tracks.prepare("--options", "options.csv", "--hazard", "flood.geojson").stderr
    tracks.prepare("--options", "options.csv", "--hazard", "flood.geojson", "--rates", "rates.csv")
    costs = {row["id"]: float(row["cost"]) for row in tracks.table()}
    assert (costs["1"], costs["1:gravel"], costs["2:gravel"]) == pytest.approx((100, 120, 40), rel=1e-3)


def test_a_whole_road_is_repaired_as_one_project(tracks):
    tracks.features("flood", band(1, 4))
    tracks.points("villages", ("Village", 2, 0, 1))
    tracks.prepare("--hazard", "flood.geojson", "--column", "project=road")
    assert plan(tracks.spih.json("solve", *TABLES, "--bound", "inf")) == (about(3), ["7"])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("class,option,speed\ntrack,pave,60\n", "it needs the columns class, option, speed and rate"),
        ("class,option,speed,rate\ntrack,pave,0,1\n", "line 2, column speed: it must be above 0"),
        ("class,option,speed,rate\ntrack,pave,60,1\ntrack,pave,70,2\n", "line 3, column class"),
    ],
)
def test_a_bad_table_of_options_is_refused(tracks, write, text, cause):
    write(options=text)
    assert cause in tracks.prepare("--options", "options.csv", exits=2).stderr


def structures(write, columns, *rows):
    lines = [",".join(map(str, [name, *degrees(x, y), *cells])) for name, x, y, *cells in rows]
    write(structures="\n".join([f"name,lon,lat,{columns}", *lines]))


def test_a_structure_has_its_own_cost_and_its_own_depth_or_the_hazards(layers, write):
    layers.features("roads", line((0, 0), (3, 0)), line((3, 0), (3.2, 0), bridge="yes"), line((3.2, 0), (6, 0)))
    layers.features("flood", band(3.05, 3.15, depth=2))
    rows = [("Deep", 1, 0.02, 5, 0.9), ("Dry", 2, 0, 60, 0.1), ("River", 3.1, 0, 700, ""), ("High", 5, 0, 8000, "")]
    structures(write, "cost,depth", *rows, ("Astray", 4, 0.5, 1, 1))
    said = layers.prepare("--structures", "structures.csv", "--hazard", "flood.geojson", "--closed-above", 0.3).stderr
    assert 'over 100 m from a road: "Astray"' in said
    assert {row["name"]: row["cost"] for row in layers.table() if row["length"] == "inf"} == {
        "Deep": "5",
        "River": "700",
    }
    assert sum(layers.numbers("km")) == about(6)
    layers.prepare("--structures", "structures.csv")
    assert layers.spih.json("solve", *TABLES, "--bound", "inf")["cost"] == 65


@pytest.fixture
def floods(layers):
    """The rarer flood is wider on the first link, and misses the second, which the commoner one closes."""
    layers.features("roads", line((0, 0), (4, 0)), line((4, 0), (6, 0)))
    layers.features("common", band(1, 2), band(4.5, 5))
    layers.features("rare", band(0.5, 3.5))
    return layers


def test_several_floods_give_scenarios_with_their_odds_and_levels_of_protection(floods):
    floods.prepare("--hazard", "rare.geojson@100", "--hazard", "common.geojson@10")
    assert floods.numbers("length") == [about(4), about(2)]
    assert [tuple(row.values()) for row in floods.table("probabilities")] == [("rp10", "0.09"), ("rp100", "0.01")]
    offers = {
        name: [(row["project"], row["length"], float(row["cost"])) for row in floods.table(f"scenarios/{name}")]
        for name in ("rp10", "rp100")
    }
    assert offers == {
        "rp10": [("1:rp10", "inf", about(1)), ("1:rp100", "inf", about(3)), ("2:rp100", "inf", about(0.5))],
        "rp100": [("1:rp100", "inf", about(3))],
    }
    one = floods.spih.json("study", *TABLES, "out/scenarios", "--bound", "inf", "--one-plan", "--out", "plan")
    assert plan(one) == (about(3.5), ["1:rp100", "2:rp100"])
    alone = floods.spih.json("solve", *TABLES, "--upgrades", "out/scenarios/rp10.csv", "--bound", "inf")
    assert plan(alone) == (about(1.5), ["1:rp10", "2:rp100"])


def test_a_structure_may_have_a_depth_for_each_flood_and_a_flood_may_damage_nothing(floods, write):
    floods.features("roads", line((0, 0), (6, 0), low=0, high=0))
    structures(write, "cost,depth_10,depth_100", ("Culvert", 3, 0, 40, 0, 1))
    floods.prepare("--hazard", "low@10", "--hazard", "high@100", "--structures", "structures.csv")
    assert not floods.table("scenarios/rp10")
    one = floods.spih.json("study", *TABLES, "out/scenarios", "--bound", "inf", "--one-plan", "--out", "plan")
    assert plan(one) == (40, ["2:rp100"])


def test_a_second_run_removes_its_own_stale_scenarios_and_no_other_file(floods):
    floods.prepare("--hazard", "rare.geojson@100", "--hazard", "common.geojson@10")
    (floods.folder / "out/scenarios/mine.csv").write_text("id,length,cost\n")
    floods.prepare("--hazard", "rare.geojson@50")
    assert {file.name for file in (floods.folder / "out/scenarios").iterdir()} == {"mine.csv", "rp50.csv"}
    shutil.copy(floods.folder / "rare.geojson", floods.folder / "rare.geojson@50")
    floods.prepare("--hazard", "rare.geojson@50")
    assert floods.numbers("cost") == [about(3), 0]
    assert not (floods.folder / "out/probabilities.csv").exists()
    assert [file.name for file in (floods.folder / "out/scenarios").iterdir()] == ["mine.csv"]


@pytest.mark.parametrize(
    ("hazards", "cause"),
    [
        (["rare.geojson@100", "common.geojson"], "needs its return period"),
        (["rare.geojson@10", "common.geojson@10"], "two of the floods have the return period 10"),
        (["rare.geojson@0.5"], "1 year or more"),
        (["absent.tif@5"], "absent.tif: there is no such file"),
    ],
)
def test_bad_return_periods_are_refused(floods, hazards, cause):
    assert cause in floods.prepare(*(f"--hazard={hazard}" for hazard in hazards), exits=2).stderr
    assert not (floods.folder / "out").exists()


def test_groups_come_from_polygons_or_a_column(layers):
    layers.points("villages", ("A", 1, 0, 1), ("B", 3, 0, 20), ("C", 6, 0, 300), ("Far", 9, 0, 4000))
    west = band(0, 4, ADM1_EN="South", ADM2_PCODE="X1", ADM2_EN="West, Upper")
    layers.features("districts", west, band(8, 10, ADM1_EN="South", ADM2_PCODE="X2", ADM2_EN="East"))
    layers.prepare("--groups", "districts.geojson")
    assert [row["group"] for row in layers.table("pairs")] == ["West, Upper", "West, Upper", ""]
    left_out = json.loads((layers.folder / "out/about.json").read_text())["left_out"]
    assert [(place["group"], place["weight"]) for place in left_out] == [("East", 4000)]
    layers.prepare("--groups", "districts.geojson", "--column", "group=ADM1_EN")
    assert layers.table("pairs")[0]["group"] == "South"
    for option in (["--groups", "name"], ["--column", "group=name"]):
        layers.prepare(*option)
        assert [row["group"] for row in layers.table("pairs")] == ["A", "B", "C"]


def test_a_folder_from_a_later_release_is_refused(layers):
    layers.prepare()
    file = layers.folder / "out/about.json"
    file.write_text(file.read_text().replace('"format_version": 2', '"format_version": 3'))
    assert "a later spih" in layers.spih("solve", *TABLES, "--bound", 9, exits=2).stderr


def test_a_listed_class_that_no_road_has_is_named(tracks, write):
    write(rates="class,rate\ntrak,5\n*,100\n")
    said = tracks.prepare("--options", "options.csv", "--rates", "rates.csv").stderr
    assert 'rates.csv: no road has the class "trak".' in said
    assert 'options.csv: no road has the class "primary".' in said
