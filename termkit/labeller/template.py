"""Feature templates: YamCha's items and termkit's additions to them, and CRF++ files.

docs/templates.md describes the language.
"""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations_with_replacement, product
from typing import NamedTuple

from termkit.core.errors import UsageError, quoted

REACH = 16
MOST_FEATURES = 20_000
MOST_ATOMS = 8
TAGS = ""
DERIVED = ("MATCH", "LONG")
"""Columns that the labeller works out for itself from the first one; see derived.py."""
VIEW = re.compile(
    r"f|t|b|lower|norm|shape|brief|length|known|affixes|substrings|parts"
    r"|(?:prefix|suffix)[1-9]|cluster[0-7]|grams[1-9]-[1-9]|info-?[0-2]"
)
BAGS = ("b", "affixes", "substrings", "parts", "grams", "info")
MACRO = re.compile(r"%x\[(-?\d{1,3}),(\d{1,4})\]")


class Atom(NamedTuple):
    """One view of one column, at an offset from the current token."""

    column: str
    view: str
    offset: int

    @property
    def is_bag(self) -> bool:
        return re.sub(r"[-\d]", "", self.view) in BAGS


class Feature(NamedTuple):
    """A conjunction of atoms. Features with the same name share their weights."""

    name: str
    atoms: tuple[Atom, ...]
    value: float = 1.0

    @property
    def is_dynamic(self) -> bool:
        return any(atom.column == TAGS for atom in self.atoms)

    @property
    def has_substrings(self) -> bool:
        return any(atom.view.startswith(("affixes", "substrings", "grams")) for atom in self.atoms)


@dataclass(frozen=True)
class Template:
    features: list[Feature]
    transitions: bool = False
    """A CRF++ file has a bare B line."""

    def views(self) -> set[str]:
        return {atom.view for feature in self.features for atom in feature.atoms}

    def columns(self) -> set[str]:
        return {atom.column for feature in self.features for atom in feature.atoms}


def is_crfpp(text: str) -> bool:
    return "%x" in text


