import os
from collections.abc import Iterator
from typing import Any

import click

from termkit.cli import common
from termkit.pipeline.options import NORMALIZE


@click.group(
    "normalize",
    cls=common.Filter,
    epilog=common.examples(
        "termkit tokenize abstract.txt | termkit tag | termkit chunk | termkit normalize",
        "termkit normalize --dictionary doid.obo chunked.tsv | termkit convert --to terms",
        "termkit normalize train --kind spelling --words words.txt -o spelling.npz LRSPL",
        "termkit normalize compare oestrogen estrogen",
    ),
)
def command() -> None:
    """Normalise words and terms, and link terms to ids.

    Adds NORM for each word; with a column of terms, NAME; and with a dictionary, CONCEPT. The default undoes
    inflection and then prefers American spelling. An abbreviation takes the name of its long form, within
    the document that defines it.
    """


@command.command()
@common.filter_options("normalize")
def apply(files: tuple[str, ...], **settings: Any) -> None:
    """Normalise files or standard input (the default)."""
    common.run_filter("normalize", files, settings)


@command.command()
@click.option(
    "--kind", required=True, type=click.Choice(["spelling", "inflection", "derivation", "phrase"]), help="What varies."
)
@click.option("--words", metavar="FILE", help="A word list, from which negative examples are drawn.")
@click.option(
    "--margin",
    type=click.FloatRange(-20, 20),
    metavar="LOG-ODDS",
    help="How sure a change to an unknown word must be; higher changes fewer.",
)
@common.model_options
@common.input_options
def train(
    files: tuple[str, ...],
    kind: str,
    words: str | None,
    margin: float | None,
    output: str,
    about: tuple[str, ...],
    encoding: str | None,
) -> None:
    """Learn variants of words or of phrases.

    Word variants are learned from variant<TAB>normal lists, or from SPECIALIST's LRSPL, LRAGR and LRNOM.
    Phrase variants are learned from unlabelled abstracts; the words that are freely dropped and the patterns
    of reordering are printed.
    """
    inputs = [*(files or ["-"]), *([words] if words else [])]
    common.check_output(output, about, inputs)
    if kind == "phrase":
        if words:
            raise click.UsageError("--words is for word variants, not for --kind phrase")
        _train_phrases(files, output, about, encoding)
        return
    from termkit.core.source import Source
    from termkit.formats.pairs import read_pairs, read_words
    from termkit.variants import training
    from termkit.variants.words import KIND

    pairs = [pair for source in common.sources(files, encoding) for pair in read_pairs(source, kind)]
    word_list = read_words(Source(words, encoding)) if words else []
    common.save(training.train(pairs, word_list, kind, common.where(files), margin), KIND, output, about, inputs)


def _train_phrases(files: tuple[str, ...], output: str, about: tuple[str, ...], encoding: str | None) -> None:
    from termkit.core.errors import TermkitError
    from termkit.morphology.english import tagged_blocks
    from termkit.variants import phrase_training, phrases

    learned = phrase_training.train(tagged_blocks(common.sources(files, encoding)))
    if not learned.dropped and not learned.patterns:
        raise TermkitError("no abbreviation has two similar definitions; give more abstracts", common.where(files))
    common.save(learned.to_model(), phrases.KIND, output, about, files)
    common.write_lines(learned.lines())


@command.command()
@common.option(NORMALIZE[0]._replace(help="Models of word variants; by default inflection and spelling. May repeat."))
@common.input_options
def compare(files: tuple[str, ...], models: tuple[str, ...], encoding: str | None) -> None:
    """Print the probability that one word is a variant of another.

    Give two words, or files with a pair on each line. With no -m, the order of the two does not matter.
    """
    from termkit.core import model
    from termkit.formats.pairs import read_word_pairs
    from termkit.variants.words import KIND, WordModel

    classifiers = [WordModel(model.load(name, KIND)).classifier for name in models or ("inflection", "spelling")]

    def lines() -> Iterator[str]:
        given = len(files) == 2 and not any(os.path.exists(word) or {*word} & {*"./"} or word == "-" for word in files)
        sources = [] if given else common.sources(files, encoding)
        for word, other in [files] if given else (pair for source in sources for pair in read_word_pairs(source)):
            orders = [(word, other)] if models else [(word, other), (other, word)]
            yield f"{word}\t{other}\t{max(c.probability(*order) for c in classifiers for order in orders):.4f}"

    common.write_lines(lines())


@command.command()
@common.input_options
def abbreviations(files: tuple[str, ...], encoding: str | None) -> None:
    """Print document, short form and long form, from a token stream."""
    from termkit.variants.abbreviations import definitions

    common.write_lines(map("\t".join, definitions(common.blocks(files, encoding))))


@command.command()
@common.stack(*map(common.option, NORMALIZE))
@common.input_options
def cluster(files: tuple[str, ...], models: tuple[str, ...], derivation: bool, encoding: str | None) -> None:
    """Group a list of terms, with counts.

    Reads one term a line, a term and its count, or the output of `convert --to terms`. Prints a line for
    each group, the commonest first: its count, its name, and its spellings with | between them.
    """
    from termkit.variants import clustering
    from termkit.variants.normaliser import Normaliser

    mentions = clustering.read_mentions(common.sources(files, encoding))
    clusters = clustering.cluster(mentions, Normaliser.load(models, derivation))
    common.write_lines(
        f"{total}\t{name}\t{'|'.join(text for text, _ in variants)}" for total, name, variants in clusters
    )
