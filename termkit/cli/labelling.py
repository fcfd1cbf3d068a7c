"""The training options that `tag`, `chunk` and `ner-ja` share."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import click

from termkit.cli import common
from termkit.pipeline.options import SCHEME

if TYPE_CHECKING:
    from termkit.labeller.corpus import Corpus

augment_option = click.option("--augment", metavar="TABLE", help="Word information from `augment train`.")
decoding_options = common.stack(
    common.option(SCHEME._replace(help="The scheme in which chunks are learned. Output is always IOB2.")),
    click.option(
        "--direction",
        type=click.Choice(["forward", "backward", "none"]),
        help="The order in which earlier tags become features; none leaves them out.",
    ),
)
recipe_options = common.stack(
    click.option(
        "--preset",
        type=click.Choice(["default", "baseline", "prefix-suffix", "substring"]),
        help="termkit's own recipe, or one of Yamada et al.'s three.",
    ),
    click.option("--template", metavar="TEXT|FILE", help="YamCha's syntax, or a CRF++ template file."),
    click.option(
        "--degree", type=click.IntRange(1, 2), metavar="1|2", help="2 pairs features as a quadratic kernel does."
    ),
    click.option("--cost", type=click.FloatRange(1e-6, 1e4), metavar="C", help="The SVMs' cost of a margin error."),
    click.option("--cutoff", type=click.IntRange(1, 10**6), metavar="N", help="Drop pairs seen fewer than N times."),
    click.option(
        "--max-features", "rows", type=click.IntRange(1, 6 * 10**7), metavar="N", help="Keep the N strongest features."
    ),
    decoding_options,
    click.option(
        "--beam",
        type=click.IntRange(1, 1000),
        metavar="N",
        help="Paths kept when earlier tags are features; 1 is greedy.",
    ),
    click.option("--sigmoid", is_flag=True, default=None, help="Decode on sigmoids of the scores."),
    click.option(
        "--hard-only", is_flag=True, default=None, help="Train twice, with substrings only for the hard examples."
    ),
    augment_option,
    click.option("--answer", metavar="COLUMN", help="The column to learn; by default GOLD, or else the last."),
    click.option("--ignore", multiple=True, metavar="COLUMN", help="A column not to use as an input. May repeat."),
    common.jobs_option,
)
classes_option = click.option("--no-classes", is_flag=True, help="Extraction alone: leave out the terms' classes.")


def read_corpus(task: str, files: Sequence[str], settings: dict[str, Any]) -> "Corpus":
    """Takes the settings that concern reading out of `settings`."""
    from termkit.labeller.corpus import POS_COLUMNS, Corpus

    if settings["preset"] and settings["template"] is not None:
        raise click.UsageError("give --preset or --template, not both")
    answer, ignore = settings.pop("answer"), settings.pop("ignore")

    def checked(block: Any) -> Any:
        if not block.names and (answer or ignore) and len(block):
            raise block.error("the file has no header, so --answer and --ignore have no names to find", 0)
        block.inputs([name for name in (answer, *ignore) if name])
        return block

    blocks = map(checked, common.blocks(files, settings.pop("encoding")))
    answers = [answer] if answer else POS_COLUMNS if task == "tag" else ["GOLD"]
    corpus = Corpus.read(blocks, common.where(files), answers, ignore)
    return corpus.without_classes() if settings.pop("no_classes", False) else corpus


def train(task: str, kind: str, files: Sequence[str], output: str, about: Sequence[str], **settings: Any) -> None:
    from termkit.labeller import training
    from termkit.labeller.presets import Choices

    common.check_output(output, about, files)
    jobs = settings.pop("jobs")
    corpus = read_corpus(task, files, settings)
    trained = training.train(corpus, *Choices(**settings).resolve(task, corpus), jobs)
    common.save(trained, kind, output, about, files)
