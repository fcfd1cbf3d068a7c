"""Writing CoNLL-U. The column stream reads it; see core/stream.py."""

from collections.abc import Iterable, Iterator

from termkit.core.block import EMPTY, NEWPAR, Block
from termkit.core.excerpt import Excerpt, excerpts
from termkit.core.schemes import guess_names
from termkit.core.stream import CONLLU, format_block

UNIVERSAL = {
    tag: universal
    for universal, tags in {
        "ADJ": "JJ JJR JJS", "ADP": "IN RP", "ADV": "RB RBR RBS WRB", "AUX": "MD", "CCONJ": "CC",
        "DET": "DT PDT WDT", "INTJ": "UH", "NOUN": "NN NNS", "NUM": "CD", "PART": "POS TO",
        "PRON": "EX PRP PRP$ WP WP$", "PROPN": "NNP NNPS", "PUNCT": ". , : ( ) `` '' HYPH",
        "SYM": "SYM $ #", "VERB": "VB VBD VBG VBN VBP VBZ", "X": "FW LS",
    }.items()
    for tag in tags.split()
}  # fmt: skip
PLACED = {*CONLLU, "POS", "NORM"}
ESCAPES = str.maketrans({"\\": "\\\\", "|": "\\p", " ": "\\s", "=": "\\e"})


def write(blocks: Iterable[Block], column: str | None) -> Iterator[str]:
    number = sentences = 0
    block = None
    for excerpt in excerpts(blocks, column):
        fresh, block = excerpt.layout.block is not block, excerpt.layout.block
        if fresh:
            rows = _rows(excerpt)
        if block.names and block.names[: len(CONLLU)] == CONLLU:  # its comments and ranges are in place
            if fresh:
                yield format_block(Block(None, rows, block.bounds, block.marks)).decode()
            continue
        if excerpt.first == excerpt.last:
            continue
        lines = [f"# newdoc id = {excerpt.id}"] if excerpt.number != number else []
        number, openings = excerpt.number, dict(excerpt.sections())
        for first, last in excerpt.sentences():
            sentences += 1
            lines += [NEWPAR] if first in openings else []
            lines += [f"# sent_id = {sentences}", f"# text = {' '.join(excerpt.layout.text(first, last).split())}"]
            lines += map("\t".join, zip(*(cells[first:last] for cells in rows), strict=True))
            lines.append("")
        yield "\n".join(lines) + "\n"


def _rows(excerpt: Excerpt) -> list[list[str]]:
    """The ten columns. Ours that CoNLL-U has no place for go into MISC."""
    layout = excerpt.layout
    block, size = layout.block, len(layout.block)
    named = dict(zip(block.names or guess_names(block.columns), block.columns, strict=False))
    columns = {name: named.get(name, [EMPTY] * size) for name in CONLLU}
    if "ID" not in named:
        columns["ID"] = [str(t - first + 1) for first, last in block.sentences() for t in range(first, last)]
    columns["LEMMA"] = named.get("NORM", columns["LEMMA"])
    if tags := named.get("POS"):
        universal = set(tags) <= {*UNIVERSAL.values(), "SCONJ"} and not set(tags) <= UNIVERSAL.keys()
        columns["UPOS" if universal else "XPOS"] = tags
        if not universal:
            columns["UPOS"] = [
                UNIVERSAL.get(t, EMPTY) if u == EMPTY else u for t, u in zip(tags, columns["UPOS"], strict=True)
            ]
    misc = [[cell] if cell != EMPTY else [] for cell in columns["MISC"]]
    if "CONCEPT" not in named and "DICT" in named:
        named["CONCEPT"] = [EMPTY] * size
        for (first, _, _), term in zip(layout.spans, layout.terms, strict=True):
            named["CONCEPT"][first] = "|".join(term.ids) or EMPTY
    for name, cells in named.items():
        if name not in PLACED:
            for items, cell in zip(misc, cells, strict=True):
                if cell != EMPTY:
                    cell = cell.replace("|", ",") if name in ("DICT", "CONCEPT") else cell
                    items.append(f"{name.capitalize().translate(ESCAPES)}={cell.translate(ESCAPES)}")
    for token in (layout.starts[1:] == layout.ends[:-1]).nonzero()[0]:
        misc[token].append("SpaceAfter=No")
    return list((columns | {"MISC": ["|".join(items) or EMPTY for items in misc]}).values())
