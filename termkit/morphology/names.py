"""A dictionary of names and database ids, compiled to arrays."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from termkit.core.arrays import Array, Ints, Keys
from termkit.core.excerpt import GENE_IDS
from termkit.core.hashing import hash_texts
from termkit.core.model import Model, require, run_starts
from termkit.core.names import name_keys
from termkit.formats.dictionary import Entry

GREEK = {"alpha": "A", "beta": "B", "gamma": "G", "delta": "D", "epsilon": "E", "zeta": "Z", "theta": "Q"}
GREEK_WORD = re.compile(rf"\b({'|'.join(GREEK)})\b")


@dataclass
class Names:
    keys: Keys
    prefixes: Array
    rows: Ints
    """For each key, the cell of ids for text in any case, and the cell for text that may be a symbol."""
    spellings: Keys
    """The short names as they are written, case aside, but for symbols of one piece."""
    id_starts: Ints
    ids: Array

    @classmethod
    def compile(cls, entries: Sequence[Entry]) -> "Names":
        # Sorting puts the id of a preferred name before those of aliases.
        entries = sorted([*entries, *_variants(entries)], key=lambda entry: not entry.preferred)
        texts = [entry.name for entry in entries]
        keys, prefixes = name_keys(texts)
        ids: dict[int, tuple[dict[str, None], dict[str, None]]] = {}
        for key, entry in zip(keys.tolist(), entries, strict=True):
            plain, every = ids.get(key) or ids.setdefault(key, ({}, {}))
            every[entry.id] = None
            if not _is_symbol(entry):
                plain[entry.id] = None
        cells = {"": 0}
        rows = [cells.setdefault("|".join(group), len(cells)) for key in sorted(ids) for group in ids[key]]
        spellings = [e.name for e in entries if len(e.name) < 32 and not (e.name.isalnum() and _is_symbol(e))]
        encoded = [cell.encode() for cell in cells]
        return cls(
            np.unique(keys),
            prefixes,
            np.array(rows, np.int32).reshape(-1, 2),
            np.unique(hash_texts(spellings, lower=True)),
            run_starts([len(cell) for cell in encoded]),
            np.frombuffer(b"".join(encoded), np.uint8),
        )

    @classmethod
    def from_model(cls, stored: Model) -> "Names":
        keys, ids = stored.keys("keys"), stored.array("ids", np.uint8, None)
        require(not np.isin(ids, (9, 10, 13)).any(), "an id holds a line end or a TAB")
        starts = stored.starts("id_starts", len(stored.arrays["id_starts"]) - 1, len(ids))
        rows = stored.array("rows", np.int32, len(keys), 2, below=len(starts) - 1)
        return cls(keys, stored.array("prefixes", np.uint8, None), rows, stored.keys("spellings"), starts, ids)


def _is_symbol(entry: Entry) -> bool:
    """A symbol does not match an ordinary word that happens to have its letters."""
    name = entry.name
    if " " in name:
        return False
    if entry.id.startswith(GENE_IDS):
        return not (entry.preferred and name.isalpha() and name.islower() and len(name) > 4)
    return name[1:] != name[1:].lower() or name.isupper()


def _variants(entries: Sequence[Entry]) -> Iterator[Entry]:
    """Spellings that texts use and tables leave out."""
    symbols: dict[str, str] = {}
    full_names: dict[str, str] = {}
    for name, id, preferred in entries:
        if ", " in name:
            yield Entry(name.replace(", ", " "), id, preferred)
        if not preferred and id in symbols and name.removeprefix(f"{symbols[id]}-") in GREEK:
            yield Entry(full_names[id] + name.removeprefix(symbols[id]), id, False)  # tumor necrosis factor-alpha
        if preferred and id.startswith(GENE_IDS):
            symbol, full_names[id] = symbols.setdefault(id, name), name
            # IFNG is "interferon gamma", so it is also written IFN-gamma.
            greek = GREEK_WORD.findall(name)
            if greek and (match := re.fullmatch(rf"(\w{{2,}}){GREEK[greek[-1]]}(\d*)", symbol)):
                yield Entry(f"{match[1]}-{greek[-1]}{match[2]}", id, True)
            if match := re.fullmatch(r"([a-z]{5,}in) ([A-Z])", name):  # selectin E is E-selectin
                yield Entry(f"{match[2]}-{match[1]}", id, False)
            if "proto-oncogene" in name:
                yield Entry(f"c-{symbol.removesuffix('1')}", id, False)
