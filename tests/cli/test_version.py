"""The version is in one place, and rises with the interface."""

import json
import re
from pathlib import Path

from test_released import SECOND as LAST
from test_released import flags_of

ROOT = Path(__file__).resolve().parents[2]
VERSION = ".".join(re.findall(r"SPIH_VERSION_[A-Z]+ (\d+)", (ROOT / "include/spih/version.hpp").read_text()))


def interface_words():
    """Those in code type in docs/interface.md, without the comments."""
    code = re.findall(r"```.*?```|`[^`]+`", (ROOT / "docs/interface.md").read_text(), re.DOTALL)
    return {word for piece in code for word in re.findall(r"[\w-]+", re.sub(r"//.*", "", piece))}


def minor(version):
    return tuple(map(int, version.split(".")[:2]))


def test_every_copy_of_the_version_agrees(spih):
    assert spih("--version").stdout == f"spih {VERSION}\n"
    assert json.loads((ROOT / "packaging/vcpkg/spih/vcpkg.json").read_text())["version"] == VERSION
    assert f"\nversion: {VERSION}\n" in (ROOT / "CITATION.cff").read_text()


def test_a_new_interface_has_a_new_version(spih):
    commands = re.findall(r"^  ([a-z]+)  ", spih("--help").stdout, re.MULTILINE)
    flags = {(command, flag) for command, flag, _ in flags_of(spih, commands)}
    old_flags = {tuple(line.split()[:2]) for line in (LAST / "flags.txt").read_text().splitlines()}
    changes = (flags ^ old_flags) | (interface_words() ^ set((LAST / "interface.txt").read_text().split()))
    assert not changes or minor(VERSION) > minor((LAST / "version.txt").read_text()), f"run ./dev version: {changes}"
