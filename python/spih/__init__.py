"""Which roads should be repaired, at least cost, so that every trip fits its time limit? Start with `solve`."""

from importlib.metadata import version

from spih._api import check, curve, solve, solve_for_all
from spih._options import Progress
from spih._results import OnePlan, Plan, Solution
from spih._table import InputError

__all__ = ["InputError", "OnePlan", "Plan", "Progress", "Solution", "check", "curve", "solve", "solve_for_all"]
__version__ = version("spih")
