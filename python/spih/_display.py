"""How a result is shown: in a sentence, and in a notebook."""

import html
import time

import pandas as pd

from spih import _core
from spih._answer import Answer
from spih._remarks import InputError
from spih._watch import watched

# A notebook shows a result at once, and saves it in its own file.
EDGES_IN_A_NOTEBOOK = 100_000
SECONDS_IN_A_NOTEBOOK = 2
ROWS_IN_A_NOTEBOOK = 10


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def figure(number: float) -> str:
    return f"{number:,.10g}"


def notebook_page(summary: str, tables: dict[str, pd.DataFrame], report: str = "") -> str:
    parts = [f"<p>{html.escape(summary)}</p>{report}"]
    for name, table in tables.items():
        if len(table):
            rows = pd.DataFrame(table).drop(columns=["geometry", "route"], errors="ignore")
            parts.append(f"<p><code>.{name}</code></p>{rows.to_html(max_rows=ROWS_IN_A_NOTEBOOK, notebook=True)}")
    return "\n".join(parts)


def notebook_map(answer: Answer) -> str:
    """The report in a frame, if the network has a place and is not too large. Slow reasons are left out."""
    problem, deadline = answer.problem, time.monotonic() + SECONDS_IN_A_NOTEBOOK

    def hurry(watch: _core.Watch) -> None:
        if time.monotonic() > deadline:
            watch.stop()

    try:
        if problem.data.count("edges") > EDGES_IN_A_NOTEBOOK or not problem.mapped.has_coordinates:
            return ""
        found = answer.found
        page = watched(lambda watch: found.render("plan.html", watch), hurry)
    except InputError as error:
        return f"<p>There is no map: {html.escape(str(error))}</p>"
    return f'<iframe title="Report" srcdoc="{html.escape(page)}" style="width:100%;height:720px;border:0"></iframe>'
