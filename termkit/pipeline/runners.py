"""Where a batch's tasks run: in this process, in local workers, or on a Dask cluster."""

import logging
import multiprocessing
import os
from collections import Counter, deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess

from termkit.core.errors import TermkitError, import_extra
from termkit.core.parallel import follow_parent
from termkit.pipeline.tasks import Outcome, Task

Results = Iterator[tuple[Task, Outcome]]
Runner = Callable[[Sequence[Task]], Results]
ATTEMPTS = 3
CONNECT_SECONDS = 15


def _serve(connection: Connection, tasks: Sequence[Task]) -> None:
    follow_parent()
    with suppress(EOFError, BrokenPipeError):
        while True:
            connection.send(tasks[connection.recv()].run())


def run_locally(jobs: int, tasks: Sequence[Task]) -> Results:
    """Workers are forked, so they share the loaded models.

    A process pool would give up on all its tasks when one worker dies. Here that task alone is tried again.
    """
    if jobs == 1:
        yield from ((task, task.run()) for task in tasks)
        return
    context = multiprocessing.get_context("fork")
    waiting, attempts = deque(range(len(tasks))), Counter[int]()
    workers: dict[Connection, BaseProcess] = {}
    busy: dict[Connection, int] = {}
    try:
        while waiting or busy:
            while waiting and len(busy) < jobs:
                connection = next((idle for idle in workers if idle not in busy), None)
                if connection is None:
                    connection, theirs = context.Pipe()
                    workers[connection] = context.Process(target=_serve, args=(theirs, tasks), daemon=True)
                    workers[connection].start()
                    theirs.close()
                busy[connection] = waiting.popleft()
                with suppress(OSError):  # a dead worker is found below
                    connection.send(busy[connection])
            ready = wait(list(busy))
            for connection in [connection for connection in busy if connection in ready]:
                number = busy.pop(connection)
                try:
                    outcome = connection.recv()
                except (EOFError, OSError):
                    workers.pop(connection).join()
                    tasks[number].remove_partial_files()
                    attempts[number] += 1
                    if attempts[number] < ATTEMPTS:
                        waiting.appendleft(number)
                        continue
                    outcome = Outcome(
                        f"{tasks[number].input}: {ATTEMPTS} workers died on this file; are they short of memory?"
                    )
                yield tasks[number], outcome
    finally:
        for worker in workers.values():
            worker.kill()
            worker.join()
        for number in busy.values():
            tasks[number].remove_partial_files()


def run_on_dask(
    address: str | None, scheduler_file: str | None, notify: Callable[[str], None], tasks: Sequence[Task]
) -> Results:
    """The scheduler itself gives a dead worker's tasks to another, and gives up on a task that has killed
    several. `retries` is left at 0: it covers exceptions, and a task returns its errors."""
    distributed = import_extra("distributed", "cluster")
    logging.getLogger("distributed").setLevel(logging.CRITICAL)  # its failures are reported below, in one line
    if scheduler_file and not os.path.isfile(scheduler_file):  # Dask would wait for it for ever
        raise TermkitError("no such file; start the scheduler with --scheduler-file first", scheduler_file)
    try:
        client = distributed.Client(
            address, scheduler_file=scheduler_file, timeout=CONNECT_SECONDS, set_as_default=False
        )
    except (OSError, ValueError, KeyError, RuntimeError) as error:
        raise TermkitError(f"cannot reach the Dask scheduler ({error})", address or scheduler_file) from None
    with client:
        if not client.nthreads():
            notify("the cluster has no workers yet; waiting for some")
        futures = {client.submit(Task.run, task, pure=False): task for task in tasks}
        for future in distributed.as_completed(futures, loop=client.loop):
            task = futures.pop(future)
            try:
                outcome = future.result()
            except (Exception, distributed.CancelledError) as error:  # a killed worker, or one without termkit
                outcome = Outcome(f"{task.input}: the cluster failed: {type(error).__name__}: {error}")
            future.release()
            task.remove_partial_files()
            yield task, outcome
