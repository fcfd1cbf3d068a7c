"""The errors that users see, each one line long."""

import importlib
import re
from types import ModuleType

CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")


class TermkitError(Exception):
    """Bad input or a failed run. Reads `FILE:LINE: cause; what to do`."""

    def __init__(self, cause: str, file: str | None = None, line: int | None = None) -> None:
        super().__init__(cause, file, line)
        self.cause, self.file, self.line = cause, file, line

    def __str__(self) -> str:
        if self.file is None:
            return self.cause
        return f"{self.file}:{self.line}: {self.cause}" if self.line else f"{self.file}: {self.cause}"


class UsageError(TermkitError):
    """The request is wrong, whatever the input holds."""


def quoted(text: str) -> str:
    """Users' text, short enough for a message and with its control characters escaped."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


def visible(text: str) -> str:
    """Users' text with its control characters spelled out, so that they do nothing to a terminal."""
    return CONTROL.sub(lambda match: ascii(match[0])[1:-1], text)


def import_extra(module: str, extra: str) -> ModuleType:
    try:
        return importlib.import_module(module)
    except ImportError:
        raise TermkitError(f"{module} is missing; in termkit's folder, run pip install '.[{extra}]'") from None
