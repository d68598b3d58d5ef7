"""`spih export`: HiGHS solves the model, and a brute force says what it should find."""

import itertools
import math
import os
import random
import shutil
import subprocess
from dataclasses import dataclass

import pytest

highspy = pytest.importorskip("highspy")

SEEDS = 1000 if os.environ.get("SPIH_THOROUGH") else 120
HEADER = "from,to,length,upgraded_length,cost\n"


@dataclass
class Problem:
    costs: list
    edges: list  # from, to, length, upgraded length, project, one-way
    end_only: set
    pairs: list  # source, targets, bound

    def distance(self, source, targets, plan):
        distances = dict.fromkeys(range(7), math.inf) | {source: 0}
        for _ in distances:
            for one, other, length, upgraded, project, one_way in self.edges:
                for tail, head in [(one, other)] if one_way else [(one, other), (other, one)]:
                    if tail == source or tail not in self.end_only:
                        further = distances[tail] + (upgraded if project in plan else length)
                        distances[head] = min(distances[head], further)
        return min(distances[target] for target in targets)

    def is_met_by(self, plan):
        distances = ((self.distance(source, targets, plan), bound) for source, targets, bound in self.pairs)
        return all(distance < math.inf and distance <= bound + 1e-9 for distance, bound in distances)

    def cost_of(self, plan):
        return sum(self.costs[project] for project in plan)

    def optimum(self):
        projects = range(len(self.costs))
        plans = (plan for size in range(len(projects) + 1) for plan in itertools.combinations(projects, size))
        return next(self.cost_of(plan) for plan in sorted(plans, key=self.cost_of) if self.is_met_by(plan))

    def write(self, folder):
        def table(name, header, rows):
            (folder / name).write_text("\n".join([header, *(",".join(map(str, row)) for row in rows)]) + "\n")

        edges = [(*edge[:4], self.costs[edge[4]], f"p{edge[4]}", int(edge[5])) for edge in self.edges]
        table("edges.csv", HEADER.strip() + ",project,directed", edges)
        table("pairs.csv", "source,target,bound", [(s, "|".join(map(str, t)), bound) for s, t, bound in self.pairs])
        table("nodes.csv", "id,end_only", [(node, int(node in self.end_only)) for node in range(7)])


def random_problem(seed):
    """Feasible, with each of the five additions in half of the seeds, and with ends that pairs share."""
    draw = random.Random(seed)
    one_way, closed, shared, end_only, several = (draw.choice([0, rate]) for rate in (0.4, 0.4, 0.4, 0.15, 0.4))
    unit = draw.choice([1, 0.1])
    problem = Problem([], [], {node for node in range(7) if draw.random() < end_only}, [])
    for index in range(12):
        ends = (draw.randrange(index + 1), index + 1) if index < 6 else (draw.randrange(7), draw.randrange(7))
        if not problem.costs or (len(problem.costs) < 8 and draw.random() >= shared):
            problem.costs.append(draw.randrange(10))
            project = len(problem.costs) - 1
        else:
            project = draw.randrange(len(problem.costs))
        upgraded = draw.randrange(6) * unit
        length = math.inf if draw.random() < closed else upgraded + draw.randrange(9) * unit
        problem.edges.append((*ends, length, upgraded, project, draw.random() < one_way))
    hub = draw.randrange(7)
    while len(problem.pairs) < 5:
        source, target = (hub if draw.random() < 0.4 else draw.randrange(7) for _ in range(2))
        targets = [target, draw.randrange(7)] if draw.random() < several else [target]
        if (best := problem.distance(source, targets, range(8))) < math.inf:
            problem.pairs.append((source, targets, best + draw.choice([0, 1, 2, 4, 7, math.inf]) * unit))
    return problem


def solve_model(model, relax=False):
    """The optimum, and the names of the columns at 1."""
    highs = highspy.Highs()
    for option, value in {"output_flag": False, "mip_rel_gap": 0.0, "solve_relaxation": relax}.items():
        highs.setOptionValue(option, value)
    assert highs.readModel(str(model)) == highspy.HighsStatus.kOk
    highs.run()
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    columns = zip(highs.getLp().col_names_, highs.getSolution().col_value, strict=True)
    return highs.getObjectiveValue(), {name for name, value in columns if value > 0.5}


@pytest.fixture
def export(spih, write):
    def run(edges, pairs, out="model.mps", exits=0):
        return spih("export", *write(edges=edges, pairs="source,target,bound\n" + pairs), "--out", out, exits=exits)

    return run


@pytest.mark.parametrize("extension", ["mps", "lp"])
def test_the_models_optimum_is_the_brute_force_one_and_its_plan_meets_every_pair(spih, tmp_path, extension):
    model = tmp_path / f"model.{extension}"
    for seed in range(extension == "lp", SEEDS, 2):
        problem = random_problem(seed)
        problem.write(tmp_path)
        spih("export", "edges.csv", "pairs.csv", "--nodes", "nodes.csv", "--out", model)
        cost, chosen = solve_model(model)
        assert cost == pytest.approx(problem.optimum(), abs=1e-5), seed
        assert problem.is_met_by({int(name[1:]) - 1 for name in chosen if name.startswith("y")}), seed


def test_routes_from_one_source_are_priced_as_a_tree(export, tmp_path):
    # Two sides of a closed triangle are needed. Pairs that each stand alone would make do with half of all three.
    export(HEADER + "s,a,inf,1,1\ns,b,inf,1,1\na,b,inf,1,1\n", "s,a,9\ns,b,9\n")
    assert solve_model(tmp_path / "model.mps", relax=True)[0] == pytest.approx(2)


