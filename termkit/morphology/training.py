"""Training the analyser from a POS corpus and dictionaries."""

import re
import string
from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np

from termkit.core.errors import TermkitError
from termkit.core.hashing import hash_texts
from termkit.core.model import Model
from termkit.formats.dictionary import Entry
from termkit.labeller.corpus import Corpus
from termkit.morphology.costs import MOST_TAGS, Costs, Sentence
from termkit.morphology.names import Names
from termkit.morphology.pieces import Cutter
from termkit.morphology.sentences import ABBREVIATIONS

FRAGMENTS = string.punctuation.replace("_", "")
WHOLE = re.compile(r"['’]s|n['’]t|\+/-|-+>?|\.\.\.|[^\W\d]+\.")
HYPHENS = "-‐‑–"


class Splitter:
    """Cuts a corpus's words as the analyser will, and tags the parts: CD28-mediated/JJ is NN HYPH VBN."""

    def __init__(self, cutter: Cutter, sentences: Iterable[Sentence]) -> None:
        self.cutter = cutter
        counts = Counter(pair for sentence in sentences for pair in sentence)
        self.usual = {word: tag for (word, tag), _ in reversed(counts.most_common())}
        self.penn = any(tag == "NN" for _, tag in counts)
        self.tags_of = set(counts)

    def split(self, word: str, tag: str) -> list[tuple[str, str]]:
        parts = [word] if word.isalnum() or WHOLE.fullmatch(word) else [word[a:b] for a, b in self.cutter.words(word)]
        if len(parts) == 1:
            return [(word, tag)]
        return [(part, self.part_tag(part, tag, at == len(parts) - 1)) for at, part in enumerate(parts)]

    def part_tag(self, part: str, whole: str, is_last: bool) -> str:
        if not any(map(str.isalnum, part)):
            if not self.penn:
                return self.usual.get(part, whole)
            return "HYPH" if part in HYPHENS else self.usual.get(part, "SYM") if part in "()[]," else "SYM"
        if not self.penn:
            return whole if is_last else self.usual.get(part, whole)
        if part[0].isdigit() and not any(map(str.isalpha, part)):
            return "CD"
        if is_last and whole == "JJ" and part.endswith(("ed", "ing")) and len(part) > 4:
            return "VBN" if part.endswith("ed") else "VBG"
        if whole == "FW" or (is_last and (whole != "JJ" or (part, whole) in self.tags_of)):
            return whole
        if part in ("anti", "non", "pre", "post", "co", "pro", "re", "trans", "cis"):
            return "JJ"
        if len(part) == 1 or not part[1:].islower():
            return "NN"
        tag = self.usual.get(part.lower(), whole if is_last else "NN")
        return "NN" if tag in ("VB", "VBP") else "VBN" if tag == "VBD" else tag


def tagged_sentences(corpus: Corpus) -> list[Sentence]:
    pairs = list(zip(corpus.block.columns[0], corpus.answers, strict=True))
    return [pairs[start:end] for start, end in corpus.block.sentences()]


def train(
    corpus: Corpus, entries: Sequence[Entry], words: Iterable[str], delimiters: str = "", fragments: str = FRAGMENTS
) -> Model:
    """`words` are ordinary words beyond the corpus's own, which no symbol may match."""
    if len(set(corpus.answers)) > MOST_TAGS:
        raise TermkitError(f"the corpus has more than {MOST_TAGS} tags", corpus.block.source)
    sentences = tagged_sentences(corpus)
    splitter = Splitter(Cutter(delimiters, fragments, list(ABBREVIATIONS)), sentences)
    sentences = [[part for pair in sentence for part in splitter.split(*pair)] for sentence in sentences]
    # A corpus on genes has "jun" and "fos" in lower case too, so a word list alone decides, if there is one.
    ordinary = {word for word in words if word.isalpha() and word.islower()}
    ordinary = ordinary or {word for word in corpus.block.columns[0] if word.isalpha() and word.islower()}
    card = {"delimiters": delimiters, "fragments": fragments, "abbreviations": list(ABBREVIATIONS)}
    trained = Model({**card, "names in dictionary": len(entries), **corpus.summary()})
    trained.arrays["ordinary"] = np.unique(hash_texts(sorted(ordinary)))
    trained.include("costs", Costs.learn(sentences).to_model())
    trained.include("names", Model({}, dict(vars(Names.compile(entries)))))
    return trained
