"""The library computes on a thread of its own, so that this one is free to show progress and to hear Ctrl-C."""

from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager, nullcontext
from dataclasses import fields
from threading import Thread
from typing import Any, TypeVar

from spih import _core
from spih._options import Progress
from spih._remarks import refusals

Result = TypeVar("Result")
Look = Callable[[_core.Watch], object]

SECONDS_BETWEEN_LOOKS = 0.1


def watched(
    call: Callable[[_core.Watch], Result],
    look: Look | None = None,
    keep: Callable[[Result], bool] | None = None,
    *,
    raw: bool = False,
) -> Result:
    """Ctrl-C stops the call. It is raised again, unless `keep` finds what the call returned worth having.

    What the planner refuses is an `InputError`, unless `raw`.
    """
    watch = _core.Watch()
    future: Future[Result] = Future()

    def work() -> None:
        try:
            with nullcontext() if raw else refusals():
                future.set_result(call(watch))
        except BaseException as error:
            future.set_exception(error)

    # No pool, since one takes no work once the main script has ended. The thread is a daemon if its caller is.
    worker = Thread(target=work, name="spih")
    try:
        worker.start()
    except RuntimeError:  # Python is about to exit, and starts no more threads.
        work()
        return future.result()
    try:
        done = False
        while not done:
            done = not wait([future], SECONDS_BETWEEN_LOOKS).not_done
            if look:
                look(watch)
    except KeyboardInterrupt:
        watch.stop()
        if not (keep and keep(future.result())):
            raise
    finally:
        watch.stop()
        worker.join()
    return future.result()


@contextmanager
def search_view(progress: bool | Callable[[Progress], object]) -> Iterator[Look | None]:
    """The bar fills as the proven gap closes."""

    def telling(listener: Callable[[Progress], object]) -> Look:
        def look(watch: _core.Watch) -> None:
            if now := watch.progress():
                listener(Progress(*(getattr(now, member.name) for member in fields(Progress))))

        return look

    if callable(progress):
        yield telling(progress)
    elif progress:
        with _bar("Looking for a first plan") as show:
            yield telling(lambda now: show(1 - now.gap, f"Cost {now.cost:,.6g}, gap {now.gap:.2%}"))
    else:
        yield None


@contextmanager
def question_view(progress: bool, task: str) -> Iterator[Look | None]:
    if progress:
        with _bar(task) as show:
            yield lambda watch: show(watch.share(), task)
    else:
        yield None


@contextmanager
def _bar(title: str) -> Iterator[Callable[[float, str], None]]:
    try:
        from tqdm.auto import tqdm
    except ImportError as error:
        raise ImportError("progress=True needs tqdm: pip install tqdm") from error
    bar: Any = tqdm(desc=title, total=1, bar_format="{desc} |{bar}| {elapsed}", leave=False)

    def show(share: float, text: str) -> None:
        bar.n = min(max(share, 0), 1)
        bar.set_description_str(text)

    with bar:
        yield show