def test_edges_that_are_only_slow_get_one_row_for_each_pair_and_no_tree(export, tmp_path):
    export(HEADER + "s,a,10,1,1\ns,b,10,1,1\na,b,10,1,1\n", "s,a,9\ns,b,9\n")
    assert "tree" not in (tmp_path / "model.mps").read_text()
    assert solve_model(tmp_path / "model.mps")[0] == pytest.approx(2)


@pytest.mark.parametrize("out", ["model.mps", "MODEL.LP"])
def test_comments_name_the_projects_and_no_id_can_break_the_file(export, tmp_path, out):
    export("id," + HEADER + f'High St,a,b,9,1,2\n"two\nlines",b,c,9,1,3\nx{"é" * 900},c,d,9,1,4\n', "a,d,3\n", out)
    text = (tmp_path / out).read_text(encoding="utf-8")
    assert "y1 is High St\n" in text
    assert max(map(len, text.encode().splitlines())) < 255
    assert solve_model(tmp_path / out)[0] == pytest.approx(9)


@pytest.mark.parametrize("out", ["model.mps", "model.lp"])
def test_with_every_pair_met_already_the_optimum_is_zero(export, tmp_path, out):
    export(HEADER + "a,b,9,1,2\n", "a,b,9\n", out)
    assert solve_model(tmp_path / out) == (0, set())


@pytest.mark.skipif(not shutil.which("glpsol"), reason="needs GLPK")
@pytest.mark.parametrize(("out", "flag"), [("model.mps", "--freemps"), ("model.lp", "--lp")])
@pytest.mark.parametrize(("bound", "cost"), [(9, 0), (1, 2)])
def test_glpk_reads_the_model_even_if_every_pair_is_met_already(export, tmp_path, out, flag, bound, cost):
    export(HEADER + "a,b,9,1,2\n", f"a,b,{bound}\n", out)
    subprocess.run(["glpsol", flag, out, "-o", "solution.txt"], cwd=tmp_path, check=True, capture_output=True)
    assert f"cost = {cost} (MINimum)" in (tmp_path / "solution.txt").read_text()


@pytest.mark.parametrize(
    ("pairs", "out", "code", "message"),
    [
        ("a,b,5\nb,a,0.5\n", "model.mps", 3, "1 pair cannot be met. The first is pair 2"),
        ("a,b,5\n", "model.txt", 2, "must end in .mps or .lp"),
        ("a,b,5\n", "absent/model.lp", 2, "folder does not exist"),
        ("a,z,5\n", "model.lp", 2, "pairs.csv, line 2"),
    ],
)
def test_what_cannot_be_exported_is_explained_and_leaves_no_file(export, tmp_path, pairs, out, code, message):
    assert message in export(HEADER + "a,b,9,1,2\n", pairs, out, exits=code).stderr
    assert sorted(path.name for path in tmp_path.iterdir()) == ["edges.csv", "pairs.csv"]


@pytest.mark.parametrize("goal", ["weight", "share", "time", "value"])
def test_the_model_of_each_other_goal_has_the_optimum_of_the_brute_force_and_of_solve(spih, tmp_path, goal):
    for seed in range(SEEDS // 10):
        problem, draw = random_problem(seed), random.Random(seed)
        problem.pairs[0] = (*problem.pairs[0][:2], 0)
        problem.write(tmp_path)
        weights = [draw.randint(0, 9) for _ in problem.pairs]
        header, *rows = (tmp_path / "pairs.csv").read_text().splitlines()
        rows = [f"{row},{weight}\n" for row, weight in zip(rows, weights, strict=True)]
        (tmp_path / "pairs.csv").write_text(f"{header},weight\n{''.join(rows)}")
        budget, penalty = draw.randrange(15), draw.choice([0.75, 7, 50])
        options = {
            "weight": ["--budget", budget],
            "share": ["--meet", 0.625],
            "time": ["--minimise", "time", "--penalty", penalty, "--budget", budget],
            "value": ["--value-of-time", 0.5, "--penalty", penalty],
        }[goal]
        best = math.inf
        projects = range(len(problem.costs))
        for plan in (plan for size in range(9) for plan in itertools.combinations(projects, size)):
            trips = [(w, problem.distance(s, t, plan), b) for w, (s, t, b) in zip(weights, problem.pairs, strict=True)]
            unmet = sum(weight for weight, far, bound in trips if far == math.inf or far > bound + 1e-9)
            time, cost = sum(weight * min(far, penalty) for weight, far, _ in trips), problem.cost_of(plan)
            allowed = {"share": unmet <= 0.375 * sum(weights), "value": True}.get(goal, cost <= budget)
            if allowed:
                best = min(best, {"weight": unmet, "share": cost, "time": time, "value": time + 2 * cost}[goal])
        asked = ("edges.csv", "pairs.csv", "--nodes", "nodes.csv", *options)
        model = tmp_path / ("model.lp" if seed % 2 else "model.mps")
        spih("export", *asked, "--out", model, exits=0 if best < math.inf else 3)
        if best < math.inf:
            answer = spih.json("solve", *asked)
            found = {"weight": sum(weights) - answer["value"], "value": answer["value"] + 2 * answer["cost"]}
            assert [solve_model(model)[0], found.get(goal, answer["value"])] == pytest.approx([best] * 2, abs=1e-5), (
                seed
            )


def test_what_one_objective_cannot_say_is_refused(spih, write, tmp_path):
    files = write(edges=HEADER + "a,b,inf,1,1\n", pairs="id,source,target\nFarm,a,b\n")
    asked = ("export", *files, "--minimise", "time", "--out", "model.mps")
    assert '"Farm" is cut off' in spih(*asked, exits=2).stderr
    assert "folder of scenarios" in spih(*asked, "--upgrades", tmp_path, exits=2).stderr
