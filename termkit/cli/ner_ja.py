from typing import Any

import click

from termkit.cli import common, labelling
from termkit.pipeline.options import FROM_JAPANESE


@click.group(
    "ner-ja",
    cls=common.Filter,
    epilog=common.examples(
        "echo '田中使節団は訪米した。' | termkit ner-ja",
        "mecab text.txt | termkit ner-ja | termkit convert --to irex",
        "termkit ner-ja train --augment table.npz -o my.npz train.txt",
        "termkit ner-ja -m my.npz test.txt | termkit eval --gold test.txt",
    ),
)
def command() -> None:
    """Find named entities in Japanese text.

    Reads raw text, which needs the ja extra, or the output of mecab or mecab -Ochasen. Writes FORM, START,
    END, POS and NE. A word is split where an entity starts or ends inside it.
    """


@command.command()
@common.filter_options("ner-ja")
def apply(files: tuple[str, ...], **settings: Any) -> None:
    """Annotate files or standard input (the default)."""
    common.run_filter("ner-ja", files, settings)


@command.command()
@common.model_options
@common.option(FROM_JAPANESE)
@labelling.augment_option
@labelling.decoding_options
@click.option("--sigmoid", is_flag=True, help="Decode on sigmoids of the scores, as the paper does.")
@click.option("--no-characters", is_flag=True, help="Train the word pass alone.")
@common.jobs_option
@common.input_options
def train(files: tuple[str, ...], output: str, about: tuple[str, ...], encoding: str | None, **settings: Any) -> None:
    """Learn from IREX markup, KNP or columns."""
    from termkit.japanese import reading, recipes, recogniser, training
    from termkit.labeller.knowledge import Knowledge

    common.check_output(output, about, files)
    knowledge = Knowledge.load(settings["augment"]) if settings["augment"] else Knowledge()
    recipe = recipes.word_recipe(
        knowledge, settings["scheme"] or "IOBES", settings["direction"] or "none", settings["sigmoid"]
    )
    gold = reading.CharacterGold()
    blocks = reading.read_annotated(common.sources(files, encoding), settings["format"], gold)
    data = training.Annotated.read(blocks, common.where(files))
    trained = training.train(data, recipe, knowledge, not settings["no_characters"], settings["jobs"])
    common.save(trained, recogniser.KIND, output, about, files)
    if gold.placed < gold.annotations:
        common.notify(
            f"{gold.annotations - gold.placed} of {gold.annotations} entities cross a sentence end or another entity, "
            "and were not learned"
        )
