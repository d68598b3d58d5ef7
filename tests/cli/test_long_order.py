"""--order on a large plan: it shows its progress, and can be given up."""

import json
import os
import pty
import signal
import subprocess


def test_a_long_order_shows_progress_and_ctrl_c_keeps_the_plan(spih, tmp_path):
    spih("generate", "--kind", "roads", "--nodes", 10000, "--pairs", 1000, "--out", "city")
    command = spih.command("solve", "city/edges.csv", "city/pairs.csv", "--method", "algorithm-b", "--order", "--json")
    screen, terminal = pty.openpty()
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, stderr=terminal) as process:
        os.close(terminal)
        shown = b""
        while b"Ordering: " not in shown:
            shown += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        answer = json.loads(process.communicate()[0])
    os.close(screen)
    assert process.returncode == 0
    assert all(pair["met"] for pair in answer["pairs"])
    assert "order" not in answer
