"""A GeoPackage's primary key names its links, and what spih 1.0 stored by their rows still means the same roads."""

import shutil
import subprocess

import pytest
from test_prepare import needs_gdal_tools, needs_map_module
from test_released import SECOND, cut_to, rows

pytestmark = [needs_map_module, needs_gdal_tools]

STORED = SECOND / "keyed"  # Its rows 1 to 4 have the keys 2 to 5. The second and the third are parallel.
PROBLEM = ["roads.gpkg", "pairs.csv"]


@pytest.fixture(autouse=True)
def keyed(tmp_path):
    """keyed(name) makes name.gpkg of name.csv. Its key is the column id, or else counts the rows."""
    shutil.copytree(STORED, tmp_path, dirs_exist_ok=True)
    (tmp_path / "damage.csv").write_text("id,length,cost\n3,inf,9\n4,inf,5\n5,inf,2\n")

    def convert(name):
        options = ["-oo", "KEEP_GEOM_COLUMNS=NO", "-oo", "AUTODETECT_TYPE=YES", "-a_srs", "EPSG:4326", "-lco", "FID=id"]
        subprocess.run(["ogr2ogr", *options, f"{name}.gpkg", f"{name}.csv"], cwd=tmp_path, check=True)
        return f"{name}.gpkg"

    convert("roads")
    return convert


def edges(answer):
    return [upgrade["edge"] for upgrade in answer["upgrades"]]


@pytest.mark.parametrize("plan", ["plan.json", "plan.csv"])
def test_a_plan_by_rows_means_the_same_roads(spih, plan):
    answer = spih.json("check", *PROBLEM, plan, "--upgrades", "damage.csv")
    assert (answer["cost"], edges(answer)) == (7, ["4", "5", "5 (back)"])
    assert spih.json("solve", *PROBLEM, "--upgrades", "damage.csv", "--start", plan)["cost"] == 7


def test_its_length_tells_a_link_from_a_parallel_one(spih):
    assert edges(spih.json("check", *PROBLEM, "river.csv", "--upgrades", "damage.csv", exits=3)) == ["4"]


@pytest.mark.parametrize("plan", ["new.json", "new.csv", "typed.csv"])
def test_any_other_plan_goes_by_the_key(spih, write, plan):
    write(damage="id,length,cost\n3,inf,5\n4,inf,9\n", typed="3\n")
    spih("solve", *PROBLEM, "--upgrades", "damage.csv", "--out", "new.json", "--out", "new.csv")
    assert edges(spih.json("check", *PROBLEM, plan, "--upgrades", "damage.csv")) == ["3"]


def test_a_list_of_damage_that_only_fits_the_rows_goes_by_them(spih):
    answer = spih.json("solve", *PROBLEM, "--upgrades", "scenarios/both.csv")
    assert (answer["cost"], edges(answer)) == (7, ["4", "5", "5 (back)"])
    assert ["row numbers" in warning["message"] for warning in answer["warnings"]] == [True]


def test_a_half_finished_study_goes_on_by_rows_and_a_new_one_by_the_key(spih, tmp_path):
    said = spih("study", *PROBLEM, "scenarios", "--out", "study").stderr
    assert "1 saved result" in said
    assert "begun by spih 1.0" in said
    old = rows(STORED / "links.csv")
    assert cut_to(rows(tmp_path / "study/links.csv"), old) == old
    for _ in range(2):
        assert "begun by" not in spih("study", *PROBLEM, "scenarios", "--out", "new").stderr
    assert [row["link"] for row in rows(tmp_path / "new/links.csv")] == ["2", "3", "4", "5", "5 (back)"]


@pytest.mark.parametrize(
    "damage", ["from,to,length,cost\nc,d,inf,2\n", "link,length,cost\n5,inf,2\n", "id,length,cost\n5,inf,2\n"]
)
def test_the_key_of_a_list_of_damage_names_links_only_where_nothing_else_does(spih, write, keyed, damage):
    write(damage=damage)
    assert edges(spih.json("solve", *PROBLEM, "--upgrades", keyed("damage"))) == ["5", "5 (back)"]


def test_a_column_of_ids_goes_before_the_key(spih, write, keyed):
    write(
        net='link,from,to,length,upgraded_length,cost,WKT\nford,7,9,inf,1,5,"LINESTRING (0 0,1 1)"\n',
        nodes='osmid,WKT\n7,"POINT (0 0)"\n9,"POINT (1 1)"\n',
        trip="source,target,bound\n7,9,1\n",
    )
    assert edges(spih.json("solve", keyed("net"), "trip.csv", "--nodes", keyed("nodes"))) == ["ford"]
