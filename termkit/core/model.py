"""The model file: an uncompressed .npz of arrays and a JSON card, checked as it is loaded."""

import json
import math
import os
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from numpy.lib import format as npy
from numpy.typing import DTypeLike

from termkit.core import limits
from termkit.core.arrays import Array
from termkit.core.errors import TermkitError, quoted
from termkit.core.output import whole_file

FORMAT = 1
CARD = "card.json"
BUNDLED = Path(__file__).parent.parent / "models"
Card = dict[str, Any]


@dataclass
class Model:
    card: Card
    arrays: dict[str, Array] = field(default_factory=dict)
    name: str = "model"

    def array(self, name: str, dtype: DTypeLike, *shape: int | None, below: int | None = None) -> Array:
        """An array of this type and shape (None for any length), with values in 0 <= x < below."""
        array = self.arrays[name]
        sizes = zip(shape, array.shape, strict=False)
        fits = array.ndim == len(shape) and all(wanted in (None, size) for wanted, size in sizes)
        require(array.dtype == dtype and fits, f"array {name} has the wrong type or shape")
        if array.size and below is not None:
            require(array.min() >= 0 and array.max() < below, f"array {name} has an index out of range")
        if array.dtype.kind == "f":
            require(bool((np.abs(array) < 1e15).all()), f"array {name} is not finite")
        return array

    def starts(self, name: str, rows: int, total: int) -> Array:
        """Where each of `rows` runs starts in an array of `total` items, and then where the last ends."""
        starts = self.array(name, np.int32, rows + 1, below=total + 1)
        require(bool((starts[1:] >= starts[:-1]).all()), f"array {name} is out of order")
        return starts

    def keys(self, name: str) -> Array:
        """Distinct 64-bit keys in order, as a KeyTable takes them."""
        keys = self.array(name, np.uint64, None)
        require(bool((keys[1:] > keys[:-1]).all()), f"array {name} is out of order")
        return keys

    def strings(self, name: str) -> list[str]:
        return self.array(name, np.uint8, None).tobytes().decode().split("\n")[:-1]

    def names(self, key: str) -> list[str]:
        """A list in the card whose items may become cells."""
        names = self.card[key]
        require(isinstance(names, list), f"{key} is not a list")
        require(all(name.strip() and "\t" not in name and "\n" not in name for name in names), f"bad {key}")
        "".join(names).encode()  # refuses lone surrogates, which JSON allows
        return list(names)

    def part(self, name: str) -> "Model":
        """A model stored inside this one by `include`."""
        prefix = f"{name}."
        arrays = {key.removeprefix(prefix): a for key, a in self.arrays.items() if key.startswith(prefix)}
        return Model(self.card[name], arrays, self.name)

    def include(self, name: str, part: "Model") -> None:
        self.card[name] = part.card
        self.arrays.update({f"{name}.{key}": array for key, array in part.arrays.items()})

    @contextmanager
    def checked(self) -> Iterator[None]:
        """Turn whatever a wrong card or array raises into the one-line error."""
        try:
            yield
        except (LookupError, ValueError, TypeError, AttributeError, OverflowError, TermkitError) as error:
            cause = f"{error} is missing" if isinstance(error, KeyError) else getattr(error, "cause", error)
            raise TermkitError(f"the model is damaged ({cause}); train it again", self.name) from None

    def save(self, path: str | Path) -> None:
        card = json.dumps({"format": FORMAT, **self.card}, ensure_ascii=False, indent=1)
        # ZipInfo's fixed date makes the same model the same bytes.
        with whole_file(path) as file, zipfile.ZipFile(file, "w") as archive:
            archive.writestr(zipfile.ZipInfo(CARD), card.encode(errors="replace"))
            for name, array in sorted(self.arrays.items()):
                with archive.open(zipfile.ZipInfo(f"{name}.npy"), "w") as member:
                    np.save(member, np.ascontiguousarray(array), allow_pickle=False)


def require(condition: bool, cause: str) -> None:
    if not condition:
        raise ValueError(cause)


def pack_strings(strings: Sequence[str]) -> Array:
    return np.frombuffer("".join(f"{string}\n" for string in strings).encode(), np.uint8)


def run_starts(lengths: Sequence[int] | Array) -> Array:
    """The array that `Model.starts` reads, from the lengths of the runs."""
    return np.concatenate([[0], np.cumsum(lengths)]).astype(np.int32)


def bundled_names() -> list[str]:
    return sorted(path.stem for path in BUNDLED.glob("*.npz"))


def locate(name: str) -> Path:
    """A bundled model's name wins over a file's, so that the working folder changes no result."""
    if name in bundled_names():
        return BUNDLED / f"{name}.npz"
    if not os.path.exists(name):
        raise TermkitError("no such file or bundled model; `termkit info` lists the bundled ones", name)
    return Path(name)


def load(name: str, *kinds: str) -> Model:
    """Read a model of one of these kinds, or of any kind if none is named."""
    path = locate(name)
    try:
        with zipfile.ZipFile(path) as archive:
            members = archive.infolist()
            size = sum(member.file_size for member in members)
            require(size <= limits.MODEL_BYTES, f"it declares more than {limits.MODEL_BYTES:,} bytes")
            require(size <= path.stat().st_size, "it declares more bytes than it holds")
            require(all(m.compress_type == zipfile.ZIP_STORED for m in members), "it is compressed")
            card = json.loads(archive.read(CARD))
            _check_card(card, name, kinds)
            arrays = {m.filename[:-4]: _read_array(archive, m) for m in members if m.filename != CARD}
    except TermkitError:
        raise
    except (IsADirectoryError, PermissionError) as error:
        raise TermkitError(str(error.strerror), name) from None
    except Exception as error:  # zipfile, json and numpy's header parser raise a dozen types between them
        raise TermkitError(f"not a termkit model, or a damaged one ({error})", name) from None
    return Model(card, arrays, name)


def _check_card(card: Card, name: str, kinds: Sequence[str]) -> None:
    if card["format"] != FORMAT:
        raise TermkitError(f"model format {quoted(str(card['format']))} is unknown; upgrade termkit", name)
    require(isinstance(card["kind"], str), "its kind is not a name")
    if kinds and card["kind"] not in kinds:
        wanted = " or ".join(map(repr, kinds))
        raise TermkitError(f"this model's kind is {quoted(card['kind'])}, but {wanted} is needed here", name)


def _read_array(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Array:
    # np.load would allocate whatever the header declares.
    with archive.open(member) as file:
        require(npy.read_magic(file) == (1, 0), "unknown array format")
        shape, fortran, dtype = npy.read_array_header_1_0(file)
        data = file.read()
    require(dtype.kind in "iuf" and not fortran, "unknown array type")
    require(math.prod(shape) * dtype.itemsize == len(data), "an array is not of its declared size")
    return np.frombuffer(data, dtype).reshape(shape)


def fingerprint(path: str) -> dict[str, str]:
    """A training file's name and hash, for the card. A pipe has no hash, as it cannot be read again."""
    import hashlib

    if path == "-" or not os.path.isfile(path):
        return {"name": os.path.basename(path)}
    with open(path, "rb") as file:
        return {"name": os.path.basename(path), "sha256": hashlib.file_digest(file, "sha256").hexdigest()}
