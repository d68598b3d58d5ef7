"""Once there is a plan, no signal, closed pipe or lack of memory loses it. Large files take little memory."""

import json
import os
import pty
import resource
import signal
import subprocess

import pytest

MB = 2**20


def within(megabytes):
    """As `ulimit -v`, with the usual stack for each thread."""

    def limit():
        resource.setrlimit(resource.RLIMIT_STACK, (8 * MB, resource.getrlimit(resource.RLIMIT_STACK)[1]))
        resource.setrlimit(resource.RLIMIT_AS, (megabytes * MB, megabytes * MB))

    return {"preexec_fn": limit}


@pytest.fixture
def long_routes(write):
    """Each of 2,000 pairs has the same route of 300 links with long names, whose first must be repaired."""
    edges = "id,from,to,length,upgraded_length,cost\nbridge,0,1,inf,1,7\n"
    edges += "".join(f"a road with a long name {at},{at},{at + 1},1,1,0\n" for at in range(1, 300))
    return [*write(edges=edges, pairs="source,target,bound\n" + "0,300,300\n" * 2000), "--threads", 1]


def test_a_closed_pipe_does_not_stop_the_files(spih, paper, tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    spih("solve", *paper, "--out", "plan.json", capture_output=False, stdout=writer, stderr=writer)
    os.close(writer)
    assert json.loads((tmp_path / "plan.json").read_text())["cost"] == pytest.approx(12.23)


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_a_signal_during_the_order_keeps_the_plan(spih, write, tmp_path, stop):
    edges = "from,to,length,upgraded_length,cost\n" + "".join(f"{at},{at + 1},9,1,{at % 7 + 1}\n" for at in range(900))
    pairs = "source,target,bound\n" + "".join(f"{at},{at + 450},450\n" for at in range(451))
    files = write(edges=edges, pairs=pairs, plan="id\n" + "".join(f"{at + 1}\n" for at in range(900)))
    screen, terminal = pty.openpty()
    command = spih.command("check", *files, "--order", "--why", "--out", tmp_path / "plan.json")
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal) as process:
        os.close(terminal)
        shown = b""
        while b"Ordering" not in shown:
            shown += os.read(screen, 4096)
        process.send_signal(stop)
        assert b"900 upgrades" in process.stdout.read()
    os.close(screen)
    assert process.returncode == 0
    assert len(json.loads((tmp_path / "plan.json").read_text())["projects"]) == 900


@pytest.mark.parametrize("name", ["geometry.csv", "node.csv", "movement.csv"])
@pytest.mark.parametrize("network", ["net", "net/link.csv"])
def test_no_file_of_a_gmns_folder_is_written_over(spih, write, tmp_path, network, name):
    (tmp_path / "net").mkdir()
    tables = {"net/link": "link_id,from_node_id,to_node_id,length\n1,a,b,1\n", "net/node": "node_id\na\n"}
    tables |= {"net/geometry": "geometry_id,geometry\n", "net/movement": "mvmt_id\n"}
    write(**tables, pairs="source,target,bound\na,b,1\n")
    assert "one of the input files" in spih("solve", network, "pairs.csv", "--out", f"net/{name}", exits=2).stderr
    assert (tmp_path / "net" / name).read_text() == tables[f"net/{name[:-4]}"]


def test_json_is_streamed_out(spih, long_routes, tmp_path):
    result = spih("solve", *long_routes, "--json", "--out", "plan.json", **within(64))  # As one value it takes 60 MB.
    assert [len(pair["route"]) for pair in json.loads(result.stdout)["pairs"]] == [300] * 2000
    assert (tmp_path / "plan.json").read_text() == result.stdout


@pytest.fixture
def long_road(write):
    """One road with a village at each of 6,000 nodes. Its routes have 18 million edges, and its reasons 9 million."""
    edges = "from,to,length,upgraded_length,cost\n"
    edges += "".join(f"{at},{at + 1},{'inf,1,1' if at % 2 else '1,1,0'}\n" for at in range(6000))
    pairs = "source,target,bound\n" + "".join(f"{at + 1},0,inf\n" for at in range(6000))
    return [*write(edges=edges, pairs=pairs), "--threads", 1]


