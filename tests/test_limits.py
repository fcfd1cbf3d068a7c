"""Past a limit the refusal is clear, under a cap on memory and processor time."""

import gzip
import resource

import pytest
from helpers import article, article_set, fails, rows, run

from termkit.core import limits


def capped():
    resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
    resource.setrlimit(resource.RLIMIT_CPU, (60, 60))


def bomb(prefix, unit):
    return gzip.compress(prefix) + gzip.compress(unit * (10_000_000 // len(unit))) * 500


LAUGHS = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))


@pytest.mark.parametrize(
    ("command", "make", "cause"),
    [
        ("tokenize", lambda: bomb(b"", b"word "), "a line is longer"),
        ("tag", lambda: bomb(b"", b"a"), "a line is longer"),
        ("tokenize", lambda: "a" * (limits.TOKEN_CHARACTERS + 1), "a token is longer"),
        ("tag", lambda: "b\n" + "a" * (limits.TOKEN_CHARACTERS + 1), "is longer than 10,000"),
        ("tokenize", lambda: "a " * (limits.SENTENCE_TOKENS + 1), "a sentence is longer"),
        ("tag", lambda: bomb(b"", b"a\n"), "a sentence is longer"),
        ("tag", lambda: "a\t" * (limits.COLUMNS + 1), "columns"),
        ("tokenize", lambda: article_set(article(1, "<i>" * 5000)), "depth"),
        (
            "tokenize",
            lambda: f'<!DOCTYPE x [<!ENTITY e0 "a">{LAUGHS}]><PubmedArticleSet>&e12;</PubmedArticleSet>',
            "entities",
        ),
        ("tokenize", lambda: bomb(b"<PubmedArticleSet><PubmedArticle>", b"<a/>"), "an XML record is longer"),
        ("tokenize", lambda: bomb(b"PMID- 1\nAB  - a\n", b"      " + b"word " * 20 + b"\n"), "a record is longer"),
        (
            "convert --to jsonl",
            lambda: "# global.columns = FORM START END\na\t999999999999\t1000000000000\n",
            "whole documents",
        ),
    ],
)
def test_refusals(command, make, cause):
    assert cause in fails(*command.split(), input=make(), preexec_fn=capped)


@pytest.mark.parametrize("unit", ["a", "(", ". ", "A. ", "a-", "(AB) ", "the ", "large , ", "1.", "B-X "])
def test_a_huge_sentence_of_one_word_passes_every_filter(unit):
    stream = (unit * 2_000 + " ") * 20
    for command in ("tokenize --from text", "tag", "chunk", "normalize", "snp"):
        stream = run(*command.split(), input=stream, preexec_fn=capped)
    assert len(rows(stream)) >= 20
