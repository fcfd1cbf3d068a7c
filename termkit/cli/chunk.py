from typing import Any

import click

from termkit.cli import common, labelling


@click.group(
    "chunk",
    cls=common.Filter,
    epilog=common.examples(
        "termkit tokenize abstract.txt | termkit tag | termkit chunk -m cdr -m genia",
        "termkit chunk train --template 'F:-2..2:0.. T:-2..-1' -o np.npz train.txt",
        "termkit chunk -m np.npz test.txt | termkit eval",
        "termkit chunk cv --folds 5 --curve 4 --plot curve.png train.txt",
    ),
)
def command() -> None:
    """Find and classify terms, as IOB2 tags in TERM.

    The bundled models read FORM and POS: genia (proteins, DNA, RNA, cells), cdr (chemicals, diseases) and
    gene. Where the terms of several models overlap, the longer wins, and then the model named first.
    """


@command.command()
@common.filter_options("chunk")
def apply(files: tuple[str, ...], **settings: Any) -> None:
    """Chunk files or standard input (the default)."""
    common.run_filter("chunk", files, settings)


@command.command()
@common.model_options
@labelling.recipe_options
@labelling.classes_option
@common.input_options
def train(**settings: Any) -> None:
    """Learn a chunker from columns, in any tag scheme."""
    labelling.train("chunk", "chunker", **settings)


@command.command()
@click.option(
    "-k", "--folds", type=click.IntRange(2), default=5, show_default=True, metavar="K", help="The number of folds."
)
@click.option(
    "--by",
    type=click.Choice(["sentence", "document"]),
    default="sentence",
    show_default=True,
    help="What a fold keeps whole.",
)
@click.option("--curve", type=click.IntRange(2, 100), metavar="N", help="Print a learning curve of N points.")
@click.option("--plot", metavar="FILE", help="Draw the learning curve, as .png, .svg or .pdf.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@labelling.recipe_options
@labelling.classes_option
@common.input_options
def cv(
    files: tuple[str, ...],
    folds: int,
    by: str,
    curve: int | None,
    plot: str | None,
    as_json: bool,
    jobs: int | None,
    **settings: Any,
) -> None:
    """Cross-validate a recipe, and print eval's report."""
    import json

    from termkit.labeller.crossval import predictions
    from termkit.labeller.presets import Choices
    from termkit.scoring import plot as pictures
    from termkit.scoring import report
    from termkit.scoring.columns import ColumnScorer
    from termkit.scoring.tally import Tally

    if plot:
        pictures.check(plot)
        common.check_output(plot, (), files)
    points = curve or (4 if plot else 1)
    shares = [step / points for step in range(1, points + 1)]
    corpus = labelling.read_corpus("chunk", files, settings)
    runs = predictions(corpus, *Choices(**settings).resolve("chunk", corpus), folds, by == "document", shares, jobs)
    tallies = [ColumnScorer().score(run, Tally()) for run in runs]
    sizes = [round(share * len(corpus.block) * (folds - 1) / folds) for share in shares]
    scores = [tally.total() for tally in tallies]
    if plot:
        points_of = [(size, score.f1) for size, score in zip(sizes, scores, strict=True)]
        pictures.draw({settings["preset"] or "F": points_of}, "training tokens", plot)
    if as_json:
        result = report.as_json(tallies[-1])
        result["folds"] = [report.as_json(ColumnScorer().score([fold], Tally())) for fold in runs[-1]]
        result["curve"] = [{**report.as_json(t), "training_tokens": n} for n, t in zip(sizes, tallies, strict=True)]
        common.write_lines([json.dumps(result, ensure_ascii=False)])
    elif points > 1:
        rows = (f"{n}\t{s.precision:.2f}\t{s.recall:.2f}\t{s.f1:.2f}" for n, s in zip(sizes, scores, strict=True))
        common.write_lines(["training_tokens\tprecision\trecall\tf1", *rows])
    else:
        common.write_lines(report.conlleval(tallies[0]))
