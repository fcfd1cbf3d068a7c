"""Takeda et al.: table 2 on GENIA's noun phrases, F against the amount of raw text, and `snp rank` on Inspec.

Usage: python -m scripts.papers.takeda DATA FOLDER   (FOLDER holds what scripts/reproduce.mk puts there)
"""

import sys
from pathlib import Path

from scripts.markdown import row, table
from termkit.core import model
from termkit.core.source import Source
from termkit.formats.records import read_records
from termkit.nounphrase.ranking import count_phrases, rank
from termkit.pipeline.chain import Chain
from termkit.pipeline.options import parse_pipeline
from termkit.scoring.columns import ColumnScorer
from termkit.scoring.plot import draw
from termkit.scoring.tally import Score, Tally

PAPER_ALONE = "--no-coordination --no-participles"
TOPS = (100, 500, 2000)


def score(pipeline: str, path: str) -> Score:
    return ColumnScorer().score(Chain(parse_pipeline(pipeline)).blocks([path]), Tally()).total()


def main(data: str, folder: str) -> None:
    words, table_2 = (
        f"{folder}/test.words",
        {
            "Statistical, M* N": "snp --grammar modifiers",
            "Statistical, (M+N)* N": "snp",
            "The same, without the two extensions": f"snp {PAPER_ALONE}",
            "Rules, on predicted tags": "tag | snp --method rules",
            "The same, without the two extensions ": f"tag | snp --method rules {PAPER_ALONE}",
            "Supervised `chunk`, on predicted tags": f"tag | chunk -m {folder}/supervised.npz",
        },
    )
    table("Method", "Phrases found", "Correct", "P", "R", "F")
    for name, pipeline in table_2.items():
        found = score(pipeline, words)
        row(name.strip(), found.found, found.correct, found.precision, found.recall, found.f1)

    models = sorted((model.load(str(path)).card["words"], str(path)) for path in Path(folder).glob("every-*.npz"))
    curve = [
        (size, score(f"snp -m {path}", words).f1) for size, path in [*models, (model.load("snp").card["words"], "snp")]
    ]
    table("Words counted", *(f"{size:,}" for size, _ in curve))
    row("F", *(f1 for _, f1 in curve))
    draw({"statistical method": curve}, "words of raw text", f"{folder}/amount.png", log=True)

    inspec = f"{data}/en/inspec/inspec.jsonl.gz"
    index = {keyword.lower() for record in read_records(Source(inspec)) for keyword in record.keywords}
    ranked = rank(count_phrases(Chain(parse_pipeline("tokenize | snp")).blocks([inspec]), None))
    table("Index terms among the first, %", *map(str, TOPS))
    for name, items in (("By C-value", ranked), ("By frequency", sorted(ranked, key=lambda item: -item.frequency))):
        row(name, *(f"{100 * sum(item.phrase.lower() in index for item in items[:top]) / top:.0f}" for top in TOPS))
    longer = [item for item in sorted(ranked, key=lambda item: -item.frequency) if " " in item.phrase]
    row(
        "By frequency, two words or more",
        *(f"{100 * sum(item.phrase.lower() in index for item in longer[:top]) / top:.0f}" for top in TOPS),
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
