from typing import Any

import click

from termkit.cli import common


@click.command(
    "convert",
    epilog=common.examples(
        "termkit convert --to terms annotated.tsv",
        "termkit convert --to brat --out for-brat annotated.tsv",
        "termkit convert --scheme IOBES train.txt",
    ),
)
@click.option("--out", type=click.Path(), metavar="DIR", help="For brat: the folder for each document's .txt and .ann.")
@common.filter_options("convert")
def command(files: tuple[str, ...], out: str | None, **settings: Any) -> None:
    """Write columns in another format or tag scheme.

    terms prints a line for each term: document, start, end, text, type, name, ids. deleted prints the ids
    that a PubMed update file withdraws. yamcha drops the header, comments and offsets, and writes _ for each
    space inside a token.
    """
    if not settings["format"] and not settings["scheme"]:
        raise click.UsageError("give --to FORMAT or --scheme SCHEME")
    if out is None:
        common.run_filter("convert", files, settings)
    elif settings["format"] == "brat":
        from pathlib import Path

        from termkit.formats.brat import write_folder

        write_folder(common.blocks(files, settings["encoding"]), settings["terms"], Path(out))
    else:
        raise click.UsageError("--out is for --to brat; the other formats go to standard output")
