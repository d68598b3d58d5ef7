"""Starts the `spih` command, a program inside the package. Importing the package would take longer than most runs."""

import os
import sys
from pathlib import Path


def main() -> None:
    os.execv(Path(__file__).with_name("spih") / "spih", ["spih", *sys.argv[1:]])
