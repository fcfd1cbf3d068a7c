"""What YamCha, CRF++ and conlleval read: no header, no comments, and one space between cells."""

import re
from collections.abc import Iterable, Iterator

from termkit.core.block import Block
from termkit.core.stream import format_block

SPACE = re.compile(r"[^\S\t\n]")


def write(blocks: Iterable[Block], column: str | None) -> Iterator[str]:
    """White space inside a cell becomes `_`. Offsets are left out, since as features they are noise."""
    for block in blocks:
        columns = block.columns
        if block.names:
            named = dict(zip(block.names, columns, strict=True))
            # conlleval wants the gold tags and then the guesses, and training wants the answer last.
            guess = column or next((name for name in ("TERM", "NE", "NP") if name in named), None)
            last = list(dict.fromkeys(name for name in ("GOLD", guess) if name and (name in named or name == column)))
            others = [name for name in named if name not in ("ID", "FORM", "START", "END", *last)]
            columns = block.inputs(["FORM", *others, *last])
        yield SPACE.sub("_", format_block(Block(None, columns, block.bounds)).decode()).replace("\t", " ")