def test_routes_that_nobody_asks_for_take_no_memory(spih, long_road, tmp_path):
    spih("solve", *long_road, "--out", "plan.csv", **within(64))
    assert len((tmp_path / "plan.csv").read_text().splitlines()) == 3001


def test_reasons_that_do_not_fit_in_memory_leave_the_plan_and_the_report(spih, long_road, tmp_path):
    result = spih("solve", *long_road, "--why", "--out", "report.html", "--out", "plan.csv", exits=1, **within(96))
    assert "without --why" in result.stderr
    assert "out of memory" in result.stderr
    assert "at a cost of 3000" in result.stdout
    assert len((tmp_path / "plan.csv").read_text().splitlines()) == 3001
    assert "does not say why" in (tmp_path / "report.html").read_text()
    assert sorted(file.name for file in tmp_path.iterdir()) == ["edges.csv", "pairs.csv", "plan.csv", "report.html"]


@pytest.mark.parametrize(
    ("stop", "after"),
    [(signal.SIGTERM, "Searched"), (signal.SIGINT, "Wrote plan.csv"), (signal.SIGKILL, "Wrote plan.csv")],
)
def test_the_plan_is_written_before_anything_else_is_worked_out(spih, long_road, tmp_path, stop, after):
    command = spih.command("solve", *long_road, "--crews", 2, "--out", "report.html", "--out", "plan.csv")
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as run:
        next(line for line in run.stderr if line.startswith(after))
        run.send_signal(stop)
        rest = run.stderr.read()
    assert stop == signal.SIGKILL or (run.returncode, "without --crews" in rest) == (0, True)
    assert len((tmp_path / "plan.csv").read_text().splitlines()) == 3001
    assert not list(tmp_path.glob(".*"))


def test_geojson_is_streamed_in_and_one_that_does_not_fit_exits_with_1(spih, write, tmp_path):
    def save(features, points):
        shape = {"type": "LineString", "coordinates": [[at % 9, 0] for at in range(points)]}
        lines = [{"properties": {"u": at, "v": at + 1, "length": 1}, "geometry": shape} for at in range(features)]
        (tmp_path / "roads.geojson").write_text(json.dumps({"features": lines}))

    arguments = ["solve", "roads.geojson", *write(pairs="u,v,bound\n0,1,1\n"), "--threads", 1]
    save(3000, 200)  # As one value, either file takes 60 MB.
    spih(*arguments, **within(64))
    save(1, 600_000)
    assert "out of memory" in spih(*arguments, exits=1, **within(64)).stderr


def test_a_run_goes_on_with_the_threads_that_it_gets(spih, paper):
    result = spih("solve", *paper, "--threads", 256, "--json", **within(976))
    answer = json.loads(result.stdout)
    assert (answer["status"], answer["cost"]) == ("optimal", pytest.approx(12.23))


def test_a_search_that_runs_out_of_memory_gives_its_best_plan(spih, tmp_path):
    spih("generate", "--kind", "roads", "--nodes", 25000, "--pairs", 500, "--seed", 1, "--out", "city")
    city = ["city/edges.csv", "city/pairs.csv"]
    result = spih("solve", *city, "--threads", 1, "--gap", 0, "--out", "plan.json", **within(80))
    answer = json.loads((tmp_path / "plan.json").read_text())
    assert (answer["status"], answer["stopped_by"]) == ("feasible", "memory_limit")
    assert "for lack of memory" in result.stdout
    assert spih.json("check", *city, "plan.json")["cost"] == answer["cost"]


def test_the_memory_limit_is_in_megabytes(spih, paper):
    assert spih.json("solve", *paper, "--memory-limit", 64)["status"] == "optimal"
    assert "above 0" in spih("solve", *paper, "--memory-limit", 0, exits=2).stderr
