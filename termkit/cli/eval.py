import json
from typing import Any

import click

from termkit.cli import common
from termkit.pipeline.options import SCHEME, TERMS


@click.command(
    "eval",
    epilog=common.examples(
        "termkit chunk -m np.npz test.txt | termkit eval --interval",
        "termkit tokenize test.pubtator | termkit tag | termkit chunk | termkit eval --gold test.pubtator",
        "termkit eval --compare old-output.txt new-output.txt",
        "termkit eval --agreement annotator-b.txt annotator-a.txt",
    ),
)
@click.option("--gold", metavar="FILE", help="Score character spans against PubTator, BioC, brat, JSON lines or IREX.")
@common.option(TERMS._replace(help="The column of guesses; by default TERM, NE, NP or the last."))
@click.option("--answer", metavar="COLUMN", help="The column of gold tags; by default GOLD, or the last but one.")
@click.option("--strict", is_flag=True, help="Drop ill-formed chunks, as seqeval's strict mode does.")
@common.option(SCHEME._replace(help="The scheme that --strict demands; by default, the gold tags'."))
@click.option("--no-classes", is_flag=True, help="Score the terms' boundaries alone.")
@click.option("--interval", is_flag=True, help="Add a 95% bootstrap confidence interval for F.")
@click.option("--compare", metavar="FILE", help="Another system's output, for a paired significance test.")
@click.option(
    "--samples",
    type=click.IntRange(10),
    default=1000,
    show_default=True,
    metavar="N",
    help="Draws for the interval and the test.",
)
@click.option("--errors", is_flag=True, help="List the errors by kind.")
@click.option("--agreement", metavar="FILE", help="Another annotation of the same tokens, to stand as the gold one.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@common.input_options
def command(files: tuple[str, ...], agreement: str | None, as_json: bool, **settings: Any) -> None:
    """Score guesses against gold tags or spans.

    The report and its rules are conlleval's. In a file with no header, the last two columns are the gold
    tags and then the guesses. With --gold, the input may also be in any format that the gold file may have.
    """
    if settings["gold"] and (settings["strict"] or settings["answer"] or agreement):
        raise click.UsageError("--gold scores character spans, so --strict, --answer and --agreement do not apply")
    lines, data = _agreement(files, agreement, settings) if agreement else _scores(files, settings)
    common.write_lines([json.dumps(data, ensure_ascii=False)] if as_json else lines)


def _scores(files: tuple[str, ...], settings: dict[str, Any]) -> tuple[list[str], dict[str, Any]]:
    from termkit.core.source import Source
    from termkit.scoring import report, significance
    from termkit.scoring.columns import ColumnScorer
    from termkit.scoring.offsets import read_guesses, score_against
    from termkit.scoring.tally import Tally

    def score(paths: tuple[str, ...]) -> Tally:
        tally = Tally(detailed=bool(settings["interval"] or settings["compare"] or settings["errors"]))
        encoding, classes = settings["encoding"], not settings["no_classes"]
        if settings["gold"]:
            guesses = read_guesses(common.sources(paths, encoding), settings["terms"], tally)
            return score_against(Source(settings["gold"], encoding), guesses, tally, classes)
        scorer = ColumnScorer(settings["answer"], settings["terms"], settings["strict"], settings["scheme"], classes)
        return scorer.score(common.blocks(paths, encoding), tally)

    tally = score(files)
    lines, data = report.conlleval(tally), report.as_json(tally)
    if tally.repaired and not settings["strict"]:
        common.notify(
            f"lenient mode: {tally.repaired} ill-formed chunks were repaired as in conlleval; --strict drops them"
        )
    if tally.unseen:
        common.notify(f"{tally.unseen} gold documents are not in the input; their terms count as missed")
    if settings["interval"]:
        data["interval"] = low, high = significance.interval(tally, settings["samples"])
        lines.append(f"95% interval for FB1: {low:.2f} to {high:.2f}")
    if settings["compare"]:
        other = score((settings["compare"],))
        difference, p = data["f1"] - other.total().f1, significance.p_value(tally, other, settings["samples"])
        data["compare"] = {"f1": other.total().f1, "difference": difference, "p": p}
        lines.append(f"other system's FB1: {other.total().f1:.2f}; difference: {difference:+.2f}; p = {p:.4f}")
    if settings["errors"]:
        data["errors"] = [mistake._asdict() for mistake in tally.mistakes]
        lines += report.mistakes(tally)
    return lines, data


def _agreement(files: tuple[str, ...], other: str, settings: dict[str, Any]) -> tuple[list[str], dict[str, Any]]:
    from termkit.scoring import report
    from termkit.scoring.agreement import kappa, side_by_side
    from termkit.scoring.columns import ColumnScorer
    from termkit.scoring.tally import Tally

    first, second = (common.blocks(paths, settings["encoding"]) for paths in (files, [other]))
    blocks = list(side_by_side(first, second, settings["terms"]))
    lines: list[str] = []
    data: dict[str, Any] = {"kappa": kappa(blocks)}
    for task in ("extraction", "classification"):
        tally = ColumnScorer(classes=task == "classification").score(blocks, Tally())
        lines += [f"{task}:", *report.conlleval(tally)[: 2 if task == "extraction" else None]]
        data[task] = report.as_json(tally)
    return [*lines, f"kappa over tags: {data['kappa']:.3f}"], data
