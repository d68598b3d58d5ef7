"""Each folder of planner/ includes only those before it, and none knows the terminal or Python."""

import re
from pathlib import Path

PLANNER = Path(__file__).resolve().parents[2] / "planner"
ORDER = ["spih", "embedded", "support", "proj", "maps", "formats", "input", "prepare", "request", "report", "study"]


def test_includes_run_one_way():
    for file in PLANNER.glob("*/**/*.[ch]pp"):
        own, text = file.relative_to(PLANNER).parts[0], file.read_text()
        assert set(re.findall(r'#include "(\w+)/', text)) <= set(ORDER[: ORDER.index(own) + 1]), file
        assert not re.search(r"<iostream>|<csignal>|nanobind", text), file
