"""The public functions. Each reads its input, makes one call of the library, and names what comes back."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, Unpack

import pandas as pd

from spih import _core
from spih._answer import Answer
from spih._ids import index_of, shown
from spih._options import OWN_INPUT, InputOptions, Options, ProjectIds, keywords, require_known, set_plans
from spih._prepare import Prepared
from spih._problem import Problem
from spih._remarks import InputError
from spih._results import OnePlan, Plan, Solution, checked, expectations, search_members, solution_of
from spih._scenarios import SharedProjects, in_order
from spih._tables import EdgesLike, PairsLike, pairs_table
from spih._watch import search_view, watched

NOT_FOR_A_GIVEN_PLAN = {"force", "forbid", "curve", "budgets"}


def _problem(edges: "EdgesLike | Prepared", pairs: PairsLike | None, options: Mapping[str, Any]) -> Problem:
    if isinstance(edges, Prepared):
        edges, pairs = edges.edges, edges.pairs if pairs is None else pairs
    if pairs is None:
        raise TypeError("the pairs are missing.")
    return Problem(edges, pairs_table(pairs), options)


def _ask(problem: Problem, request: _core.Request, options: Options) -> _core.Answer:
    set_plans(request, options, problem.find)
    with search_view(options.get("progress", False)) as look:
        return watched(
            lambda watch: _core.answer(problem.data, request, watch),
            look,
            keep=lambda found: found.solution.has_plan or bool(found.curve),
        )


def solve(
    edges: "EdgesLike | Prepared",
    pairs: PairsLike | None = None,
    *,
    budget: float | None = None,
    trace: bool = False,
    **options: Unpack[Options],
) -> Solution:
    """Finds the cheapest upgrades under which every pair is within its bound.

    Ctrl-C returns the best plan so far. Other threads run meanwhile.

    Args:
        edges: A DataFrame or GeoDataFrame with the columns `from`, `to`, `length`, `upgraded_length` and `cost`, and
            optionally `id`, `directed` and `project`. Or a networkx or OSMnx graph with such attributes. A closed edge
            has the length `inf`, and one that cannot be upgraded needs no upgraded length and no cost. Or any file
            that the command reads, or what `prepare` returned, which has its own pairs.
        pairs: A DataFrame with the columns `source` and `target`, and optionally `bound`, `weight` and `id`. Or tuples
            `(source, target, bound, weight)`, which may stop short. A list or set of targets means the nearest.
        budget: Meet the greatest weight of pairs for at most this, in place of meeting them all.
        trace: Record the steps of `method="algorithm-b"`.

    Keyword Args:
        length, upgraded_length, cost, project: The name of that column or attribute, where it differs.
        ends: The names of the two columns of nodes, unless they are from and to, u and v, or source and target.
        columns: The header of any column, as in `{"weight": "people"}`. None says that there is no such column.
        upgrades, nodes: A DataFrame or a file, as for the command's `--upgrades` and `--nodes`.
        crs: The system of the coordinates, where the input does not say.
        strict: Raise an `InputError` in place of any warning.
        directed: Whether a row that does not say is one-way.
        join_directions: Whether the two arcs of a two-way street are one project. By default they are in a graph and
            in OSMnx's table of edges.
        end_only: Nodes where a route may start or end, but which it may not pass through.
        bound: For the pairs that have none. `math.inf` asks only for a route.
        stretch: Bound such pairs at this multiple of their fully upgraded distance. With `bound`, the looser holds.
        meet: The cheapest plan that meets this share of all the weight.
        minimise: "time" asks for the least sum of weight times distance, within `budget`. Pairs then need no bounds.
        penalty: The most that a trip then counts for, cut off or not.
        value_of_time: What a unit of that sum is worth. With no budget, buy whatever saves more than it costs.
        curve, budgets: Also solve for so many budgets, or for these. The result then has a `curve`.
        force, forbid: The ids of projects, or of their edges, that the plan must or must not include.
        start: A plan to start from: an earlier result, or ids.
        time_limit: In seconds, from when the input has been read.
        gap: Stop once the proven gap is at most this fraction. 0 asks for a proof.
        work_limit: In steps of the search. With no limit and no gap, it allows about 10 s on a mid-sized city.
        memory_limit: In megabytes, beyond the problem itself.
        threads: The default, 0, uses every core.
        seed: The same seed, threads and work limit give the same plan.
        method: "auto", or the paper's "algorithm-b" or "enumeration".
        progress: True for a bar, which needs tqdm, or a function that is given a `Progress` now and then.
        order, why, crews: Add the order of repairs, the reasons, or a schedule for so many crews to the result's files.
        title, length_unit, cost_unit, weight_unit, credit: The wording of the report.

    Any other flag of `spih solve` that asks a question is a keyword too, with underscores.

    Warns:
        InputWarning: The input may not mean what it was taken to.

    Raises:
        InputError: A cell or an option is wrong. It is a `ValueError`, and names the row and the column.
    """
    require_known(options, keywords("") | OWN_INPUT | {"progress"})
    problem = _problem(edges, pairs, {**options, "budget": budget})
    request = problem.reading.request()
    request.settings.trace = bool(trace)
    return solution_of(problem, _ask(problem, request, options))


def check(edges: EdgesLike, pairs: PairsLike, plan: ProjectIds, **options: Unpack[InputOptions]) -> Plan:
    """Scores any plan, by a plain search that shares no code with the solver.

    `plan` is an earlier result, or the ids of projects or of their edges. The rest is read as `solve` reads it.
    """
    require_known(options, keywords("Input", "Wording", "Output", "What if") - NOT_FOR_A_GIVEN_PLAN | OWN_INPUT)
    problem = _problem(edges, pairs, options)
    return checked(problem, problem.find("plan", plan))


def curve(
    edges: "EdgesLike | Prepared", pairs: PairsLike | None = None, points: int = 10, **options: Unpack[Options]
) -> pd.DataFrame:
    """Finds what each budget buys, at `points` evenly spaced budgets from nothing to enough.

    The options are those of `solve`, and the limits are for the whole call. Ctrl-C returns the points that have a plan.

    Returns:
        A row for each `budget`, with the `cost`, `met_weight`, `weight_bound`, `gap` and `projects` of its best plan,
        and whatever else the command's JSON has for a point. `budgets=[...]` picks the budgets, in place of `points`.
    """
    require_known(options, keywords("") - {"curve"} | OWN_INPUT | {"progress"})
    if not 2 <= points == int(points) < 1 << 32:
        raise InputError(f"points must be a whole number, 2 or more, and is {points!r}.")
    problem = _problem(edges, pairs, options)
    request = problem.reading.request()
    request.question.curve = int(points) if options.get("budgets") is None else None
    answer = _ask(problem, request, options)
    found = answer.curve
    rows = [
        (budget, plan.cost, plan.met_weight, plan.weight_bound, plan.gap, problem.project_ids(plan.projects))
        for budget, plan in ((point.budget, point.solution) for point in found)
    ]
    table = pd.DataFrame(rows, columns=["budget", "cost", "met_weight", "weight_bound", "gap", "projects"])
    further = Answer(problem, answer).member("curve") if found else table
    return table.join(further.drop(columns=table.columns, errors="ignore"))


def solve_for_all(
    scenarios: Mapping[Hashable, EdgesLike] | Iterable[EdgesLike],
    pairs: PairsLike,
    *,
    budget: float | None = None,
    probabilities: Mapping[Hashable, float] | Iterable[float] | None = None,
    **options: Unpack[Options],
) -> OnePlan:
    """Finds the cheapest upgrades that meet every pair in every scenario or, with a goal, the best on average.

    Each scenario is the whole network, as that disaster leaves it. Those in a list are named 0, 1 and so on. A project
    must have the same id and cost in every scenario where it shortens an edge. The options are those of `solve`, and
    the limits are for the whole search.

    With `budget`, `meet`, `minimise="time"` or `value_of_time`, each scenario counts by its probability. They are
    equally likely, unless `probabilities` gives them by name or in order. What is left of 1 counts for nothing, so give
    the undamaged network as a scenario.
    """
    require_known(options, keywords("Input", "Solver", "What if") - {"curve", "budgets"} | OWN_INPUT | {"progress"})
    if isinstance(scenarios, pd.DataFrame) or hasattr(scenarios, "is_multigraph"):
        raise TypeError("scenarios must be a list or a dict of networks, and is a single network.")
    table = pairs_table(pairs)
    options["end_only"] = list(options.get("end_only", ()))  # It is read once for each scenario.
    problems: dict[Hashable, Problem] = {}
    for name, edges in scenarios.items() if isinstance(scenarios, Mapping) else enumerate(scenarios):
        problems[name] = Problem(edges, table, {**options, "budget": budget}, f"scenario {shown(name)}")
    if not problems:
        raise InputError("scenarios: there are none.")
    shared = SharedProjects(problems)
    request = next(iter(problems.values())).reading.request()
    set_plans(request, options, shared.find)
    cores = shared.cores()
    first, odds = next(iter(problems.values())), in_order(probabilities, list(problems))
    if odds and not request.question.has_goal:
        raise InputError('probabilities need a goal: budget, meet or minimise="time".')

    def search(watch: _core.Watch) -> _core.Solution | _core.OnePlan:
        if request.question.has_goal:
            return _core.solve_on_average(cores, odds, first.data, request, watch)
        return _core.solve_for_all(cores, request, watch)

    with search_view(options.get("progress", False)) as look:
        found = watched(search, look, lambda plan: plan.has_plan)
    by_scenario = found.failing_pairs if isinstance(found, _core.OnePlan) else [[] for _ in problems]
    failing = [problem.failing_table(rows) for problem, rows in zip(problems.values(), by_scenario, strict=True)]
    return OnePlan(
        projects=[shared.ids[project] for project in found.projects],
        failing_pairs=pd.concat(failing, keys=index_of(problems), names=["scenario"]),
        _scenarios=problems,
        **search_members(found),
        **expectations(found),
    )
