"""Direction, units, ids and geometry as other tools write them: the right cost, and a warning only where in doubt."""

import json
import math
import struct

import pytest

PAIRS = "source,target,bound\n1,3,12\n"
DAMAGE = "id,length,cost\n1,inf,4\n"


@pytest.fixture
def solve(spih, tmp_path):
    """Gives the cost, and the kinds of the warnings. The network is a CSV's text, or GeoJSON, or files by name."""

    def run(network, *options, pairs=PAIRS, damage=None, says=""):
        files = {"pairs.csv": pairs} | ({"damage.csv": damage} if damage else {})
        if isinstance(network, dict):
            files |= network
            name = next(iter(network)).split("/")[0]
        else:
            name = "net.geojson" if network.startswith("{") else "net.csv"
            files[name] = network
        for file, text in files.items():
            (tmp_path / file).parent.mkdir(exist_ok=True)
            (tmp_path / file).write_text(text, encoding="utf-8")
        upgrades = ["--upgrades", "damage.csv"] if damage else []
        result = spih("solve", name, "pairs.csv", *upgrades, *options, "--json", exits=None)
        if "needs spih's map module" in result.stderr:
            pytest.skip("spih was built without GDAL")
        assert says in result.stderr
        if result.returncode == 2:
            return "refused"
        answer = json.loads(result.stdout)
        return answer["cost"], *sorted({warning["kind"] for warning in answer["warnings"]})

    return run


def triangle(header, forward, backward, both):
    """1 to 3 is 10 by way of 2, on a link that is written backwards. The short cut only runs from 3 to 1."""
    return f"id,from,to,length,{header}\n1,1,2,5,{both}\n2,3,2,5,{backward}\n3,3,1,2,{forward}\n"


@pytest.mark.parametrize(
    "network",
    [
        triangle("oneway", "FT", "TF", ""),
        triangle("ONE_WAY", "F", "T", "B"),
        triangle("oneway", "t", "f", "f"),
        triangle("oneway", "YES", "REVERSED", "UNKNOWN"),
        triangle("oneway", "1.0", "-1.0", "nan"),
        triangle("one_way,oneway", "1,YES", "-1,REVERSED", "2,NO"),
        triangle("oneway,fclass", "F,primary", "T,primary", "F,primary"),
        triangle("Dir", "1", "-1", "0"),
        triangle("Dir", "1.00E+00", "\u22121", "0.000"),
        triangle("DIR_TRAVEL", "F", "T", "B"),
        triangle("direction", "forward", "backward", "Both"),
        triangle("two_way", "no", "yes", "yes"),
        triangle("cost,reverse_cost", "2,-1", "-1,5", "5,5"),
        triangle("cost,reverse_cost", "0.1,1000000", "0.2,0.2", "0.2,0.2"),
        "id,source,target,cost,reverse_cost\n1,1,2,5,5\n2,3,2,-1,5\n3,3,1,2,30\n",
    ],
)
def test_each_spelling_of_one_way(solve, network):
    assert solve(network, damage=DAMAGE) == (4,)


@pytest.mark.parametrize(
    ("network", "cost"),
    [
        (triangle("direction", "NB", "SB", "EB"), 0),
        (triangle("flow_direction", "1", "-1", "0"), 0),
        (triangle("directed,direction", "false,1", "false,0", "false,0"), 0),
        (triangle("oneway", "T", "F", "F"), 4),
        (triangle("oneway", "yes", "no", "reversible"), 4),
        (triangle("oneway", "FT", "TF", "") + "4,1,3,1,N\n", 4),
        ("id,from,to,length\n1,1,2,5\n2,2,1,6\n3,2,3,5\n4,3,2,5\n", 0),
    ],
)
def test_a_direction_in_doubt_is_a_warning(solve, network, cost):
    assert solve(network, damage=DAMAGE) == (cost, "direction")


def test_each_direction_keeps_its_own_length_and_both_are_one_repair(solve):
    network = "link_id,a_node,b_node,direction,distance,travel_time_ab,travel_time_ba\n1,1,3,0,900,5,20\n"
    both = "source,target,max_time\n1,3,5\n3,1,20\n"
    assert solve(network, pairs=both, damage=DAMAGE) == (4,)
    assert solve(network, pairs=both.replace("20", "19"), damage=DAMAGE) == (None,)


