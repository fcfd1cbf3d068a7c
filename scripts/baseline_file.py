"""Write a file like one of MEDLINE's baseline: real records' metadata round 30,000 different abstracts.

Usage: python -m scripts.baseline_file DATA OUTPUT
"""

import gzip
import random
import re
import sys
from itertools import cycle
from pathlib import Path
from xml.sax.saxutils import escape

RECORDS = 30_000
SAMPLES = ("pubmed26n1334", "pubmed26n1335", "pubmed20n1016", "pubmedsample18n0001", "pubmed_3600_to_3699")


def main(data: str, output: str) -> None:
    def read(path: str) -> str:
        return gzip.decompress(Path(data, "en", path).read_bytes()).decode()

    samples = "".join(read(f"medline/xml/{name}.xml.gz") for name in SAMPLES)
    frames = [
        record
        for record in re.findall(r"<PubmedArticle>.*?</PubmedArticle>", samples, re.DOTALL)
        if "<Abstract>" in record
    ]
    parts = [
        re.split(
            r"<PMID .*?</PMID>|<ArticleTitle>.*?</ArticleTitle>|<Abstract>.*?</Abstract>",
            f,
            maxsplit=3,
            flags=re.DOTALL,
        )
        for f in frames
    ]
    abstracts = random.Random(0).sample(read("abstracts/abstracts.tsv.gz").rstrip("\n").split("\n"), RECORDS)
    with gzip.open(output, "wt", 6, encoding="utf-8") as file:
        file.write("<PubmedArticleSet>\n")
        for number, (line, (a, b, c, d)) in enumerate(zip(abstracts, cycle(parts)), 1):
            _, title, text = map(escape, line.split("\t"))
            file.write(f'{a}<PMID Version="1">{number}</PMID>{b}<ArticleTitle>{title}</ArticleTitle>{c}')
            file.write(f"<Abstract><AbstractText>{text}</AbstractText></Abstract>{d}\n")
        file.write("</PubmedArticleSet>\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
