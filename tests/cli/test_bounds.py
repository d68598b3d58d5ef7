"""--bound and --stretch, alone and together."""

import pytest


@pytest.fixture
def valley(write):
    edges = "from,to,length,upgraded_length,cost\na,b,9,2,5\nb,c,inf,20,7\n"
    return ["solve", *write(edges=edges, pairs="source,target,bound\na,b,\na,c,\nb,a,9\n")]


def test_an_infinite_bound_only_reconnects(spih, valley):
    answer = spih.json(*valley, "--bound", "inf")
    assert (answer["cost"], [pair["bound"] for pair in answer["pairs"]]) == (7, [None, None, 9])


def test_a_bound_with_a_stretch_is_the_looser_of_the_two(spih, valley):
    answer = spih.json(*valley, "--bound", 10, "--stretch", 1.5)
    assert (answer["cost"], [pair["bound"] for pair in answer["pairs"]]) == (7, [10, 33, 9])


def test_pairs_that_share_their_targets_are_each_stretched_from_their_nearest(spih, write):
    edges = "from,to,length,upgraded_length,cost,directed\n" + "".join(f"{n},{n + 1},1,1,0,true\n" for n in range(40))
    pairs = "source,target\n" + "".join(f"{n},10|20|30|40\n" for n in range(40))
    answer = spih.json("solve", *write(edges=edges, pairs=pairs), "--stretch", 2)
    assert [pair["bound"] for pair in answer["pairs"]] == [20] + [2 * (-n % 10) for n in range(1, 40)]
