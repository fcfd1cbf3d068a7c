"""The peers that the benchmark runs beside termkit, each as a whole process.

Usage: python -m scripts.peers COMMAND ARGUMENT...
"""

import gzip
import re
import sys
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

Sentence = list[list[str]]


def sentences(path: str) -> Iterator[Sentence]:
    rows: Sentence = []
    with (gzip.open if path.endswith(".gz") else open)(path, "rt", encoding="utf-8") as file:
        for line in file:
            if "\t" in line:
                rows.append(line.rstrip("\n").split("\t"))
            elif rows:
                yield rows
                rows = []


def shape(word: str) -> str:
    return re.sub(r"(.)\1+", r"\1", re.sub(r"\d", "0", re.sub("[a-z]", "a", re.sub("[A-Z]", "A", word))))


def english(words: list[str]) -> list[list[str]]:
    """The word; lower-case words within 2 and the adjacent bigrams; shapes within 1; affixes of 1 to 4 letters."""
    lower, shapes = ["<", "<", *(word.lower() for word in words), ">", ">"], ["<", *map(shape, words), ">"]
    return [
        [
            f"w={word}",
            *(f"l{k}={lower[i + k]}" for k in range(5)),
            f"b0={lower[i + 1]}|{lower[i + 2]}",
            f"b1={lower[i + 2]}|{lower[i + 3]}",
            *(f"s{k}={shapes[i + k]}" for k in range(3)),
            *(f"p{k}={word[:k]}" for k in range(1, 5)),
            *(f"x{k}={word[-k:]}" for k in range(1, 5)),
        ]
        for i, word in enumerate(words)
    ]


def japanese(rows: Sentence) -> list[list[str]]:
    """Word, POS and character type within 2, and their bigrams with the current word."""
    from termkit.japanese.characters import character_type

    edge = [("", "", "")] * 2
    cells = [*edge, *((word, tag, character_type(word[0])) for word, tag in rows), *edge]
    return [
        [f"{c}{k}={cells[i + k][c]}" for k in range(5) for c in range(3)]
        + [f"b{c}{k}={cells[i + k][c]}|{cells[i + k + 1][c]}" for k in (1, 2) for c in range(2)]
        for i in range(len(rows))
    ]


def train(language: str, corpus: str, model: str, most_sentences: str = "1000000") -> None:
    import pycrfsuite

    trainer = pycrfsuite.Trainer("lbfgs", {"c1": 0.1, "c2": 0.1, "max_iterations": 100}, verbose=False)
    for rows in islice(sentences(corpus), int(most_sentences)):
        items = english([row[0] for row in rows]) if language == "en" else japanese([[row[0], row[3]] for row in rows])
        trainer.append(items, [row[-1] for row in rows])
    trainer.train(model)


def _tagger(model: str) -> Any:
    import pycrfsuite

    tagger = pycrfsuite.Tagger()
    tagger.open(model)
    return tagger


def _write(rows: Iterable[Iterable[str]]) -> None:
    sys.stdout.write("".join("\t".join(row) + "\n" for row in rows) + "\n")


def crfsuite(model: str, path: str) -> None:
    tagger = _tagger(model)
    for rows in sentences(path):
        _write([*row, tag] for row, tag in zip(rows, tagger.tag(english([row[0] for row in rows])), strict=True))


def crfsuite_ja(model: str, path: str) -> None:
    import fugashi
    import ipadic

    tagger, mecab = _tagger(model), fugashi.GenericTagger(ipadic.MECAB_ARGS)
    with open(path, encoding="utf-8") as file:
        for line in file:
            rows = [[word.surface, "-".join(f for f in word.feature[:4] if f != "*")] for word in mecab(line)]
            _write([*row, tag] for row, tag in zip(rows, tagger.tag(japanese(rows)), strict=True))


def spacy_tokens(path: str, *models: str) -> None:
    """spaCy's tokenizer and sentencizer, and then each CRFsuite model."""
    import spacy

    nlp, taggers = spacy.blank("en"), list(map(_tagger, models))
    nlp.add_pipe("sentencizer")
    with open(path, encoding="utf-8") as file:
        for document in nlp.pipe(line.rstrip("\n").split("\t", 1)[1].replace("\t", " ") for line in file):
            for sentence in document.sents:
                words = [token.text for token in sentence]
                items = english(words) if taggers else []
                _write(zip(words, *(tagger.tag(items) for tagger in taggers), strict=True))


def parse_xml(path: str) -> None:
    """What no reader can avoid: gunzip and lxml."""
    from lxml import etree

    with gzip.open(path) as file:
        for _, element in etree.iterparse(file, tag="PubmedArticle"):
            element.clear()


if __name__ == "__main__":
    commands: dict[str, Any] = {f.__name__: f for f in (train, crfsuite, crfsuite_ja, spacy_tokens, parse_xml)}
    commands[sys.argv[1]](*sys.argv[2:])
