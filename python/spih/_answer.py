"""The planner's own answer, behind a result."""

import json
from collections.abc import Mapping
from functools import cached_property
from typing import Any

import pandas as pd

from spih import _core
from spih._ids import index_of
from spih._options import request_for
from spih._problem import Problem
from spih._watch import question_view, watched


class Answer:
    """A pickle keeps its JSON, and scores the plan again when more is asked of it."""

    def __init__(self, problem: Problem, found: _core.Answer) -> None:
        self.problem, self.found = problem, found
        self.projects = found.solution.projects

    def __getstate__(self) -> dict[str, Any]:
        return {"problem": self.problem, "projects": self.projects, "members": self.members}

    @cached_property
    def found(self) -> _core.Answer:
        data, request = self.problem.data, self.problem.reading.request()
        return watched(lambda watch: _core.score(data, self.projects, request, watch))

    @cached_property
    def members(self) -> dict[str, Any]:
        members: dict[str, Any] = json.loads(watched(lambda watch: self.found.render("plan.json", watch)))
        for pair in members.get("pairs", ()):
            del pair["route"]
        return members

    def member(self, name: str) -> Any:
        """A list of objects is a table, in which projects have the user's own ids."""
        value = self.members[name]
        if not isinstance(value, list) or not all(isinstance(item, dict) for item in value):
            return value
        table = pd.json_normalize(value, sep="_")
        if "project" in table:
            numbers = [self.problem.data.find("projects", id) or 0 for id in table["project"]]
            table["project"] = index_of(self.problem.project_ids(numbers)).infer_objects().array
        return table

    def followed_up(self, options: Mapping[str, Any], task: str, progress: bool) -> _core.Answer:
        found, request = self.found, request_for(options)
        with question_view(progress, task) as look:
            return watched(lambda watch: found.followed_up(request, watch), look)
