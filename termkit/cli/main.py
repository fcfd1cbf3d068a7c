"""The `termkit` command: finds the subcommand, and turns every failure into one line and a status."""

import gc
import importlib
import os
import signal
import sys
from types import FrameType

import click

from termkit import __version__
from termkit.core.errors import TermkitError, UsageError

COMMANDS = (
    "tokenize",
    "tag",
    "chunk",
    "normalize",
    "snp",
    "ner-ja",
    "augment",
    "eval",
    "convert",
    "view",
    "batch",
    "info",
)


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = importlib.import_module(f"termkit.cli.{cmd_name.replace('-', '_')}").command
        return command


@click.group(
    "termkit",
    cls=Commands,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog="\b\nExample:\n  termkit tokenize pubmed.xml.gz | termkit tag | termkit chunk | termkit convert --to terms",
)
@click.version_option(__version__, message="termkit %(version)s")
def command() -> None:
    """Find, classify and normalise technical terms.

    Each filter reads files, or standard input, and writes standard output. The exit status is 0 when done,
    1 for bad input or a failed run, and 2 for wrong usage.
    """


def _terminate(number: int, frame: FrameType | None) -> None:
    sys.exit(128 + number)  # unwinding removes half-written files


def _fail(message: str, status: int) -> int:
    from termkit.cli.common import notify

    notify(message)
    return status


def _run() -> int:
    try:
        status = command.main(prog_name="termkit", standalone_mode=False)
        sys.stdout.flush()
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        return 2
    except click.UsageError as error:
        path = error.ctx.command_path if error.ctx else "termkit"
        return _fail(f"{' '.join(error.format_message().split()).rstrip('.')}; see `{path} --help`", 2)
    except TermkitError as error:
        return _fail(str(error), 2 if isinstance(error, UsageError) else 1)
    except (click.Abort, KeyboardInterrupt):
        return 128 + signal.SIGINT
    except MemoryError:
        return _fail("out of memory", 1)
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the flush at exit fails again
        return _fail(f"{error.filename or '<stdout>'}: {error.strerror or error}", 1)
    return status if isinstance(status, int) else 0


def main() -> None:
    # No filter multiplies matrices, and BLAS would start a thread for each core as NumPy is imported.
    for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(variable, "1")
    # Blocks are long lists with no cycles, which the collector would scan again and again.
    gc.set_threshold(200_000, 20, 20)
    signal.signal(signal.SIGTERM, _terminate)
    sys.exit(_run())
