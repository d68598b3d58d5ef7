"""What the races show, in a table and two comparisons."""

import math
from statistics import geometric_mean

from harness.race import US, Race, Rules, Trace
from harness.table import figure, markdown

SLOW_PROOF_SECONDS = 1


def amount(value: float | None) -> str:
    return "none" if value is None or math.isinf(value) else f"{value:,.2f}".removesuffix(".00")


def peers_of(race: Race) -> list[Trace]:
    return [trace for name, trace in race.items() if name != US]


def best_peer_proof(race: Race) -> float | None:
    return min((trace.proof_seconds for trace in peers_of(race) if trace.proof_seconds is not None), default=None)


def results(races: dict[str, Race], rules: Rules) -> str:
    def cell(trace: Trace) -> str:
        if trace.proof_seconds is not None:
            return f"{amount(trace.cost)} in {figure(trace.proof_seconds)} s"
        return f"{amount(trace.cost)} / {amount(trace.bound)}"

    solvers = [US, *rules.peers]
    rows = [[name, *(cell(race[solver]) for solver in solvers)] for name, race in races.items()]
    table = markdown(["Problem", *solvers], rows)
    remarks = "".join(
        f"\n- On {name}, {solver} {trace.remark}."
        for name, race in races.items()
        for solver, trace in race.items()
        if trace.remark
    )
    return (
        f"The optimum and the time to prove it, or else cost / lower bound at the limit.\n\n{table}\n{remarks}".strip()
    )


def proof_comparison(races: dict[str, Race], rules: Rules) -> str:
    rows, ratios = [], []
    for name, race in races.items():
        theirs, ours = best_peer_proof(race), race[US].proof_seconds
        if theirs is not None and theirs > SLOW_PROOF_SECONDS:
            ratios.append(theirs / (ours or rules.time_limit))
            rows.append([name, figure(theirs), figure(ours) if ours else "no proof", figure(ratios[-1])])
    if not rows:
        return f"On no problem did the best peer take over {SLOW_PROOF_SECONDS} s for a proof."
    return (
        f"Where the best peer takes over {SLOW_PROOF_SECONDS} s for a proof, its time is "
        f"{figure(geometric_mean(ratios))} times ours, as a geometric mean over {len(rows)}. "
        "Where we have no proof, our time counts as the limit.\n\n"
        + markdown(["Problem", "Best peer (s)", f"{US} (s)", "Ratio"], rows)
    )


def quality_comparison(races: dict[str, Race], rules: Rules) -> str:
    rows, plans_won, bounds_won = [], 0, 0
    for name, race in races.items():
        if best_peer_proof(race) is None:
            ours = race[US]
            cost, bound = min(trace.cost for trace in peers_of(race)), max(trace.bound for trace in peers_of(race))
            plans_won += ours.short_cost is not None and ours.short_cost <= cost * (1 + 1e-9)
            bounds_won += ours.bound > bound
            rows.append([name, *map(amount, (ours.short_cost, cost, ours.bound, bound))])
    if not rows:
        return "On every problem, some peer finished."
    short, full = f"{rules.short_limit:g} s", f"{rules.time_limit:g} s"
    return (
        f"No peer finishes {len(rows)} of the problems. Our plan after {short} costs no more than the best peer's "
        f"after {full} on {plans_won} of them, and our bound after {full} is higher on {bounds_won}.\n\n"
        + markdown(["Problem", f"Our cost, {short}", f"Peers' cost, {full}", "Our bound", "Peers' bound"], rows)
    )


def report(races: dict[str, Race], rules: Rules) -> str:
    heading = f"Each solver has {rules.threads} threads and {rules.time_limit:g} s. Reading files is not timed."
    return (
        "\n\n".join([heading, *(part(races, rules) for part in (results, proof_comparison, quality_comparison))]) + "\n"
    )
