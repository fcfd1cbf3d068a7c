"""Running the real command, and small corpora made by rule."""

import os
import random
import subprocess
import sys
from pathlib import Path

from termkit.core.block import Block

ROOT = Path(__file__).parent.parent
FIXTURES = ROOT / "tests" / "fixtures"
TERMKIT = str(Path(sys.executable).with_name("termkit"))
DATA = ROOT / os.environ.get("DATA", "../shared/data")
SAMPLE = ROOT / "docs" / "sample.txt"


def call(*arguments, input=b"", **options):
    data = input.encode() if isinstance(input, str) else input
    command = [TERMKIT, *map(str, arguments)]
    return subprocess.run(command, input=data, capture_output=True, timeout=600, check=False, **options)


def run(*arguments, **options):
    result = call(*arguments, **options)
    assert result.returncode == 0, result.stderr.decode()
    return result.stdout.decode()


def pipe(pipeline, input):
    for step in pipeline.split("|"):
        input = run(*step.split(), input=input)
    return input


def fails(*arguments, status=1, **options):
    """The one-line error of a command that must fail."""
    result = call(*arguments, **options)
    message = result.stderr.decode()
    assert result.returncode == status, message
    assert message.startswith("termkit") and message.count("\n") == 1, message
    return message


def rows(stream):
    return [line.split("\t") for line in stream.split("\n") if "\t" in line]


def column(stream, name):
    index = stream.split("\n")[0].split(" = ")[1].split().index(name)
    return [row[index] for row in rows(stream)]


def sentences(stream):
    return [[row[0] for row in rows(part)] for part in stream.split("\n\n") if rows(part)]


def write(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def block_of(text, names=("FORM",)):
    """From sentences on lines, with tokens written word/tag/tag."""
    found = [[token.split("/") for token in line.split()] for line in text.strip().split("\n")]
    bounds = [sum(map(len, found[:n])) for n in range(len(found) + 1)]
    return Block(list(names), [[t[k] for s in found for t in s] for k in range(len(names))], bounds)


def article(pmid, title, abstract="", version=1):
    body = f"<Abstract>{abstract}</Abstract>" if abstract else ""
    return (
        f'<PubmedArticle><MedlineCitation><PMID Version="{version}">{pmid}</PMID>'
        f"<Article><ArticleTitle>{title}</ArticleTitle>{body}</Article></MedlineCitation></PubmedArticle>\n"
    )


def article_set(*records):
    return '<?xml version="1.0"?>\n<PubmedArticleSet>\n' + "".join(records) + "</PubmedArticleSet>\n"


def deletion(pmid, version=1):
    return f'<DeleteCitation><PMID Version="{version}">{pmid}</PMID></DeleteCitation>\n'


def toy_corpus(size, seed=0, separator="\t"):
    """Word, POS and IOB2 tag. Enzymes end in -ase and cells in -cytes, and the stems never repeat."""
    chance = random.Random(seed)

    def stem():
        return "".join(chance.choice("bdgklmprt") + chance.choice("aeiou") for _ in range(3))

    def phrase():
        return chance.choice(
            [
                [(stem() + "ase", "NN", "B-enzyme")],
                [("acid", "JJ", "B-enzyme"), (stem() + "ase", "NN", "I-enzyme")],
                [(stem() + "cytes", "NNS", "B-cell")],
                [("naive", "JJ", "B-cell"), ("T", "NN", "I-cell"), ("cells", "NNS", "I-cell")],
                [(stem() + "ity", "NN", "O")],
            ]
        )

    text = ""
    for _ in range(size):
        verb = (chance.choice(["binds", "needs", "blocks"]), "VBZ", "O")
        tokens = [*phrase(), verb, ("the", "DT", "O"), *phrase(), (".", ".", "O")]
        text += "".join(separator.join(token) + "\n" for token in tokens) + "\n"
    return text


def toy_japanese(size, seed=0):
    chance = random.Random(seed)
    people, places = ["田中", "佐藤", "鈴木", "高橋", "山本", "中村"], ["東京", "大阪", "奈良", "京都", "札幌", "福岡"]
    patterns = [
        "<PERSON>{person}</PERSON>さんは<LOCATION>{place}</LOCATION>へ行った。",
        "<DATE>{month}月</DATE>に<PERSON>{person}</PERSON>さんが訪<LOCATION>米</LOCATION>した。",
        "<LOCATION>{place}</LOCATION>の<OPTIONAL>駅前</OPTIONAL>で雨が降った。",
    ]
    values = (
        {"person": chance.choice(people), "place": chance.choice(places), "month": chance.randint(1, 12)}
        for _ in range(size)
    )
    return "".join(chance.choice(patterns).format(**chosen) + "\n" for chosen in values)
