from typing import Any

import click

from termkit.cli import common
from termkit.pipeline.options import FROM, TERMS


@click.group(
    "snp",
    cls=common.Filter,
    epilog=common.examples(
        "termkit tokenize abstracts.tsv | termkit snp | termkit snp rank --top 100",
        "termkit tokenize abstract.txt | termkit tag | termkit snp --method rules",
        "termkit snp train -o physics.npz physics.jsonl",
        "termkit snp merge -o all.npz shard-1.npz shard-2.npz",
    ),
)
def command() -> None:
    """Find simple noun phrases, as IOB2 tags in NP.

    It needs no annotated corpus. The statistical method reads FORM alone; the rule method also reads POS.
    """


@command.command()
@common.filter_options("snp")
def apply(files: tuple[str, ...], **settings: Any) -> None:
    """Mark the phrases of files or standard input (the default)."""
    common.run_filter("snp", files, settings)


@command.command()
@common.model_options
@common.option(FROM)
@click.option("--lexicon", metavar="FILE", help="SPECIALIST's infl.data, in place of the bundled word classes.")
@common.input_options
def train(
    files: tuple[str, ...],
    output: str,
    about: tuple[str, ...],
    format: str | None,
    lexicon: str | None,
    encoding: str | None,
) -> None:
    """Count statistics in raw or tokenized text.

    Index terms are taken from PubMed's keywords, and from index_terms in JSON lines.
    """
    from termkit.core import model
    from termkit.core.progress import progress
    from termkit.core.source import Source
    from termkit.morphology.english import token_blocks
    from termkit.nounphrase import counts
    from termkit.nounphrase.lexicon import Lexicon

    inputs = [*(files or ["-"]), *([lexicon] if lexicon else [])]
    common.check_output(output, about, inputs)
    counted = counts.Counts(Lexicon.read(Source(lexicon, encoding)) if lexicon else counts.read(model.load("snp"))[2])
    for block in progress(token_blocks(common.sources(files, encoding), format, counted.with_index_terms), "blocks"):
        counted.add(block)
    common.save(counted.to_model(common.where(files)), counts.KIND, output, about, inputs)


@command.command()
@common.model_options
@click.argument("models", nargs=-1, required=True, type=click.Path(readable=False))
def merge(models: tuple[str, ...], output: str, about: tuple[str, ...]) -> None:
    """Add up the counts of models made from shards."""
    from termkit.core import model
    from termkit.nounphrase import counts

    common.check_output(output, about, models)
    common.save(counts.merge([model.load(name, counts.KIND) for name in models]), counts.KIND, output, about, models)


@command.command()
@click.option(
    "--by",
    type=click.Choice(["c-value", "frequency"]),
    default="c-value",
    show_default=True,
    help="The order of the list.",
)
@click.option("--top", type=click.IntRange(1), metavar="N", help="Print only the first N.")
@common.option(TERMS._replace(help="The column of phrases; by default NP."))
@common.input_options
def rank(files: tuple[str, ...], by: str, top: int | None, terms: str | None, encoding: str | None) -> None:
    """List the phrases in snp's output, with C-value and count."""
    from termkit.nounphrase import ranking

    ranked = ranking.rank(ranking.count_phrases(common.blocks(files, encoding), terms))
    if by == "frequency":
        ranked.sort(key=lambda item: -item.frequency)
    common.write_lines(f"{phrase}\t{value:.2f}\t{count}" for phrase, value, count in ranked[:top])
