from typing import Any

import click

from termkit.cli import common
from termkit.pipeline.options import FROM_JAPANESE

METHOD = click.Choice(["best", "intersection", "union", "all"], case_sensitive=False)


@click.group(
    "augment",
    cls=common.Filter,
    epilog=common.examples(
        "termkit augment train --labelled train.pubtator -o table.npz abstracts.tsv.gz",
        "termkit chunk train --augment table.npz -o my.npz train.tsv",
        "termkit augment merge -o table.npz shard-1.npz shard-2.npz",
        "termkit tokenize abstract.txt | termkit augment -m table.npz",
    ),
)
def command() -> None:
    """Gather word information from unlabelled text.

    Fifteen extractors label the text, and a table records the tags at each word and at the two words on
    either side. Give the table to --augment when training; apply shows it, as INFO-2 to INFO+2.
    """


@command.command()
@common.filter_options("augment")
def apply(files: tuple[str, ...], **settings: Any) -> None:
    """Append each word's information (the default)."""
    common.run_filter("augment", files, settings)


@command.command()
@click.option(
    "--labelled", required=True, multiple=True, metavar="CORPUS", help="Columns, PubTator, IREX or KNP. May repeat."
)
@click.option("--method", type=METHOD, default="union", show_default=True, help="Whose tags count.")
@click.option("--no-clusters", is_flag=True, help="Do not also cluster the words of the text.")
@common.option(FROM_JAPANESE._replace(help="The unlabelled text's format; by default it is recognised."))
@common.model_options
@common.jobs_option
@common.input_options
def train(
    files: tuple[str, ...],
    labelled: tuple[str, ...],
    method: str,
    no_clusters: bool,
    output: str,
    about: tuple[str, ...],
    **settings: Any,
) -> None:
    """Make a table from unlabelled FILES.

    An interrupted run goes on where it stopped when the same command is given again.
    """
    from termkit.augment.run import Run
    from termkit.augment.table import KIND

    inputs = [*labelled, *(files or ["-"])]
    common.check_output(output, about, inputs)
    run = Run(labelled, common.paths(files), output, clusters=not no_clusters, notify=common.notify, **settings)
    common.save(run.table(method), KIND, output, about, inputs)
    run.clear()


@command.command()
@click.option("--method", type=METHOD, help="Whose tags count; by default, as in the first table.")
@common.model_options
@click.argument("tables", nargs=-1, required=True, type=click.Path(readable=False))
def merge(tables: tuple[str, ...], method: str | None, output: str, about: tuple[str, ...]) -> None:
    """Add up tables made from shards, or change one's method."""
    from termkit.augment import table
    from termkit.core import model

    common.check_output(output, about, tables)
    common.save(
        table.merge([model.load(name, table.KIND) for name in tables], method), table.KIND, output, about, tables
    )
