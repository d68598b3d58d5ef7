"""Solves a p-median problem with spopt, and logs the result as peer.py does.

    python -m harness.spopt_peer MATRIX LOG SECONDS THREADS

MATRIX is JSON. spopt states the classical model through PuLP, and HiGHS solves it. The clock starts once that is built.
"""

import json
import signal
import sys
from pathlib import Path

from harness.peer import READING_SECONDS, Log


def main(matrix: str, log_file: str, seconds: str, threads: str) -> None:
    import highspy
    import numpy as np
    import pulp
    from spopt.locate import PMedian

    signal.alarm(READING_SECONDS)
    given = json.loads(Path(matrix).read_text())
    model = PMedian.from_cost_matrix(np.array(given["distances"]), np.array(given["weights"]), given["medians"])
    with Path(log_file).open("w") as file:
        log = Log(file, float(seconds))
        log.start()
        model.problem.solve(pulp.HiGHS(msg=False, timeLimit=log.limit, threads=int(threads), gapRel=0))
        highs = model.problem.solverModel
        log.finish(highs.getInfo().mip_dual_bound, proven=highs.getModelStatus() == highspy.HighsModelStatus.kOptimal)
        if highs.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible:
            opened = zip(given["projects"], model.fac_vars, strict=True)
            log.write(plan=[project for project, site in opened if site.value() > 0.5])


if __name__ == "__main__":
    main(*sys.argv[1:])
