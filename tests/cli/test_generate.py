"""`spih generate`. The problems' own properties are tested in tests/theory."""

import pytest

PAPER = ["--nodes", 25, "--edges", 35, "--pairs", 5]
ROADS = ["--kind", "roads", "--nodes", 100, "--pairs", 6]


def contents(folder):
    return {path.name: path.read_text().splitlines() for path in folder.iterdir()}


@pytest.mark.parametrize(
    ("sizes", "rows"),
    [(PAPER, {"edges.csv": 35, "pairs.csv": 5}), (ROADS, {"edges.csv": 140, "pairs.csv": 6, "nodes.csv": 100})],
)
def test_a_seed_names_one_problem_which_solve_can_read(spih, tmp_path, sizes, rows):
    folders = [tmp_path / "new" / name for name in ("first", "again", "other")]
    for folder, seed in zip(folders, (7, 7, 8), strict=True):
        spih("generate", *sizes, "--seed", seed, "--out", folder)
    first, again, other = map(contents, folders)
    assert first == again != other
    assert {name: len(lines) - 1 for name, lines in first.items()} == rows

    files = ["new/first/edges.csv", "new/first/pairs.csv"]
    nodes = ["--nodes", "new/first/nodes.csv"] if "nodes.csv" in rows else []
    assert spih.json("solve", *files, *nodes, "--method", "algorithm-b")["cost"] > 0


def test_the_road_options_reach_the_generator(spih, tmp_path):
    spih("generate", *ROADS, "--edges", 160, "--depots", 2, "--damage", 0.25, "--out", tmp_path)
    files = {name: [line.split(",") for line in lines[1:]] for name, lines in contents(tmp_path).items()}
    assert sum(length != upgraded for _, _, length, upgraded, _ in files["edges.csv"]) == 40
    assert len({source for source, _, _ in files["pairs.csv"]}) == 2


def solve_generated(spih, *options):
    spih("generate", *options, "--out", "problem")
    answer = spih.json("solve", "problem/edges.csv", "problem/pairs.csv")
    assert answer["status"] == "optimal"
    return answer


def test_segments_leave_the_optimum_of_a_flood_as_it_is(spih):
    flood = ["--kind", "roads", "--nodes", 50, "--rivers", 1, "--hospitals", 2, "--street-length", 3, "--towns", 2]
    plain, drawn = solve_generated(spih, *flood), solve_generated(spih, *flood, "--segments", 4)
    assert plain["cost"] == drawn["cost"] > 0
    assert len(drawn["upgrades"]) > len(plain["upgrades"]) > len(plain["projects"])
    assert len(plain["pairs"]) == 2 * 48


@pytest.mark.parametrize(
    ("options", "bounds"),
    [
        (["steiner-tree", "--pairs", 3], [None] * 3),
        (["steiner-tree", "--pairs", 3, "--hops", 2], [2] * 3),
        (["steiner-forest", "--pairs", 4], [None] * 4),
    ],
)
def test_a_steiner_problem_can_be_solved(spih, options, bounds):
    answer = solve_generated(spih, "--nodes", 10, "--edges", 20, "--kind", *options)
    assert [pair["bound"] for pair in answer["pairs"]] == bounds


def test_a_loose_spanner_costs_what_a_tree_over_every_node_does(spih):
    graph = ["--nodes", 7, "--edges", 12, "--kind"]
    tree = solve_generated(spih, *graph, "steiner-tree", "--pairs", 6)
    assert solve_generated(spih, *graph, "spanner", "--stretch", 1000)["cost"] == tree["cost"]
    assert solve_generated(spih, *graph, "spanner", "--stretch", 1)["cost"] > tree["cost"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--nodes", 5, "--edges", 11, "--pairs", 1], "edges is 11, but must be from 4 to 10"),
        (["--nodes", 5, "--pairs", 1], "--edges is required"),
        (["--nodes", -5, "--edges", 4, "--pairs", 1], "--nodes"),
        (["--nodes", 2**63, "--edges", 4, "--pairs", 1], "nodes is 9223372036854775808"),
        ([*PAPER, "--depots", 2], "--depots needs --kind roads"),
        ([*PAPER, "--kind", "rail"], "not one of random, roads"),
        ([*ROADS, "--hops", 2], "--hops needs --kind steiner-tree"),
        ([*PAPER, "--kind", "spanner"], "Leave out --pairs"),
        (["--kind", "roads", "--nodes", 9], "--pairs is required"),
        (["--kind", "roads", "--nodes", 9, "--hospitals", 10], "hospitals is 10"),
        ([*ROADS, "--segments", 0], "segments is 0"),
        ([*ROADS, "--damage", 35], "damage must be a fraction"),
    ],
)
def test_a_bad_request_is_explained_and_writes_nothing(spih, tmp_path, arguments, message):
    assert message in spih("generate", *arguments, "--out", "problem", exits=2).stderr
    assert not (tmp_path / "problem").exists()


def test_no_file_is_replaced_unless_all_can_be(spih, tmp_path):
    (tmp_path / "edges.csv").write_text("earlier")
    (tmp_path / "pairs.csv").mkdir()
    spih("generate", *PAPER, "--out", tmp_path, exits=2)
    spih("generate", *PAPER, "--out", tmp_path / "edges.csv", exits=2)
    assert (tmp_path / "edges.csv").read_text() == "earlier"
    assert len(list(tmp_path.iterdir())) == 2