def parse(text: str, inputs: Sequence[str], degree: int, dynamic: bool = True) -> Template:
    """Read a template for these input columns. Without `dynamic`, features of earlier tags are left out."""
    paired, explicit, transitions = (_read_crfpp if is_crfpp(text) else _read_items)(text, inputs)
    if degree == 2:
        _check_size(len(paired) ** 2 // 2, "the paired items")
        # (1 + x.z)^2 = 1 + 3 (shared singles) + 2 (shared pairs), for binary x and z.
        pairs = [
            Feature(f"{a.name} & {b.name}", a.atoms + b.atoms, a.value * b.value * math.sqrt(2))
            for a, b in combinations_with_replacement(paired, 2)
            if a != b or a.atoms[0].is_bag
        ]
        paired = [single._replace(value=single.value * math.sqrt(3)) for single in paired] + pairs
    features = [Feature("bias", ()), *paired, *explicit]
    features = [feature for feature in features if dynamic or not feature.is_dynamic]
    if len(features) == 1:
        raise UsageError("the template has no features")
    _check_size(len(features), "the template")
    return Template(features, transitions)


def _check_size(size: int, what: str) -> None:
    if size > MOST_FEATURES:
        raise UsageError(f"{what} would make more than {MOST_FEATURES:,} features for each token")


def _read_items(text: str, inputs: Sequence[str]) -> tuple[list[Feature], list[Feature], bool]:
    paired: dict[str, Feature] = {}
    explicit: dict[str, Feature] = {}
    pairing = True
    for number, item in enumerate(re.sub(r"#.*", "", text).replace("|", " | ").split(), 1):
        if item == "|":
            pairing = False
            continue
        try:
            for feature in _read_item(item, inputs):
                (paired if pairing and "*" not in item else explicit).setdefault(feature.name, feature)
        except ValueError as error:
            raise UsageError(f"template item {number}, {quoted(item)}: {error}") from None
        _check_size(len(paired) + len(explicit), "the template")
    return list(paired.values()), [f for name, f in explicit.items() if name not in paired], False


def _read_item(item: str, inputs: Sequence[str]) -> list[Feature]:
    body, at, value = item.partition("@")
    if at and not (re.fullmatch(r"\d{0,2}\.?\d{1,4}", value) and float(value)):
        raise ValueError("@ takes a positive number, the feature's value")
    factors = [_read_factor(factor, inputs) for factor in body.split("*")]
    if len(factors) > MOST_ATOMS or sum(atoms[0].is_bag for atoms in factors) > 1:
        raise ValueError(f"* joins at most {MOST_ATOMS} parts, of which one may be a bag")
    _check_size(math.prod(map(len, factors)), quoted(item))
    joined = (tuple(sorted(atoms)) for atoms in product(*factors) if len(set(atoms)) == len(atoms))
    return [
        Feature("*".join(f"{a.view}:{a.offset}:{a.column}" for a in atoms), atoms, float(value or 1))
        for atoms in joined
    ]


def _read_factor(factor: str, inputs: Sequence[str]) -> list[Atom]:
    view, *parts = factor.split(":")
    view = view.lower()
    if not VIEW.fullmatch(view):
        raise ValueError(f"{quoted(view)} is no kind of item; try F, T, B, lower, shape, suffix3 or substrings")
    if len(parts) != (1 if view == "t" else 2):
        raise ValueError("write T:ROWS" if view == "t" else f"write {factor.split(':')[0]}:ROWS:COLUMNS")
    if view == "t" and re.search(r"\.\.(,|$)", parts[0]):
        raise ValueError("a range of earlier tags must be closed, as in T:-2..-1")
    rows = [row for part in parts[0].split(",") for row in _read_range(part, 0)]
    if max(map(abs, rows)) > REACH:
        raise ValueError(f"rows must lie between -{REACH} and {REACH}")
    if view == "t":
        if max(rows) >= 0:
            raise ValueError("only earlier tags are known, so the rows of T must be negative")
        return [Atom(TAGS, view, row) for row in rows]
    columns = [name for part in parts[1].split(",") for name in _read_columns(part, inputs)]
    return [Atom(column, view, row) for row in rows for column in columns]


def _read_columns(part: str, inputs: Sequence[str]) -> list[str]:
    if part in inputs or part in DERIVED:
        return [part]
    if part[:1].isalpha():
        raise ValueError(f"there is no input column {quoted(part)}, only {', '.join(inputs)}")
    return [_column(number, inputs) for number in _read_range(part, len(inputs) - 1)]


def _column(number: int, inputs: Sequence[str]) -> str:
    if not 0 <= number < len(inputs):
        cause = "is the answer" if number == len(inputs) else "does not exist"
        raise ValueError(f"column {number} {cause}; the inputs are columns 0 to {len(inputs) - 1}")
    return inputs[number]


def _read_range(part: str, open_end: int) -> range:
    match = re.fullmatch(r"([-+]?\d{1,4})(\.\.([-+]?\d{1,4})?)?", part)
    if not match:
        raise ValueError(f"{quoted(part)} is not n, a..b or a..")
    first = int(match[1])
    last = int(match[3]) if match[3] else max(first, open_end) if match[2] else first
    if first > last:
        raise ValueError(f"the range {part} runs backwards")
    return range(first, last + 1)


def _read_crfpp(text: str, inputs: Sequence[str]) -> tuple[list[Feature], list[Feature], bool]:
    singles: list[Feature] = []
    joined: list[Feature] = []
    transitions = False
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if not line.startswith(("U", "B")):
            if "%x" in line and not line.startswith("#"):
                raise UsageError(f"template line {number}, {quoted(line)}: a line must start with U or B")
            continue
        try:
            atoms = [Atom(_column(int(c), inputs), "f", int(row)) for row, c in MACRO.findall(line)]
            if "%" in MACRO.sub("", line):
                raise ValueError("a macro is written %x[ROW,COLUMN], with no + and no space")
            if len(atoms) >= MOST_ATOMS or any(abs(atom.offset) > 8 for atom in atoms):
                raise ValueError(f"rows must lie between -8 and 8, with fewer than {MOST_ATOMS} macros a line")
        except ValueError as error:
            raise UsageError(f"template line {number}, {quoted(line)}: {error}") from None
        if line[0] == "B":
            transitions = transitions or not atoms
            atoms += [Atom(TAGS, "t", -1)] if atoms else []
        if atoms:
            # As in CRF++, the text around the macros is the name, so lines with one label share weights.
            (singles if len(atoms) == 1 else joined).append(Feature(MACRO.sub("%x", line), tuple(atoms)))
    return list(dict.fromkeys(singles)), joined, transitions
