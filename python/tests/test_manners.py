"""What Python users expect: Ctrl-C, threads, progress, pickling and a readable result."""

import pickle
import signal
import subprocess
import sys
import threading

import pytest

import spih


@pytest.fixture
def keyboard():
    """A shell starts its background jobs with Ctrl-C ignored, and Python leaves it so."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.parametrize(
    "search", [spih.solve, lambda edges, *rest, **more: spih.solve_for_all([edges], *rest, **more)]
)
def test_ctrl_c_returns_the_best_plan(hard, keyboard, search):
    seen = []

    def interrupt_once(progress):
        # Python runs here while the solver does, so the GIL is not held.
        seen.append(progress)
        if len(seen) == 1:
            threading.Timer(0.01, signal.pthread_kill, [threading.main_thread().ident, signal.SIGINT]).start()

    plan = search(*hard, time_limit=60, threads=1, progress=interrupt_once)
    assert (plan.status, plan.stopped_by) == ("feasible", "request")
    assert plan.cost <= seen[0].cost
    assert spih.check(*hard, plan).pairs["met"].all()


def test_what_a_progress_function_raises_ends_the_search(hard):
    with pytest.raises(ZeroDivisionError):
        spih.solve(*hard, time_limit=600, threads=1, progress=lambda _: 1 / 0)
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("spih")]


def test_a_bar_is_drawn_only_on_request(town, capsys):
    spih.solve(*town)
    assert capsys.readouterr() == ("", "")
    spih.solve(*town, progress=True).order(progress=True)
    shown = capsys.readouterr().err
    assert "gap 0.00%" in shown
    assert "Ordering" in shown


def test_a_work_limit_repeats_and_no_time_gives_no_plan(hard):
    first, second = (spih.solve(*hard, work_limit=1e6, threads=2, seed=3) for _ in range(2))
    assert (first.stopped_by, first.projects) == ("work_limit", second.projects)
    none = spih.solve(*hard, time_limit=0)
    assert (none.status, none.has_plan, len(none.pairs)) == ("unknown", False, 0)


def test_results_survive_pickling_whole(town):
    plan = spih.solve(*town)
    copy = pickle.loads(pickle.dumps(plan))
    assert (copy.cost, copy.projects) == (plan.cost, plan.projects)
    assert copy.order().equals(plan.order())
    one = pickle.loads(pickle.dumps(spih.solve_for_all([town[0]], town[1])))
    assert one.under(0).cost == plan.cost


def test_a_result_reads_well_and_its_ids_are_not_markup(ford):
    plan = spih.solve(ford.rename(index={"a": "<b>"}), [("depot", "village", 20)])
    assert str(plan) == "A plan of 1 project, at a cost of 2.5, meets 1 of 1 pair. It is proven optimal."
    assert "&lt;b&gt;" in plan._repr_html_()
    assert "<b>" not in plan._repr_html_()
    assert "1 pair cannot be met" in repr(spih.solve(ford, [("depot", "village", 1)]))


@pytest.mark.parametrize(("daemon", "seconds", "printed"), [(False, 0.2, "True\n"), (True, 600, "")])
def test_a_thread_may_outlive_the_script_and_a_daemon_does_not_hold_it(hard, tmp_path, daemon, seconds, printed):
    (tmp_path / "problem").write_bytes(pickle.dumps(hard))
    script = f"""
import pickle, threading, time, spih
problem = pickle.load(open("problem", "rb"))
def work():
    if not {daemon}:
        threading.main_thread().join()
    print(spih.solve(*problem, time_limit={seconds}, threads=1).seconds > 0)
threading.Thread(target=work, daemon={daemon}).start()
time.sleep(0.5)
"""
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True, timeout=60)
    assert (done.returncode, done.stdout, done.stderr) == (0, printed, "")
