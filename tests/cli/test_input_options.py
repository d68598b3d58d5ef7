"""--upgrades, --bound, --stretch, --column, --nodes and plans."""

import pytest

# a and b are joined by two one-way links, b and c by a two-way link, and c and d by two parallel ones.
ROADS = "id,from,to,length,directed\nab,a,b,2,true\nba,b,a,3,true\nbc,b,c,4,\ncd1,c,d,5,\ncd2,d,c,6,\n"
PAIRS = "source,target\na,c\nc,a\n"


@pytest.fixture
def problem(write):
    def arguments(upgrades, roads=ROADS, pairs=PAIRS):
        *files, damage = write(roads=roads, pairs=pairs, upgrades=upgrades)
        return [*files, "--upgrades", damage]

    return arguments


def changes(answer):
    return {row["edge"]: (row["project"], row["length"], row["upgraded_length"]) for row in answer["upgrades"]}


def test_a_row_covers_both_directions_as_one_project_each_with_its_own_length(spih, problem):
    answer = spih.json("solve", *problem("from,to,length,cost\nb,a,inf,7\n"), "--stretch", 1.5)
    assert answer["cost"] == 7
    assert changes(answer) == {"ab": ("ab", None, 2), "ba": ("ab", None, 3)}
    assert [pair["bound"] for pair in answer["pairs"]] == [9, 10.5]


def test_a_directed_row_covers_one_direction(spih, problem):
    answer = spih.json("solve", *problem("from,to,directed,upgraded_length,cost\nb,a,true,1,7\n"), "--bound", 6)
    assert changes(answer) == {"ba": ("ba", 3, 1)}


def test_rows_share_a_named_project_and_its_cost(spih, problem):
    upgrades = "id,length,upgraded_length,cost,project\nab,9,,,north\nbc,,1,8,north\n"
    answer = spih.json("solve", *problem(upgrades), "--bound", 4)
    assert (answer["cost"], changes(answer)) == (8, {"ab": ("north", 9, 2), "bc": ("north", 4, 1)})


def test_a_network_with_upgrades_of_its_own_gives_what_a_row_leaves_out(spih, problem):
    roads = "from,to,length,upgraded_length,cost\na,b,5,2,10\nb,c,5,1,20\n"
    answer = spih.json("solve", *problem("id,length\n1,50\n", roads=roads), "--bound", 3)
    assert (answer["cost"], changes(answer)) == (30, {"1": ("1", 50, 2), "2": ("2", 5, 1)})


@pytest.mark.parametrize(
    ("upgrades", "cause"),
    [
        ("id,length,cost\nzz,9,1", "line 2, column id: the row matches no link"),
        ("from,to,length,cost\na,d,9,1", "line 2: the row matches no link"),
        ("from,to,length,cost\nc,d,9,1", 'parallel links between "c" and "d", such as "cd1" and "cd2"'),
        ("from,to,length,cost\na,b,9,1\nb,a,9,1", 'line 3: link "ab" is on line 2 too'),
        ("from,to,directed,length,cost\nb,c,true,9,1", "is two-way"),
        ("id,from,to,length,cost\nbc,a,b,9,1", 'is not between "a" and "b"'),
        ("id,length,cost\nbc,1,1", "upgraded_length 4 is longer than length 1"),
        ("id,length,cost\nbc,,1", "the cell is empty"),
        ("id,length,cost\nbc,9,", "column cost: the cell is empty"),
        ("id,cost\nbc,1", "no column length"),
    ],
)
def test_a_bad_row_of_upgrades_is_named(spih, problem, upgrades, cause):
    said = spih("solve", *problem(upgrades), "--bound", 9, exits=2).stderr
    assert "upgrades.csv" in said
    assert cause in said


def test_a_files_own_bounds_stand_unless_its_column_is_dropped(spih, problem):
    arguments = ["solve", *problem("id,length,cost\n", pairs="source,target,bound\na,c,50\na,d|c,\n"), "--stretch", 2]
    assert [pair["bound"] for pair in spih.json(*arguments)["pairs"]] == [50, 12]
    assert [pair["bound"] for pair in spih.json(*arguments, "--column", "bound=")["pairs"]] == [12, 12]


def test_column_renames_in_every_file_that_has_the_header_or_in_one(spih, problem):
    roads = "Von;Nach;km;length\na;b;2;70\nb;c;4;70\n"
    arguments = problem("id,Von,Nach,km,Euro\nmine,a,b,9,3\n", roads=roads)
    choices = ["from=Von", "to=nach", "length=km", "cost=Euro", "upgrades.id="]
    answer = spih.json("solve", *arguments, "--bound", 6, *[word for c in choices for word in ("--column", c)])
    assert (answer["cost"], changes(answer)) == (3, {"1": ("1", 9, 2)})


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--stretch", 0.25], "1 or more"),
        (["--bound", 9, "--column", "length"], "NAME=HEADER"),
        (["--bound", 9, "--column", "lenght=km"], "must be one of"),
        (["--bound", 9, "--column", "length=km"], 'has a column "km"'),
        (["--bound", 9, "--nodes", "strangers.csv"], "no link touches any of its nodes"),
        (["--bound", 9, "--nodes", "plane.csv", "--crs", "4326"], "no longitude and latitude"),
    ],
)
def test_a_bad_option_is_refused(spih, problem, write, options, cause):
    write(strangers="id,x,y\nA,0,0\n", plane="id,x,y\na,500000,4000000\n")
    assert cause in spih("solve", *problem("id,length,cost\n"), *options, exits=2).stderr


@pytest.mark.parametrize(
    "plan", ["project\n'=1\n", "Edge;note\nba;x\n", "id\nab\nba\n", "ba\n", "ours.csv", "ours.json"]
)
def test_a_plan_is_our_own_output_or_a_list_of_ids(spih, problem, write, plan):
    arguments = [*problem("from,to,length,cost,project\na,b,inf,7,=1\nb,c,5,2,\n"), "--bound", 9]
    spih("solve", *arguments, "--out", "ours.csv", "--out", "ours.json")
    file = plan if plan.startswith("ours") else write(plan=plan)[0]
    assert spih.json("check", *arguments, file)["projects"] == [{"id": "=1", "cost": 7}]


def test_a_plan_with_an_unknown_id_is_refused(spih, problem, write):
    said = spih("check", *problem("id,length,cost\n"), "--bound", 9, *write(plan="id\nab\nzz\n"), exits=2).stderr
    assert 'plan.csv, line 3, column id: the network has no project or edge "zz"' in said
