import os
import sys

import click

from termkit.cli import common
from termkit.pipeline.options import TERMS


@click.command(
    "view",
    epilog=common.examples(
        "termkit tokenize abstract.txt | termkit tag | termkit chunk | termkit view",
        "termkit view --color always annotated.tsv | less -R",
        "termkit view --html annotated.tsv > terms.html",
    ),
)
@click.option("--html", is_flag=True, help="Write one self-contained page.")
@click.option(
    "--color",
    type=click.Choice(["auto", "always", "never"]),
    default="auto",
    show_default=True,
    help="auto colours a terminal, unless NO_COLOR is set.",
)
@common.option(TERMS)
@common.input_options
def command(files: tuple[str, ...], html: bool, color: str, terms: str | None, encoding: str | None) -> None:
    """Show the text with its terms marked.

    Where there is a GOLD column, false hits and missed terms are marked too.
    """
    from termkit.formats import highlight, page, terminal

    pages = highlight.pages(common.blocks(files, encoding), terms)
    suitable = sys.stdout.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    texts = page.write(pages) if html else terminal.write(pages, color == "always" or (color == "auto" and suitable))
    common.write((text.encode(errors="replace") for text in texts), styled=True)
