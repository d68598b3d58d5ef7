"""Which roads should be repaired, at least cost, so that every trip fits its time limit? Start with `solve`."""

from importlib.metadata import version

from spih._api import check, curve, solve, solve_for_all
from spih._options import Progress
from spih._prepare import Prepared, prepare
from spih._remarks import InputError, InputWarning
from spih._results import OnePlan, Plan, Solution

__all__ = [
    "InputError",
    "InputWarning",
    "OnePlan",
    "Plan",
    "Prepared",
    "Progress",
    "Solution",
    "check",
    "curve",
    "prepare",
    "solve",
    "solve_for_all",
]
__version__ = version("spih")
