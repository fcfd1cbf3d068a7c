"""What the commands share: options, input, output and messages."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, TypeVar

import click

from termkit.core.errors import TermkitError, visible
from termkit.pipeline.options import ENCODING, FILTERS, Option, Step

if TYPE_CHECKING:
    from termkit.core.block import Block
    from termkit.core.model import Model
    from termkit.core.source import Source

Function = TypeVar("Function", bound=Callable[..., Any])
Decorator = Callable[[Function], Function]


class Filter(click.Group):
    """A command whose verb is `apply` unless another is named."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if not ctx.resilient_parsing and not (args and args[0] in (*self.commands, *ctx.help_option_names)):
            args = ["apply", *args]
        return super().parse_args(ctx, args)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def collect_usage_pieces(self, ctx: click.Context) -> list[str]:
        return ["[VERB]", "[OPTIONS]", "[FILES]..."]

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        self.commands["apply"].format_options(ctx, formatter)
        self.format_commands(ctx, formatter)

    def shell_complete(self, ctx: click.Context, incomplete: str) -> list[Any]:
        if incomplete.startswith("-"):
            return self.commands["apply"].shell_complete(ctx, incomplete)
        return super().shell_complete(ctx, incomplete)


def examples(*lines: str) -> str:
    return "\b\nExamples:\n" + "\n".join(f"  {line}" for line in lines)


def stack(*decorators: Callable[[Any], Any]) -> Callable[[Any], Any]:
    def apply(function: Any) -> Any:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return apply


def option(declared: Option) -> Callable[[Any], Any]:
    def check(ctx: click.Context, parameter: click.Parameter, value: Any) -> Any:
        if value is None or declared.is_switch:
            return value
        return tuple(map(declared.read, value)) if declared.many else declared.read(str(value))

    names = [*declared.flags.split(), declared.name]
    if declared.is_switch:
        return click.option(*names, is_flag=True, help=declared.help)
    return click.option(
        *names,
        type=click.Path(readable=False) if declared.metavar in ("FILE", "MODEL", "TABLE") else str,
        metavar=declared.metavar or "|".join(declared.choices),
        default=declared.default,
        show_default=True,
        multiple=declared.many,
        callback=check,
        help=declared.help,
        shell_complete=(lambda _, __, start: [c for c in declared.choices if c.startswith(start)])
        if declared.choices
        else None,
    )


files_argument = click.argument("files", nargs=-1, type=click.Path(readable=False, allow_dash=True))
input_options = stack(option(ENCODING), files_argument)
jobs_option = click.option(
    "-j", "--jobs", type=click.IntRange(1), metavar="N", help="Processes to use; by default, one a core."
)
model_options = stack(
    click.option("-o", "--output", required=True, type=click.Path(), metavar="FILE", help="The model file to write."),
    click.option(
        "--about", multiple=True, metavar="KEY=TEXT", help="A note for the card: description, credit, licence..."
    ),
)


def filter_options(name: str) -> Callable[[Any], Any]:
    return stack(*map(option, FILTERS[name]), files_argument)


def paths(files: Sequence[str]) -> Sequence[str]:
    if not files and sys.stdin.isatty():
        notify("reading standard input; end it with Ctrl-D, or name a file")
    return files or ["-"]


def sources(files: Sequence[str], encoding: str | None) -> "list[Source]":
    from termkit.core.source import Source

    return [Source(path, encoding) for path in paths(files)]


def blocks(files: Sequence[str], encoding: str | None) -> "Iterator[Block]":
    from termkit.core.stream import read_blocks

    return read_blocks(sources(files, encoding))


def where(files: Sequence[str]) -> str:
    """The inputs, for a message about all of them."""
    return "<stdin>" if not files or files[0] == "-" else files[0] + (" and the other files" if files[1:] else "")


def run_filter(name: str, files: Sequence[str], settings: dict[str, Any]) -> None:
    from termkit.pipeline.chain import Chain

    chain = Chain([Step(name, settings)])
    write(chain.output(chain.blocks(paths(files))))
    if chain.first and chain.first.gold:
        notify(str(chain.first.gold))


def write(chunks: Iterable[bytes], styled: bool = False) -> None:
    """To standard output. A reader that has had enough, such as `head`, ends the filter quietly.

    A terminal gets no control characters, unless the text is `styled` and so already made safe.
    """
    terminal = sys.stdout.isatty()
    try:
        # A buffer of our own, since PYTHONUNBUFFERED takes Python's away.
        with open(sys.stdout.fileno(), "wb", 0 if terminal else 1 << 16, closefd=False) as out:
            for chunk in chunks:
                out.write(visible(chunk.decode(errors="replace")).encode() if terminal and not styled else chunk)
    except BrokenPipeError:
        sys.exit(0)


def write_lines(lines: Iterable[str]) -> None:
    write(f"{line}\n".encode(errors="replace") for line in lines)


def notify(message: str) -> None:
    from termkit.cli.main import COMMANDS

    name = f"termkit {sys.argv[1]}" if sys.argv[1:] and sys.argv[1] in COMMANDS else "termkit"
    print(f"{name}: {visible(message)}".replace("\n", "\\n"), file=sys.stderr)


def check_output(output: str, about: Sequence[str], inputs: Sequence[str]) -> None:
    """Fail before training rather than after it."""
    if not all("=" in note for note in about):
        raise click.UsageError("--about takes KEY=TEXT")
    if os.path.isdir(output) or not os.access(os.path.dirname(output) or ".", os.W_OK):
        raise TermkitError("cannot write here; name a file in a folder that exists", output)
    if os.path.exists(output) and any(os.path.exists(path) and os.path.samefile(path, output) for path in inputs):
        raise click.UsageError(f"-o {output} would overwrite an input file")


def save(trained: "Model", kind: str, output: str, about: Sequence[str], inputs: Sequence[str]) -> None:
    from termkit.core.model import fingerprint

    notes = dict(note.split("=", 1) for note in about)
    data = [fingerprint(path) for path in inputs or ["-"]]
    trained.card = {"kind": kind, "about": notes, "training data": data, **trained.card}
    trained.save(output)
