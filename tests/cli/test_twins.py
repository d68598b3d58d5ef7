"""Other spellings of what tests/cli/inputs has one case of."""

import json
import shutil
from pathlib import Path

import pytest

INPUTS = Path(__file__).parent / "inputs"
URN = "urn:ogc:def:crs,crs:EPSG::4326,crs:EPSG::5773"
URL = "http://www.opengis.net/def/crs"
EMPTY_LINE = '"LineString", "coordinates": []'
EMPTY_POINT = '{"type": "Feature", "properties": {"id": "a"}, "geometry": {"type": "Point", "coordinates": []}},'


@pytest.mark.parametrize(
    ("case", "old", "new"),
    [
        ("crs-compound-urn", URN, "EPSG:4326+5773"),
        ("crs-compound-urn", URN, "urn:ogc:def:crs,crs:OGC:1.3:CRS84,crs:EPSG::5773"),
        ("crs-compound-urn", URN, f"{URL}-compound?1={URL}/EPSG/0/4326&2={URL}/EPSG/0/5773"),
        ("crs-compound-urn", URN, f"{URL}/OGC/0/CRS84h"),
        ("geojson-empty-line", EMPTY_LINE, '"MultiLineString", "coordinates": []'),
        ("geojson-empty-line", EMPTY_LINE, '"MultiLineString", "coordinates": [[], [[0, 0], [1, 1]]]'),
        ("geojson-empty-line", '"features":[', '"features":[' + EMPTY_POINT),
        ("graphml-split-text", "<!-- was 12 -->5", "<![CDATA[5]]>"),
        ("graphml-split-text", "<!-- was 12 -->5", "<?editor x?>5"),
    ],
)
def test_a_twin_has_the_same_cost(spih, tmp_path, case, old, new):
    shutil.copytree(INPUTS / case, tmp_path, dirs_exist_ok=True)
    expected = json.loads((tmp_path / "expected.json").read_text())
    network = tmp_path / expected["command"][1]
    assert old in network.read_text()
    network.write_text(network.read_text().replace(old, new))
    answer = spih.json(*expected["command"])
    assert (answer["cost"], answer["warnings"]) == (expected["cost"], [])
