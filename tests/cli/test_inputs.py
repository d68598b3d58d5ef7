"""Files as other tools write them. Each folder of inputs/ has one, with its right cost or its warning's words."""

import json
from pathlib import Path

import pytest

INPUTS = sorted((Path(__file__).parent / "inputs").iterdir())
# Their right cost needs a rule that the file leaves in doubt, or one that spih does not have. They must warn.
DOUBTFUL = {"gmns-movement", "junction-inside-a-line"}
# These are read rightly, but by a guess that the user should hear of.
GUESSED = {"gid-taken-for-row-number", "gmns-dir-flag-0", "osmnx-edges-twin-left-open"}


@pytest.mark.parametrize("folder", INPUTS, ids=lambda folder: folder.name)
def test_input(spih, folder):
    expected = json.loads((folder / "expected.json").read_text())
    answer = json.loads(spih(*expected["command"], "--json", cwd=folder).stdout)
    said = " ".join(warning["message"] for warning in answer["warnings"])
    if "cost" in expected and folder.name not in DOUBTFUL:
        assert answer["cost"] == expected["cost"]
        assert bool(said) == (folder.name in GUESSED), said
    else:
        assert all(word in said for word in expected["flags"]), said