OSMNX = (
    "u,v,key,osmid,oneway,reversed,length,travel_time\n"
    '1,2,0,"[7, 8]",False,False,500,36\n1,2,1,5,False,False,4000,900\n'
    '2,1,0,5,False,True,4000,900\n2,1,1,"[8, 7]",False,True,500,36\n'
    "2,3,0,9,False,False,500,36\n3,2,0,9,False,True,500,36\n3,1,0,6,True,False,20,2\n"
)


@pytest.mark.parametrize(
    ("damage", "answer"),
    [
        ("u,v,key,length,cost\n1,2,0,inf,4\n", (4,)),
        ("u,v,key,length,cost\n2.0,1.0,1.0,inf,4\n", (4,)),
        ("osmid,length,cost\n7,inf,4\n", (4,)),
        ("u,v,key,length,cost\n1,2,0,inf,4\n2,1,1,inf,4\n", (4, "upgrades")),
        ("u,v,key,directed,length,cost\n1,2,0,1,inf,4\n2,1,1,1,inf,4\n", (8,)),
        ("u,v,key,length,travel_time,cost\n1,2,0,500,800,4\n2,3,0,,,\n", (4,)),
        ("u,v,key,travel_time,cost\n1,2,0,36,4\n", (0, "upgrades")),
        ("u,v,length,cost\n1,2,inf,4\n", "refused"),
    ],
)
def test_damage_to_an_osmnx_table_finds_both_directions_of_its_street(solve, damage, answer):
    pairs = "source,target,bound (min)\n1,3,1.5\n2,1,0.62\n"
    assert solve(OSMNX, pairs=pairs, damage=damage) == answer


@pytest.mark.parametrize(
    ("lengths", "bound", "answer"),
    [
        ("length_km,upgraded_length_m,cost\n1,3,9,5000,4", "bound [mi]\n1,3,3.2", (4,)),
        ("length (ft),upgraded_length (ft),cost\n1,3,9000,3000,4", "MaxDistanceKm\n1,3,1", (4,)),
        ("time_s,upgraded_time_s,cost\n1,3,900,300,4", "max_time_h\n1,3,0.1", (4,)),
        ("time,upgraded_time,cost\n1,3,0 days 01:00:00,0:05:30,4", "bound_s\n1,3,330", (4,)),
        ("time (s),upgraded_time (s),cost\n1,3,900,300,4", "bound\n1,3,00:05:00", (4,)),
        ("time,upgraded_time,cost\n1,3,0:15:00,0:05:00,4", "bound\n1,3,720", (0, "units")),
        ("time,upgraded_time,cost\n1,3,15:00,05:00,4", "bound\n1,3,0:12:00", (None, "units")),
        ("length (km),upgraded_length,cost\n1,3,9,5,4", "bound (min)\n1,3,6", (4, "units")),
        ("length,upgraded_length,cost (EUR/km)\n1,3,9,5,4", "bound\n1,3,6", (4, "units")),
    ],
)
def test_units_are_converted_or_their_clash_is_named(solve, lengths, bound, answer):
    assert solve(f"from,to,{lengths}\n", pairs=f"source,target,{bound}\n") == answer


@pytest.mark.parametrize("times", [(1, 1, 1), (0, 0, 7)])
def test_times_that_are_constant_or_mostly_zero_are_a_warning(solve, times):
    network = "id,from,to,length,time\n1,1,2,5,{}\n2,2,3,6,{}\n3,1,3,70,{}\n".format(*times)
    assert solve(network, damage=DAMAGE) == (0, "units")
    assert solve(network, "--column", "length=length", damage=DAMAGE) == (4,)


@pytest.mark.parametrize(
    ("separator", "cost", "answer"),
    [
        (",", '"$1,200"', (1200,)),
        (",", '" $1,200,000.50 "', (1200000.5,)),
        (",", "USD 4", (4,)),
        (",", " $ -   ", (0,)),
        (";", "1.200 €", (1200,)),
        (";", "1\u00a0200,50\u00a0€", (1200.5,)),
        (",", "-$4", "refused"),
        (",", "4k", "refused"),
        (",", "$4\n3,4,2,1,£4", "refused"),
    ],
)
def test_money_is_read_with_its_sign(solve, separator, cost, answer):
    assert solve("from,to,length,upgraded_length,cost\n1,3,20,5,".replace(",", separator) + cost + "\n") == answer


