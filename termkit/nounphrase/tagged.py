"""The rule method: Penn tags mapped to the paper's simplified ones (table 1). grammar.py has the letters."""

from termkit.core.block import Block
from termkit.core.memo import Memo
from termkit.nounphrase.units import Units

SIMPLIFIED = {
    tag: code
    for code, tags in {
        "D": "PRP$ WP$ PDT",
        "Q": "DT DET",
        "M": "JJ JJR JJS ADJ",
        "N": "NN NNP FW NOUN PROPN",
        "S": "NNS NNPS",
        "0": "CD NUM",
        "R": "PRP WDT WP EX PRON",
        "A": "RB RBR RBS ADV",
        "'": "POS",
        "E": "VBN",
        "G": "VBG",
        "V": "VB VBD VBP VBZ MD VERB",
        "B": "AUX",
        "P": "IN ADP",
        "T": "TO",
        "C": "CC CCONJ",
        ",": ",",
        "(": "( -LRB-",
        ")": ") -RRB-",
    }.items()
    for tag in tags.split()
}
BY_WORD = {
    (word, tag): code
    for code, tags, words in (
        ("D", "DT", "the a an no every another"),
        ("B", "VB VBD VBP VBZ VBN VBG", "is are was were be been being has have had"),
        ("P", "VBG JJ", "including following due"),
        (".", "RB", "not also then thus however therefore respectively thereby"),
        (".", "CC", "but"),
        (".", "FW", "i.e. e.g. et al."),
        ("+", "CC", "+/-"),
        ("F", "CC DT", "both either neither"),
        (".", "JJ JJR", "= < >"),
    )
    for tag in tags.split()
    for word in words.split()
}


class Rules:
    def __init__(self) -> None:
        self._codes = Memo(self._code)

    def codes(self, block: Block, units: Units) -> list[str]:
        tags = block.inputs(["FORM", "POS"])[1]
        last_tags = tags if len(units.words) == len(tags) else [tags[at - 1] for at in units.starts[1:]]
        return list(map(self._codes.__getitem__, zip(units.words, last_tags, strict=True)))

    @staticmethod
    def _code(unit: tuple[str, str]) -> str:
        word, tag = unit
        code = BY_WORD.get((word.lower(), tag)) or SIMPLIFIED.get(tag, ".")
        if "-" in word[1:] or "+" in word[1:]:  # a compound, tagged by its last part
            if code in "EGVP" and word.rpartition("-")[0].lower() not in (
                "up",
                "down",
                "co",
                "re",
                "over",
                "cross",
                "pre",
            ):
                return "M"
            return "M" if tag in ("HYPH", "SYM") else "N" if code in ".QDR" and word[0].isalnum() else code
        return code

    def resolve(self, codes: str, words: list[str]) -> str:
        return codes
