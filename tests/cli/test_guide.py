"""Runs the commands of the guides, and holds the output that they show against the real one."""

import os
import re
import subprocess
from pathlib import Path

import pytest
from test_prepare import needs_map_module

ROOT = Path(__file__).resolve().parents[2]
MAP_GUIDES = ["maps.md", "paving.md", "hardening.md"]
# A block of commands, and the block of output that may follow it.
EXAMPLE = re.compile(r"```sh\n(.*?)```\n(?:```text\n(.*?)```)?", re.DOTALL)


def words(text):
    return [" ".join(line.split()) for line in text.splitlines() if line.strip() not in ("", "...")]


@pytest.mark.parametrize("guide", ["guide.md", *(pytest.param(name, marks=needs_map_module) for name in MAP_GUIDES)])
def test_the_guide_runs_and_prints_what_it_shows(spih, tmp_path, guide):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    examples = EXAMPLE.findall((ROOT / "docs" / guide).read_text())
    assert len(examples) >= 3
    script = "echo =====\n".join(commands for commands, _ in examples)
    environment = os.environ | {"PATH": f"{spih.path.parent}{os.pathsep}{os.environ['PATH']}"}
    result = subprocess.run(["sh", "-ec", script], cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    for (commands, shown), printed in zip(examples, result.stdout.split("=====\n"), strict=True):
        lines = iter(words(printed))
        for line in words(shown):
            assert line in lines, f"{commands} does not print, in this order: {line}"
