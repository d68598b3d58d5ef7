"""--out .geojson: longitude and latitude, whatever the input's system."""

import json
import shutil
import subprocess

import pytest

EDGES = "id,from,to,length,upgraded_length,cost\nup,a,b,inf,1,5\nslow,a,b,9,8,1\nfine,b,c,1,1,0\n"


@pytest.fixture
def draw(spih, write, tmp_path):
    """Solves with a and b at the given places, and c at none. Returns the features, or else the message."""

    def run(a, b, *arguments, exits=0):
        edges, pairs, nodes = write(edges=EDGES, pairs="source,target,bound\na,c,2\n", nodes=f"id,x,y\na,{a}\nb,{b}\n")
        result = spih("solve", edges, pairs, "--nodes", nodes, "--out", "map.geojson", *arguments, exits=None)
        if "needs PROJ" in result.stderr:
            pytest.skip("spih was built without PROJ")
        assert result.returncode == exits, result.stderr
        return result.stderr if exits else json.loads((tmp_path / "map.geojson").read_text())["features"]

    return run


def test_each_edge_is_a_line_with_its_own_id_and_state(draw):
    features = draw("10.5,50.25", "10.75,50", "--crs", "EPSG:4326", "--order")
    states = [tuple(feature["properties"][key] for key in ("id", "state", "step")) for feature in features]
    assert states == [("up", "chosen", 1), ("slow", "damaged", None), ("fine", "intact", None)]
    assert features[0]["geometry"] == {"type": "LineString", "coordinates": [[10.5, 50.25], [10.75, 50]]}
    assert features[2]["geometry"] is None


@pytest.mark.parametrize(
    ("crs", "origin", "place"),
    [("EPSG:32610", "500000,0", [-123, 0]), ("EPSG:3035", "4321000,3210000", [10, 52])],  # The second puts north first.
)
def test_a_projections_origin_lands_where_its_definition_puts_it(draw, crs, origin, place):
    features = draw(origin, origin, "--crs", crs)
    assert features[0]["geometry"]["coordinates"][0] == pytest.approx(place, abs=1e-5)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [([], "--crs"), (["--crs", "EPSG:4326"], "longitude and latitude"), (["--crs", "EPSG:999999"], "EPSG:999999")],
)
def test_coordinates_that_cannot_be_placed_are_refused(draw, tmp_path, arguments, message):
    assert message in draw("500000,0", "500100,0", *arguments, exits=2)
    assert not (tmp_path / "map.geojson").exists()


@pytest.mark.skipif(not shutil.which("ogrinfo"), reason="needs ogrinfo (Debian: gdal-bin)")
def test_gdal_opens_it(draw, tmp_path):
    draw("10.5,50.25", "10.75,50", "--crs", "EPSG:4326")
    info = subprocess.check_output(["ogrinfo", "-so", "-al", tmp_path / "map.geojson"], text=True)
    assert "Feature Count: 3" in info
    assert "Extent: (10.500000, 50.000000) - (10.750000, 50.250000)" in info


def test_the_parts_of_a_line_with_a_gap_stay_apart(spih, write, tmp_path):
    edges = 'from,to,length,wkt\na,b,1,"MULTILINESTRING ((0 0, 1 0), (2 0, 3 0))"\n'
    spih("solve", *write(edges=edges, pairs="u,v,bound\na,b,1\n"), "--crs", 4326, "--out", "map.geojson")
    (feature,) = json.loads((tmp_path / "map.geojson").read_text())["features"]
    assert feature["geometry"] == {"type": "MultiLineString", "coordinates": [[[0, 0], [1, 0]], [[2, 0], [3, 0]]]}


def test_proj_without_its_database_says_so(draw, tmp_path, monkeypatch):
    for variable in "PROJ_DATA", "PROJ_LIB":
        monkeypatch.setenv(variable, str(tmp_path))
    assert "proj.db" in draw("500000,0", "500100,0", "--crs", "EPSG:32610", exits=1)