@pytest.mark.parametrize(
    ("first", "second", "answer"),
    [
        ("2", "2.000000", (4,)),
        ("1e+05", "100000", (4,)),
        ("07", "7", (90, "ids")),
        ("NA", "NA", (4, "ids")),
        ("1234567890123450000", "1234567890123450000", (4, "ids")),
        ("1234567890123456789", "1234567890123456789", (4,)),
    ],
)
def test_one_node_under_two_spellings(solve, first, second, answer):
    assert solve(f"from,to,length,upgraded_length,cost\n1,{first},9,5,4\n{second},3,5,NA,NA\n1,3,30,9,90\n") == answer


@pytest.mark.parametrize(
    ("key", "values", "damage", "answer"),
    [
        ("gid", (2, 1, 3), "gid,length,cost\n1,inf,4\n", (4,)),
        ("road_id", ("c", "a", "b"), "id,length,cost\na,inf,4\n", (4,)),
        ("OBJECTID", (2, 1, 3), DAMAGE, (4, "ids")),
        ("fid", (1, 2, 3), "id,length,cost\n2.0,inf,4\n", (4,)),
        ("", (0, 1, 2), DAMAGE, (0, "ids")),
    ],
)
def test_damage_goes_by_the_networks_own_key(solve, key, values, damage, answer):
    network = key + ",source,target,length\n{},3,4,5\n{},1,2,5\n{},2,3,5\n".format(*values)
    assert solve(network, damage=damage) == answer


def test_ids_as_numpy_writes_them_are_whole_numbers(solve):
    assert solve("id,from,to,length\n1,1.00E+00,2.0e+00,5\n2,2.0e+00,3.000e+00,5\n", damage=DAMAGE) == (4,)


def test_a_row_of_sums_is_a_warning(solve):
    assert solve("id,from,to,length\n1,1,2,5\n2,2,3,5\nTotal,3,5,10\n", damage=DAMAGE) == (4, "ids")


def test_intact_links_filled_with_zeros_are_a_warning(solve):
    assert solve("from,to,length,upgraded_length,cost\n1,2,9,5,4\n2,3,5,0,0\n") == (0, "upgrades")


def test_a_square_table_may_have_totals_gaps_and_a_node_called_d(solve):
    network = "from,to,length,upgraded_length,cost\na,b,9,5,4\nb,d,5,,\nd,e,99,1,50\n"
    pairs = ",a,d,e,Total\na,,10,0,10\ne,-,0,,0\nTotal,0,10,0,10\n"
    assert solve(network, "--bound", 12, pairs=pairs) == (4,)
    assert solve(network, "--bound", 12, pairs="o,d,trips\na,d,10\nd,e,0\n") == (54, "pairs")


def lines(*shapes, crs=None):
    """Points 1 and 3 are at the start of the first line and the end of the last. Only the first can change."""

    def feature(kind, coordinates, **properties):
        return {"type": "Feature", "geometry": {"coordinates": coordinates, "type": kind}, "properties": properties}

    features = [feature("LineString", shape, id=at + 1, note=math.nan) for at, shape in enumerate(shapes)]
    features += [feature("Point", shapes[0][0], id=1), feature("Point", shapes[-1][-1], id=3)]
    return json.dumps({"features": features} | ({"crs": {"properties": {"name": crs}}} if crs else {}))


@pytest.mark.parametrize(
    ("network", "answer", "says"),
    [
        (lines([[5, 52], [5.01, 52]], [[5.0100004, 52.0000004], [5.02, 52]]), (4,), "within 0.1 m"),
        (lines([[5, 52], [5.01, 52]], [[5.01002, 52], [5.02, 52]]), (None, "geometry", "pieces"), "2 pieces. At 2"),
        (lines([[5, 52], [5.01, 52]], [[5.01, 51.99], [5.01, 52.01]]), (None, "geometry", "pieces"), 'by link "2"'),
        (
            lines([[5, 52], [5.01, 52], [5.02, 52]], [[5.01, 51.99], [5.01, 52], [5.01, 52.01]]),
            (None, "geometry", "pieces"),
            "share a vertex",
        ),
        (lines([[5, 52], [5.01, 52]], crs="EPSG:9057"), (4,), "in metres"),
        (lines([[1e6, 1e6], [1.006e6, 1e6]], crs="EPSG:3735"), (4,), "from km to feet"),
        (lines([[34.83, -19.85], [34.84, -19.85]], crs="EPSG:32736"), (0, "crs"), "look like degrees"),
        (lines([[5e5, 6e6], [5.01e5, 6e6]], crs="EPSG:3857"), (4, "crs"), "Mercator"),
    ],
)
def test_lines_meet_and_are_measured_in_their_own_system(solve, network, answer, says):
    assert solve(network, pairs="source,target,bound (km)\n1,3,2\n", damage=DAMAGE, says=says) == answer


