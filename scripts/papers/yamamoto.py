"""Yamamoto et al.: tables 4 and 5 on the test split of GENIA, without and with the gene dictionary.

Usage: python -m scripts.papers.yamamoto DATA MODEL-WITHOUT MODEL-WITH
"""

import sys

from scripts.markdown import row, table
from scripts.tokenizer_scores import scores


def main(data: str, *models: str) -> None:
    without, with_genes = (scores(data, "test", model) for model in models)
    table("Measure", "Without the dictionary, P / R", "With it, P / R")
    for what in ("tokens", "tokens with POS", "protein names", "distinct protein names"):
        row(what, *(f"{found[what].precision:.1f} / {found[what].recall:.1f}" for found in (without, with_genes)))


if __name__ == "__main__":
    main(*sys.argv[1:])
