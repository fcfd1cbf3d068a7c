from typing import Any

import click

from termkit.cli import common
from termkit.pipeline.options import DICTIONARY


@click.group(
    "tokenize",
    cls=common.Filter,
    epilog=common.examples(
        "termkit tokenize pubmed26n0001.xml.gz",
        "termkit tokenize --dictionary doid.obo --from lines sentences.txt",
        "termkit tokenize --gold corpus.pubtator | termkit tag | termkit chunk train -o my.npz",
    ),
)
def command() -> None:
    """Cut text into sentences and tokens, and find names.

    Reads PubMed XML, MEDLINE text, PubTator, BioC, brat, JSON lines, TSV or plain text, compressed or not.
    Writes FORM, START, END and DICT, which holds the ids of dictionary names.
    """


@command.command()
@common.filter_options("tokenize")
def apply(files: tuple[str, ...], **settings: Any) -> None:
    """Tokenize files or standard input (the default)."""
    common.run_filter("tokenize", files, settings)


@command.command()
@common.model_options
@common.option(DICTIONARY)
@click.option("--words", metavar="FILE", help="Ordinary words, one a line, which no symbol may match.")
@click.option("--delimiters", default="", metavar="CHARACTERS", help="Characters that separate tokens as spaces do.")
@click.option("--fragments", metavar="CHARACTERS", help="The ASCII signs that are tokens; by default all but _.")
@common.input_options
def train(
    files: tuple[str, ...],
    output: str,
    about: tuple[str, ...],
    dictionaries: tuple[str, ...],
    words: str | None,
    delimiters: str,
    fragments: str | None,
    encoding: str | None,
) -> None:
    """Learn word and connection costs from a POS corpus."""
    from termkit.core.source import Source
    from termkit.labeller.corpus import POS_COLUMNS, Corpus
    from termkit.morphology import tokenizer, training
    from termkit.pipeline.stages import entries

    inputs = [*(files or ["-"]), *dictionaries, *([words] if words else [])]
    common.check_output(output, about, inputs)
    corpus = Corpus.read(common.blocks(files, encoding), common.where(files), POS_COLUMNS)
    ordinary = [line.strip() for _, line in Source(words, encoding).lines()] if words else []
    fragments = training.FRAGMENTS if fragments is None else fragments
    trained = training.train(corpus, entries(dictionaries, encoding), ordinary, delimiters, fragments)
    common.save(trained, tokenizer.KIND, output, about, inputs)