@pytest.mark.parametrize(
    ("shape", "length"),
    [
        ('"CIRCULARSTRING (0 0, 100 100, 200 0)"', 100 * math.pi),
        (
            '"MULTICURVE (COMPOUNDCURVE Z (CIRCULARSTRING Z (0 0 1, 9 -9 1, 0 0 1), (0 0 1, 3 4 1)))"',
            5 + 9 * 2**0.5 * math.pi,
        ),
        (struct.pack("<BIII4d", 1, 0x20000002, 4326, 2, 0, 0, 1, 0).hex().upper(), 111_195),
        (struct.pack(">BIIBII6d", 0, 1005, 1, 0, 1002, 2, 0, 0, 7, 30, 40, 7).hex(), 50),
    ],
)
def test_curves_and_binary_shapes_are_measured(spih, write, shape, length):
    files = write(net=f"source,target,the_geom\n1,3,{shape}\n", pairs="source,target\n1,3\n")
    assert spih.json("solve", *files, "--stretch", 1)["pairs"][0]["distance"] == pytest.approx(length, rel=1e-4)


def test_a_shape_that_cannot_be_read_is_never_measured(solve):
    nodes = {"net/node.csv": "node_id,x_coord,y_coord\n1,0,0\n3,1,0\n"}
    top = "link_id,from_node_id,to_node_id,directed,"
    assert solve(nodes | {"net/link.csv": top + "geometry\n1,1,3,1,POINT (0 0)\n"}, says="geometry") == "refused"
    assert solve(nodes | {"net/link.csv": top + "geometry_id\n1,1,3,1,g\n"}, says="geometry_id") == "refused"
    assert solve(nodes | {"net/link.csv": top + "geometry_id,length\n1,1,3,1,g,5\n"}, says="drawn straight") == (0,)


def test_gmns_measures_a_missing_length_in_the_unit_of_the_others(solve):
    network = {
        "net/link.csv": "link_id,from_node_id,to_node_id,directed,length\n1,1,2,1,NaN\n2,2,3,1,0.5\n",
        "net/node.csv": "node_id,x_coord,y_coord\n1,0,0\n2,0.1,0\n3,0.11,0\n",
        "net/config.csv": "long_length,crs\nkm,4326\n",
    }
    assert solve(network, damage=DAMAGE) == (4,)
    assert solve(network | {"net/config.csv": "crs\n4326\n"}, damage=DAMAGE) == (None, "units")


def test_gmns_warns_of_links_for_walkers_and_of_centroids_that_may_be_junctions(solve):
    network = {
        "net/link.csv": "link_id,from_node_id,to_node_id,directed,length,allowed_uses\n"
        "1,1,2,1,5,auto\n2,2,3,1,5,walk\n",
        "net/node.csv": "node_id,node_type\n2,centroid\n",
    }
    assert solve(network, damage=DAMAGE) == (4, "unused", "zones")


def test_a_warning_reaches_every_output_and_strict_refuses_it(spih, write, tmp_path):
    edges = "from,to,length,upgraded_length,cost\na,b,9,5,4\nB,c,1,1,0\n"
    files = write(edges=edges, pairs="source,target,bound\na,b,6\n", nodes="id,lon,lat\na,0,0\n")
    arguments = [*files[:2], "--nodes", files[2]]
    result = spih("solve", *arguments, "--out", "a.json", "--out", "a.geojson", "--out", "a.html")
    (warning,) = json.loads((tmp_path / "a.json").read_text())["warnings"]
    assert json.loads((tmp_path / "a.geojson").read_text())["warnings"] == [warning]
    for text in result.stdout, result.stderr, (tmp_path / "a.html").read_text():
        assert "differ only in case" in text
    (tmp_path / "scenarios").mkdir()
    (tmp_path / "scenarios/one.csv").write_text("id,length\n1,inf\n")
    assert spih.json("study", *arguments, "scenarios", "--out", "study")["warnings"] == [warning]
    for command, *rest in (["solve"], ["export", "--out", "a.lp"], ["study", "scenarios", "--out", "other"]):
        assert warning["message"] in spih(command, *arguments, *rest, "--strict", exits=2).stderr


def test_the_examples_raise_no_warning(spih, town, paper):
    valley = town[0].parent.parent / "valley"
    for arguments in town, paper, [valley / "roads.csv", valley / "pairs.csv", "--stretch", 1]:
        assert spih.json("solve", *arguments, "--strict", "--method", "algorithm-b")["warnings"] == []
