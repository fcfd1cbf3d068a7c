"""Writing a file so that it is there whole or not at all."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from termkit.core.errors import TermkitError

PARTIAL = ".partial"


@contextmanager
def whole_file(path: str | Path, folder: Path | None = None) -> Iterator[BinaryIO]:
    """Write under a temporary name, beside the file or in `folder`, and rename on success."""
    target = Path(os.path.realpath(path))
    if target.exists() and not target.is_file():
        raise TermkitError("cannot write here: it is not a regular file", str(path))
    temporary = (folder or target.parent) / f".{target.name}.{os.urandom(4).hex()}{PARTIAL}"
    try:
        with open(temporary, "xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        os.replace(temporary, target)
    except OSError as error:
        raise TermkitError(f"cannot write: {error.strerror or error}", str(path)) from None
    finally:
        if os.path.lexists(temporary):
            temporary.unlink()


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise TermkitError(f"cannot make this folder: {error.strerror}", str(path)) from None
