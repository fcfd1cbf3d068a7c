"""A term's NAME: its words normalised, its hyphens made regular, and its phrase in compact order."""

import re
from collections.abc import Sequence
from functools import partial

from termkit.core.memo import Memo
from termkit.variants.normaliser import BASE, READINGS, Normaliser
from termkit.variants.words import ANY, PLURAL

GREEK = frozenset(
    ["alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "kappa", "lambda", "sigma", "omega"]
)
BOUND = GREEK | frozenset(
    [
        "anti",
        "bis",
        "cis",
        "co",
        "ex",
        "mid",
        "multi",
        "neo",
        "non",
        "para",
        "post",
        "pre",
        "pro",
        "re",
        "semi",
        "sub",
        "tert",
        "trans",
    ]
)
"""These keep the hyphen after them."""
DETERMINERS = ("the", "a", "an", "The", "An")
HYPHENS = ("-", "‐", "‑", "–")
PIECE = re.compile(r"[^\s\-‐‑–]+|[\-‐‑–]")
TOKEN = re.compile(r"['’]s\b|\w+(?:[.,]\d+)*|\S")
Word = tuple[str, str]
"""A word or sign, and its tag, which may be empty."""


def split_term(text: str) -> tuple[str, ...]:
    """The tokens of a term that comes as a string."""
    return tuple(TOKEN.findall(text))


class Namer:
    def __init__(self, normaliser: Normaliser) -> None:
        self.swaps, self.optional = normaliser.phrases.swaps, normaliser.phrases.optional
        self._normal = {reading: Memo(partial(normaliser.normal, reading=reading)) for reading in (BASE, PLURAL)}
        self._singular = Memo(partial(_singular, normaliser))

    def name(self, tokens: Sequence[str], tags: Sequence[str] = ()) -> str:
        if len(tokens) == 1 and tokens[0].isalnum():
            return self._word(tokens[0], tags[0] if tags else "", True)
        words: list[Word] = []
        for token, tag in zip(tokens, tags or [""] * len(tokens), strict=True):
            if token.isalnum():
                words.append((token, tag))
            else:
                pieces = PIECE.findall(token) or [token]
                words += [(piece, "NN" if tag else "") for piece in pieces[:-1]] + [(pieces[-1], tag)]
        if len(words) > 1 and words[0][0] in DETERMINERS and words[1][0] not in HYPHENS:
            del words[0]
        # The last word is the head, and so is the one before a preposition.
        heads = {len(words) - 1, *(at - 1 for at, (word, _) in enumerate(words) if word in self.swaps or word == ",")}
        words = [(self._word(word, tag, at in heads), tag) for at, (word, tag) in enumerate(words)]
        return _join([word for word, _ in self._reordered(words)])

    def _word(self, word: str, tag: str, is_head: bool) -> str:
        """Only plurals are undone: `activated T cells` is not `activate T cell`."""
        reading = READINGS.get(tag, ANY)
        if reading == PLURAL:
            return self._normal[PLURAL][word]
        return self._singular[word] if is_head and (reading == ANY or tag == "VBZ") else self._normal[BASE][word]

    def _reordered(self, words: list[Word]) -> list[Word]:
        """`receptor of estrogen` becomes `estrogen receptor`, if its tags fit a learned pattern."""
        places = [at for at, (word, _) in enumerate(words) if word in self.swaps]
        if len(places) != 1:
            return words
        [at] = places
        before, after = (
            words[:at],
            [word for word in words[at + 1 :] if word[0] not in DETERMINERS or word[0] not in self.optional],
        )
        if not before or not after or before[-1][0] in HYPHENS or after[0][0] in HYPHENS:
            return words
        if any(word in ("and", "or", ",", "(") for word, _ in words):
            return words
        if not all(tag for _, tag in words):
            return after + before if words[at][0] == "of" else words
        tags = {tag.replace("NNS", "NN") for word, tag in before + after if word not in HYPHENS}
        nouns = before[-1][1].startswith("NN") and after[-1][1].startswith(("NN", "CD"))
        return after + before if nouns and tags <= self.swaps[words[at][0]] | {"NN", "NNP", "CD"} else words


def _singular(normaliser: Normaliser, word: str) -> str:
    """With no tag, a head is taken for a plural only if it could not be a word of its own."""
    plural, base = normaliser.normal(word, PLURAL), normaliser.normal(word, BASE)
    return plural if normaliser.normal(word, ANY) != base and not word.endswith(("ed", "ing")) else base


def _join(words: list[str]) -> str:
    text = ""
    for at, word in enumerate(words):
        before = words[at - 1] if at else ""
        if word in HYPHENS:
            after = words[at + 1] if at + 1 < len(words) else ""
            free = before.isalpha() and before not in BOUND and not (len(before) == 1 and before.islower())
            # estrogen-receptor and interleukin-2 are also written open; IL-2, c-Jun and NF-kappa B are not.
            is_word = after.isalpha() and after.islower() and len(after) > 2 and after not in GREEK
            is_index = len(before) > 4 and before.islower() and (after.isdigit() or after in GREEK)
            text += " " if free and (is_word or is_index) else "-"
        elif (
            not at or before in (*HYPHENS, "(", "[", "/") or word in (",", ")", "]", "/", "+", "'", "'s", "’s", ".")
        ) or (before == "," and word[0].isdigit() and at > 1 and words[at - 2][-1] in "0123456789'"):
            text += word
        else:
            text += f" {word}"
    return text
