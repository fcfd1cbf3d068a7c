"""Words for phrase finding: `tokenize` frees the parts of `cocaine-induced`, and here they are one again."""

import numpy as np

from termkit.core.block import Block
from termkit.core.offsets import read_numbers

JOINERS = frozenset("-‐‑–/+'.:")
TRAILERS = frozenset("+'-")


class Units:
    def __init__(self, block: Block) -> None:
        [forms] = block.inputs(["FORM"])
        self.words, self.bounds = forms, block.bounds
        self.starts = list(range(len(forms) + 1))
        """Each unit's first token, and then the number of tokens."""
        firsts, lasts = block.get("START"), block.get("END")
        if not firsts or not lasts:
            return
        touches = np.append(read_numbers(lasts)[:-1] == read_numbers(firsts)[1:], False)
        touches[np.array(block.bounds[1:]) - 1] = False
        opens = np.ones(len(forms) + 1, bool)
        for at in np.flatnonzero(touches).tolist():
            sign = forms[at + 1]
            if sign in JOINERS and (forms[at][-1].isalnum() or not opens[at]):
                inner = touches[at + 1] and forms[at + 2][0].isalnum()
                opens[at + 1] = not (inner or (sign in TRAILERS and not forms[at].endswith("s")))
                opens[at + 2] = not inner
        starts = np.flatnonzero(opens)
        self.starts, self.bounds = starts.tolist(), np.searchsorted(starts, block.bounds).tolist()
        self.words = [forms[at] for at in self.starts[:-1]]
        for unit in np.flatnonzero(np.diff(starts) > 1).tolist():
            self.words[unit] = "".join(forms[self.starts[unit] : self.starts[unit + 1]])
