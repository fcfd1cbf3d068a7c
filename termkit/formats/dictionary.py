"""Dictionaries of names and ids: HGNC, NCBI gene_info, CTD's MEDIC, OBO and plain lists."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from termkit.core.errors import quoted
from termkit.core.source import Source
from termkit.formats import table


class Entry(NamedTuple):
    name: str
    id: str
    preferred: bool


class Layout(NamedTuple):
    id: str
    preferred: tuple[str, ...]
    synonyms: tuple[str, ...]
    separator: str = "|"
    prefix: str = ""


LAYOUTS = (
    Layout("hgnc_id", ("symbol", "name"), ("alias_symbol", "alias_name", "prev_symbol", "prev_name")),
    Layout("HGNC ID", ("Approved symbol", "Approved name"), ("Alias symbols", "Previous symbols"), ", "),
    Layout("GeneID", ("Symbol", "description"), ("Synonyms", "Other_designations"), prefix="NCBIGene:"),
    Layout("DiseaseID", ("DiseaseName",), ("Synonyms",)),
)
ID = re.compile(r"[A-Za-z]\w*:\w+")
HUMAN = "9606"
OBO_SYNONYM = re.compile(r'"((?:[^"\\]|\\.)*)"\s*(\w*)')
is_list_header = table.headed_by("name", "term", "synonym", "symbol", "label", "id", "identifier", "concept", "code")


def read_dictionaries(sources: Iterable[Source]) -> list[Entry]:
    entries = []
    for source in sources:
        is_obo = re.search(r"^(format-version:|\[Term\]\s*$)", source.head(), re.MULTILINE)
        found = list(_read_obo(source) if is_obo else _read_table(source))
        if not found:
            raise source.error("the dictionary has no names")
        entries += found
    return entries


def _layout(cells: list[str]) -> Layout | None:
    names = {cell.lstrip("# ") for cell in cells}
    return next((layout for layout in LAYOUTS if {layout.id, layout.preferred[0]} <= names), None)


def _read_table(source: Source) -> Iterator[Entry]:
    header, rows = table.body(table.rows(source), lambda cells: bool(_layout(cells)) or is_list_header(cells))
    rows = (row for row in rows if not re.fullmatch(r"#+( .*)?", row[1][0]))
    if header and (layout := _layout(header)):
        yield from _read_published(source, layout, [cell.lstrip("# ") for cell in header], rows)
        return
    top = list(islice(rows, 20))
    if header:
        id_first = bool(re.search(r"(?i)(\b|_)(id|identifier|code)$", header[0]))
    else:
        id_first = all(ID.fullmatch(cells[0]) and not ID.fullmatch(cells[-1]) for _, cells in top)
    for number, cells in chain(top, rows):
        if not 2 <= len(cells) <= (len(header) if header else 2) or not all(cells[:2]):
            cause = f"{quoted(' '.join(cells))} is not a name and an id"
            raise source.error(
                f"{cause}; write name<TAB>id, under a header row if there are titles or more columns", number
            )
        name, ids = reversed(cells[:2]) if id_first else cells[:2]
        yield from (Entry(name, id.strip(), True) for id in ids.split("|") if id.strip())


def _read_published(source: Source, layout: Layout, header: list[str], rows: Iterator[table.Row]) -> Iterator[Entry]:
    by_taxon: dict[str, list[Entry]] = {}
    for number, cells in rows:
        row = dict(zip(header, cells, strict=False))
        if len(cells) > len(header) or not row.get(layout.id) or not row.get(layout.preferred[0]):
            raise source.error(
                f"the row does not fit the header: it needs a {layout.id} and a {layout.preferred[0]}", number
            )
        if "withdrawn" in row.get("status", row.get("Status", "")).lower():
            continue
        names = [(row.get(column, ""), True) for column in layout.preferred]
        for column in layout.synonyms:
            names += [(name, False) for name in row.get(column, "").strip('"').split(layout.separator)]
        entries = by_taxon.setdefault(row.get("tax_id", ""), [])
        id = layout.prefix + row[layout.id]
        entries += [Entry(name.strip('" '), id, preferred) for name, preferred in names if name.strip('" -')]
    # NCBI's human file also lists the mitochondria of extinct relatives, under the same symbols.
    for entries in [by_taxon[HUMAN]] if HUMAN in by_taxon else by_taxon.values():
        yield from entries


def _read_obo(source: Source) -> Iterator[Entry]:
    """Names and EXACT synonyms of the terms that are not obsolete."""
    fields: list[tuple[int, str, str]] | None = None
    for number, line in source.lines():
        line = line.strip()
        if line.startswith("["):
            yield from _obo_term(source, fields or [])
            fields = [] if line == "[Term]" else None
        elif fields is not None and line and not line.startswith("!"):
            tag, colon, value = line.partition(":")
            if not colon:
                raise source.error(f"{quoted(line)} is not an OBO line of the form tag: value", number)
            fields.append((number, tag, value.strip()))
    yield from _obo_term(source, fields or [])


def _obo_term(source: Source, fields: list[tuple[int, str, str]]) -> Iterator[Entry]:
    values = {tag: re.split(r" (?:!|\{\w+=)", value)[0] for _, tag, value in fields}
    if not fields or values.get("is_obsolete") == "true":
        return
    if not values.get("id"):
        raise source.error("a [Term] has no id", fields[0][0] - 1)
    names = [(values["name"], True)] if values.get("name") else []
    for number, tag, value in fields:
        if tag in ("synonym", "exact_synonym"):
            if not (match := OBO_SYNONYM.match(value)):
                raise source.error("a synonym must stand in double quotes", number)
            names += [(match[1], False)] if match[2] == "EXACT" or tag == "exact_synonym" else []
    id = " ".join(values["id"].split())
    yield from (Entry(" ".join(re.sub(r"\\(.)", r"\1", name).split()), id, preferred) for name, preferred in names)
