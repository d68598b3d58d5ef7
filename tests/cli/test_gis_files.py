"""solve with the formats of the map module: networks and tables in, and a GeoPackage out."""

import sqlite3
import subprocess
from pathlib import Path

import pytest
from test_prepare import needs_gdal_tools, needs_map_module

pytestmark = needs_map_module

EDGES = """id,from,to,length,upgraded_length,cost,name,WKT
a,depot,ford,15,6,2.5,Mill Road,"LINESTRING (500000 100,500100 100)"
b,ford,village,12,8,1,Mill Road,"LINESTRING (500100 100,500200 100)"
c,village,farm,inf,1,9,Farm Lane,"LINESTRING (500200 100,500200 300)"
"""
PAIRS = "id,source,target,bound,weight\nnear,village,depot,14,3\nfar,farm,depot,20,2\n"


@pytest.fixture
def convert(write, tmp_path):
    write(edges=EDGES, pairs=PAIRS, nodes="id,x,y\ndepot,-5,0.25\n")

    def run(target, source, *options):
        command = ["ogr2ogr", "-oo", "KEEP_GEOM_COLUMNS=NO", "-oo", "AUTODETECT_TYPE=YES", *options, target, source]
        subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)

    return run


@needs_gdal_tools
@pytest.mark.parametrize("network", ["roads.gpkg", "roads.shp", "roads.xlsx"])
def test_a_ready_network_and_its_pairs_are_read_from_gis_files_and_workbooks(spih, convert, network):
    convert(network, "edges.csv", "-a_srs", "EPSG:32636")
    convert("trips.xlsx", "pairs.csv")
    assert spih.json("solve", network, "trips.xlsx")["cost"] == 12.5


@needs_gdal_tools
def test_a_workbook_s_sheets_are_found_by_their_names(spih, convert):
    for sheet in ("nodes", "pairs", "edges"):
        convert("all.xlsx", f"{sheet}.csv", *([] if sheet == "nodes" else ["-update"]))
    assert spih.json("solve", "all.xlsx", "all.xlsx", "--nodes", "all.xlsx:nodes")["cost"] == 12.5
    assert 'no layer "trips"' in spih("solve", "all.xlsx", "all.xlsx:trips", exits=2).stderr


def test_a_geopackage_has_the_repairs_the_places_and_the_routes(spih, write, tmp_path):
    spih("solve", *write(edges=EDGES, pairs=PAIRS), "--crs", "EPSG:32636", "--budget", 4, "--out", "plan.gpkg")
    query = sqlite3.connect(tmp_path / "plan.gpkg").execute
    assert query("select table_name, srs_id, min_x, max_x from gpkg_contents order by 1").fetchall() == [
        ("places", 32636, 500200, 500200),
        ("repairs", 32636, 500000, 500200),
        ("routes", 32636, 500000, 500200),
    ]
    assert query("select id, stretch, stretch_name, cost from repairs").fetchall() == [
        ("a", 1, "Mill Road", 2.5),
        ("b", 1, "Mill Road", 1),
    ]
    assert query("select id, state, distance from places").fetchall() == [("near", "met", 14), ("far", "cut off", None)]
    assert query("select id, target from routes").fetchall() == [("near", "depot")]


def test_a_geopackage_is_refused_before_the_search_if_it_cannot_be_placed(spih, paper):
    result = spih("solve", *paper, "--out", "plan.gpkg", exits=2)
    assert "needs coordinates" in result.stderr
    assert "Searched" not in result.stderr


@needs_gdal_tools
def test_a_float32_is_the_number_that_was_typed(spih, convert, write, tmp_path):
    write(short='from,to,length,WKT\na,b,0.1,"LINESTRING (0 0,1 1)"\n', trip="source,target,bound\na,b,0.1\n")
    (tmp_path / "short.csvt").write_text("String,String,Real(Float32),WKT")
    convert("short.gpkg", "short.csv")
    assert spih.json("solve", "short.gpkg", "trip.csv")["pairs"][0]["distance"] == 0.1


@needs_gdal_tools
def test_a_primary_key_names_the_rows_of_any_table(spih, convert, write):
    write(trips="id,source,target,bound\n70,village,depot,14\n")
    convert("trips.gpkg", "trips.csv", "-lco", "FID=id")
    assert spih.json("solve", "edges.csv", "trips.gpkg")["pairs"][0]["id"] == "70"


def test_a_duration_in_a_workbook_keeps_its_days(spih, write):
    (pairs,) = write(pairs="source,target,bound (min)\n1234567890123456,b,10\n")
    answer = spih.json("solve", Path(__file__).parent / "files/long-duration.xlsx", pairs)
    assert answer["pairs"][0]["distance_before"] == 26 * 60
