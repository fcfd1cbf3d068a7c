from typing import Any

import click

from termkit.cli import common, labelling


@click.group(
    "tag",
    cls=common.Filter,
    epilog=common.examples(
        "termkit tokenize abstract.txt | termkit tag",
        "termkit tag train -o pos.npz train.conllu",
        "termkit tag -m pos.npz test.conllu | termkit eval",
    ),
)
def command() -> None:
    """Add each token's part of speech, as POS.

    The bundled tagger uses the Penn tags of the GENIA corpus, with HYPH for hyphens.
    """


@command.command()
@common.filter_options("tag")
def apply(files: tuple[str, ...], **settings: Any) -> None:
    """Tag files or standard input (the default)."""
    common.run_filter("tag", files, settings)


@command.command()
@common.model_options
@labelling.recipe_options
@common.input_options
def train(**settings: Any) -> None:
    """Learn a tagger from columns or CoNLL-U."""
    labelling.train("tag", "tagger", **settings)
