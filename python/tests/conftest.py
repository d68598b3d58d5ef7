"""Fixtures for the tests of the installed Python package."""

import math
import random
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest


@pytest.fixture
def root():
    return Path(__file__).resolve().parents[2]


@pytest.fixture
def town(root):
    return pd.read_csv(root / "examples/town/edges.csv"), pd.read_csv(root / "examples/town/pairs.csv")


@pytest.fixture
def ford():
    """The README's three roads. For a bound of 20, the first alone is the cheapest plan."""
    rows = [("depot", "ford", 15, 6, 2.5), ("ford", "village", 12, 8, 1), ("depot", "village", math.inf, 9, 7)]
    return pd.DataFrame(rows, columns=["from", "to", "length", "upgraded_length", "cost"], index=["a", "b", "c"])


@pytest.fixture
def hard():
    """A grid with a first plan within reach, and a proof far out of it."""
    draw = random.Random(1)
    places = [(x, y) for x in range(22) for y in range(22)]
    rows = [((x, y), to, 30, 10, draw.randint(50, 150)) for x, y in places for to in [(x + 1, y), (x, y + 1)]]
    ends = [draw.sample(places, 2) for _ in range(60)]
    pairs = [(a, b, 17 * (abs(a[0] - b[0]) + abs(a[1] - b[1]))) for a, b in ends]
    return pd.DataFrame(rows, columns=["from", "to", "length", "upgraded_length", "cost"]), pairs


@pytest.fixture
def layers(root, tmp_path, monkeypatch):
    """The delta example's layers, in the working folder, and the keywords of `prepare` for them."""
    subprocess.run([sys.executable, root / "examples/delta/make_layers.py", tmp_path], check=True)
    monkeypatch.chdir(tmp_path)
    places = {"origins": "villages.csv", "facilities": "services.csv", "facilities_where": "kind=hospital"}
    return places | {"hazard": "flood.asc", "closed_above": 0.5, "slow_above": 0.1}
