"""A script that was written for an earlier release runs unchanged."""

import subprocess
import sys


def test_the_second_release(root):
    subprocess.run([sys.executable, root / "tests/released/second/api.py"], check=True)
