"""Write the man pages: one for each command from its --help, and termkit(5) from docs/columns.md.

Usage: python -m scripts.man FOLDER
"""

import inspect
import re
import sys
from collections.abc import Iterator
from pathlib import Path

import click

from termkit import __version__
from termkit.cli.main import COMMANDS, command

COLUMNS = Path(__file__).parent.parent / "docs" / "columns.md"


def roff(text: str) -> str:
    text = text.replace("\\", r"\e").replace("-", r"\-").replace("'", r"\(aq")
    return re.sub(r"^\.", r"\\&.", re.sub(r"`([^`]+)`", r"\\fB\1\\fR", text), flags=re.MULTILINE)


def heading(name: str, section: int, summary: str) -> list[str]:
    # The first line tells man that the page is UTF-8. There is no date, so a page changes only with its text.
    title = f'.TH {name.upper()} {section} "" "termkit {__version__}" "termkit manual"'
    return ['.\\" -*- coding: UTF-8 -*-', title, ".nh", ".SH NAME", f"{roff(name)} \\- {roff(summary)}"]


def paragraphs(text: str | None) -> Iterator[str]:
    for paragraph in inspect.cleandoc(text or "").split("\n\n"):
        yield from (".PP", roff(" ".join(paragraph.split())))


def options(verb: click.Command) -> Iterator[str]:
    for parameter in verb.params:
        if isinstance(parameter, click.Option) and (record := parameter.get_help_record(click.Context(verb))):
            yield from (".TP", f"\\fB{roff(record[0])}\\fR", roff(record[1]))


def page(words: str, shown: click.Command) -> Iterator[str]:
    verbs = shown.commands if isinstance(shown, click.Group) else {}
    yield from heading(words.replace(" ", "-"), 1, shown.get_short_help_str(100).rstrip("."))
    yield ".SH SYNOPSIS"
    for name, verb in (verbs or {"": shown}).items():
        usage = ["[apply]" if name == "apply" else name, *verb.collect_usage_pieces(click.Context(verb))]
        yield from (f"\\fB{roff(words)}\\fR {roff(' '.join(filter(None, usage)))}", ".br")
    yield from (".SH DESCRIPTION", *list(paragraphs(shown.help))[1:])
    for name, verb in verbs.items():
        yield from (f".SH {name.upper()}", *list(paragraphs(verb.help))[1:], *options(verb))
    if not verbs:
        yield from (".SH OPTIONS", *options(shown))
    if shown is command:
        yield ".SH COMMANDS"
        for name, each in commands().items():
            yield from (".TP", f"\\fBtermkit\\-{roff(name)}\\fR(1)", roff(each.get_short_help_str(100)))
    yield from (".SH EXAMPLES", ".nf", *(roff(line.strip()) for line in (shown.epilog or "").split("\n")[2:]), ".fi")
    yield from (".SH SEE ALSO", "\\fBtermkit\\fR(1), \\fBtermkit\\fR(5)")


def commands() -> dict[str, click.Command]:
    return {name: found for name in COMMANDS if (found := command.get_command(click.Context(command), name))}


def format_page() -> Iterator[str]:
    yield from heading("termkit", 5, "the column format that termkit's filters read and write")
    yield ".SH DESCRIPTION"
    for index, part in enumerate(re.split(r"```\w*\n", COLUMNS.read_text(encoding="utf-8").partition("\n")[2])):
        if index % 2:
            yield from (".PP", ".RS", ".nf", roff(part.rstrip()), ".fi", ".RE")
            continue
        for block in filter(None, part.strip().split("\n\n")):
            if block.startswith("## "):
                yield f".SH {block[3:].upper()}"
            elif block.startswith("|"):
                for line in block.split("\n")[2:]:
                    first, *rest = line.strip("| ").split(" | ")
                    yield from (".TP", roff(first), roff(": ".join(rest)))
            elif block.startswith("- "):
                for item in block[2:].split("\n- "):
                    yield from (".IP \\(bu 2", roff(" ".join(item.split())))
            else:
                yield from paragraphs(block)


def main(folder: str) -> None:
    pages = {f"termkit-{name}.1": page(f"termkit {name}", each) for name, each in commands().items()}
    Path(folder).mkdir(exist_ok=True)
    for name, lines in {"termkit.1": page("termkit", command), "termkit.5": format_page(), **pages}.items():
        Path(folder, name).write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1])
