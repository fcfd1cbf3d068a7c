import os
import re
import sys
import time
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from termkit.cli import common

if TYPE_CHECKING:
    from termkit.pipeline.runners import Runner
    from termkit.pipeline.tasks import Outcome, Task


def _shard(ctx: click.Context, parameter: click.Parameter, value: str) -> slice:
    match = re.fullmatch(r"([0-9]{1,9})/([0-9]{1,9})", value)
    if not match or not 1 <= int(match[1]) <= int(match[2]):
        raise click.BadParameter("write I/N, with I from 1 to N")
    return slice(int(match[1]) - 1, None, int(match[2]))


@click.command(
    "batch",
    epilog=common.examples(
        "termkit batch --pipeline 'tokenize | tag | chunk | normalize | convert --to jsonl' --out out *.xml.gz",
        "termkit batch --pipeline 'tokenize | tag' --out out --gzip --shard 3/40 *.xml.gz",
        "termkit batch --pipeline 'tokenize | tag' --out out --current baseline/*.gz updatefiles/*.gz",
    ),
)
@click.option("--pipeline", required=True, metavar="'A | B'", help="Filters with their options. No shell sees it.")
@click.option("--out", required=True, type=click.Path(), metavar="DIR", help="The folder for the outputs.")
@click.option("--gzip", "compress", is_flag=True, help="Compress the outputs.")
@click.option("--current", is_flag=True, help="Leave out records that a later one of FILES revises or deletes.")
@common.jobs_option
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster, which must share the file system.")
@click.option("--scheduler-file", metavar="FILE", help="The same, by the file that the scheduler wrote.")
@click.option(
    "--shard", default="1/1", callback=_shard, metavar="I/N", help="Take every Nth file from the Ith, counted from 1."
)
@click.argument("files", nargs=-1, required=True, type=click.Path(readable=False))
def command(
    files: tuple[str, ...], pipeline: str, out: str, compress: bool, current: bool, shard: slice, **where: Any
) -> int:
    """Run a pipeline on many files, with one output for each.

    The output is the shell pipeline's, byte for byte. A second run does only what is missing, or was made
    from another input, pipeline or model. A bad file is reported, the rest go on, and the status is 1.
    """
    from termkit.pipeline import batch
    from termkit.pipeline.options import parse_pipeline

    began, run = time.monotonic(), partial(_with_progress, _runner(**where))
    tasks = batch.plan(batch.make_job(parse_pipeline(pipeline), compress), files, Path(out))
    tasks = (batch.only_current(tasks, run) if current else tasks)[shard]
    missing = [task for task in tasks if not task.is_done()]
    for task in missing:
        task.remove_partial_files()
    outcomes = []
    for _, outcome in run(missing):
        outcomes.append(outcome)
        if message := outcome.error or outcome.note:
            common.notify(message)
    failed = sum(bool(outcome.error) for outcome in outcomes)
    done = sum(not outcome.error and not outcome.skipped for outcome in outcomes)
    documents, tokens = sum(o.documents for o in outcomes), sum(o.tokens for o in outcomes)
    common.notify(
        f"{done} done, {len(tasks) - done - failed} already up to date, {failed} failed; "
        f"{documents:,} documents and {tokens:,} tokens in {time.monotonic() - began:.1f} s"
    )
    return int(failed > 0)


def _runner(jobs: int | None, scheduler: str | None, scheduler_file: str | None) -> "Runner":
    from termkit.core.parallel import cores
    from termkit.pipeline import runners

    if sum(choice is not None for choice in (jobs, scheduler, scheduler_file)) > 1:
        raise click.UsageError("give only one of -j, --scheduler and --scheduler-file")
    if scheduler or scheduler_file:
        return partial(runners.run_on_dask, scheduler, scheduler_file, common.notify)
    return partial(runners.run_locally, jobs or cores())


def _with_progress(run: "Runner", tasks: "Sequence[Task]") -> "Iterator[tuple[Task, Outcome]]":
    """By bytes of input, since files differ in size."""
    if not tasks or not sys.stderr.isatty():
        yield from run(tasks) if tasks else ()
        return
    from tqdm import tqdm

    tqdm.monitor_interval = 0  # no thread, as workers are forked
    sizes = {task.input: os.path.getsize(task.input) if os.path.isfile(task.input) else 0 for task in tasks}
    with tqdm(total=sum(sizes.values()), unit="B", unit_scale=True, smoothing=0, leave=False) as bar:
        for number, (task, outcome) in enumerate(run(tasks), 1):
            bar.clear()
            yield task, outcome
            bar.update(sizes[task.input])
            bar.set_postfix_str(f"{number} of {len(tasks)} files")
