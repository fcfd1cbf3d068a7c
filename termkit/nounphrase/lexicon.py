"""Word classes: closed ones by list, open ones from SPECIALIST, and unseen words by suffix and shape."""

import re
from collections import defaultdict
from enum import IntFlag, auto

import numpy as np

from termkit.core.arrays import Array, Keys
from termkit.core.hashing import KeyTable, hash_texts
from termkit.core.model import Model
from termkit.core.source import Source

CLOSED = {
    word: code
    for code, words in {
        "d": "the a an its their our his her your my every no another whose",
        "q": "this these those all some each any several many most few such",
        "F": "both either neither",
        "t": "that",
        "r": "we it they he she there them us him itself themselves none others",
        "w": "which who whom what",
        "p": "of in for with by on from at as into through during between among amongst after before within "
        "without via upon under over against about than per across along around toward towards throughout "
        "despite beyond near like unlike until onto above below behind beside besides including versus vs. vs cf. "
        "due except following concerning regarding according prior",
        "o": "to",
        "c": "and or and/or nor & plus",
        ";": "but whereas while although though because since when whether if where how why unless whereby once so",
        "b": "is are was were be been being am has have had",
        "m": "can could may might must shall should will would do does did cannot",
        "x": "not also however thus therefore then here furthermore moreover respectively together now often never "
        "still yet even rather already hence thereby alone almost again instead nevertheless herein",
        "a": "very more less least only well approximately nearly",
        ",": ",",
        "(": "( [",
        ")": ") ]",
        "'": "'s ’s '",
        "N": "%",
        "+": "+/- ±",
    }.items()
    for word in words.split()
}


class Open(IntFlag):
    NOUN = auto()
    PLURAL = auto()
    ADJECTIVE = auto()
    ADVERB = auto()
    VERB = auto()
    THIRD = auto()
    PAST = auto()
    PARTICIPLE = auto()
    ING = auto()


VERB_FORMS = {"1": Open.VERB, "16": Open.ING, "32": Open.PAST, "64": Open.PARTICIPLE, "128": Open.THIRD}
SUFFIXES = [
    (re.compile(r"ly$"), Open.ADVERB),
    (re.compile(r"..ed$"), Open.PAST | Open.PARTICIPLE),
    (re.compile(r"..ing$"), Open.ING),
    (re.compile(r"..(al|ic|ive|ous|[ai]ble|ary|ory|lar|less|like)$"), Open.ADJECTIVE),
    (re.compile(r"[^sui]s$"), Open.PLURAL),
]


class Lexicon:
    def __init__(self, keys: Keys, classes: Array) -> None:
        self.keys, self.classes = keys, classes
        self._table, self._classes = KeyTable(keys), classes.data

    @classmethod
    def read(cls, source: Source) -> "Lexicon":
        """From SPECIALIST's infl.data. A word that its suffix gives away need not be stored."""
        found: dict[str, int] = defaultdict(int)
        for number, line in source.lines():
            cells = line.split("|")
            if len(cells) < 6 and line.strip():
                raise source.error("this is not a row of SPECIALIST's infl.data", number)
            if cells[0].isalpha() and cells[0].islower():
                nominal = {"1": Open.ADJECTIVE, "2": Open.ADVERB, "128": Open.PLURAL if cells[2] == "8" else Open.NOUN}
                found[cells[0]] |= int((VERB_FORMS.get(cells[2]) if cells[1] == "1024" else nominal.get(cells[1])) or 0)
        found = {word: classes for word, classes in found.items() if classes not in (0, guess(word))}
        keys, rows = np.unique(hash_texts(list(found)), return_index=True)
        return cls(keys, np.array(list(found.values()), np.uint16)[rows])

    @classmethod
    def from_model(cls, stored: Model) -> "Lexicon":
        keys = stored.keys("keys")
        return cls(keys, stored.array("classes", np.uint16, len(keys)))

    def to_model(self) -> Model:
        return Model({"words": len(self.keys)}, {"keys": self.keys, "classes": self.classes})

    def of(self, word: str) -> int:
        """The open classes of a lower-case word."""
        row = self._table.find(word)
        return self._classes[row] if row >= 0 else guess(word)


def guess(word: str) -> int:
    return int(next((classes for suffix, classes in SUFFIXES if suffix.search(word)), Open.NOUN))


def plain_word(word: str) -> str | None:
    """The lower-case form of a word that is no symbol, number or compound."""
    return word.lower() if word.isalpha() and (word.islower() or word.istitle()) else None
