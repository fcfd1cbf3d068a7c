"""Abbreviations on Ab3P, concept ids on the NCBI disease corpus, and clusters on the Disease Ontology.

Usage: python -m scripts.term_scores DATA dev|test
"""

import sys
from collections import Counter, defaultdict
from itertools import combinations

import termkit
from scripts.markdown import row, table
from termkit.core.source import Source
from termkit.formats.records import read_records
from termkit.morphology.english import token_blocks
from termkit.scoring.tally import Score
from termkit.variants.abbreviations import definitions
from termkit.variants.clustering import Mention, cluster
from termkit.variants.normaliser import Normaliser

NCBI = {"train": "NCBItrainset_corpus.txt.gz", "dev": "NCBIdevelopset_corpus.txt", "test": "NCBItestset_corpus.txt"}


def cells(path: str) -> list[list[str]]:
    return [line.split("\t") for _, line in Source(path).lines() if not line.startswith("#")]


def abbreviations(data: str, split: str) -> Score:
    """Even PMIDs are for tuning and odd ones for the report."""
    everything = [
        cells(f"{data}/variants/ab3p/gold.tsv"),
        definitions(token_blocks([Source(f"{data}/variants/ab3p/texts.tsv.gz")])),
    ]
    gold, found = ({tuple(item) for item in items if int(item[0]) % 2 == (split == "test")} for items in everything)
    return Score(len(gold), len(found), len(gold & found))


def links(data: str, split: str) -> list[tuple[str, str, bool]]:
    """Each gold mention, the name of its first id, and whether that is right. MEDIC's alternative ids count."""
    medic, corpus = f"{data}/en/medic/CTD_diseases.tsv.gz", f"{data}/en/ncbi-disease/pubtator/{NCBI[split]}"
    concepts = {
        id: (name, {other.partition(":")[2] for other in [id, *others.split("|")]})
        for name, id, others, *_ in cells(medic)
    }
    pipeline = termkit.load(f"tokenize --gold | tag | normalize --terms GOLD --dictionary '{medic}'")
    results = []
    for record, document in zip(read_records(Source(corpus)), pipeline.read(corpus), strict=True):
        first = {(term.start, term.end): term.ids[0] for term in document.terms if term.ids}
        for term in record.terms:
            name, ids = concepts.get(first.get((term.start, term.end), ""), ("", set()))
            results.append((term.text, name, any(id.rpartition(":")[2] in ids for id in term.ids)))
    return results


def clusters(path: str) -> Score:
    """Over pairs of distinct terms."""
    concepts: dict[str, set[str]] = defaultdict(set)
    for id, term in cells(path):
        concepts[id].add(term)
    mentions = Counter[Mention]((term, None) for terms in concepts.values() for term in sorted(terms))
    groups = [{text for text, _ in found.variants} for found in cluster(mentions, Normaliser.load())]
    gold, found = (
        {pair for group in side for pair in combinations(sorted(group), 2)} for side in (concepts.values(), groups)
    )
    return Score(len(gold), len(found), len(gold & found))


def main(data: str, split: str) -> None:
    linked = links(data, split)
    table("Measure", "P", "R", "F")
    for what, score in {
        "Abbreviations, Ab3P": abbreviations(data, split),
        "First id of a gold mention, NCBI disease": Score(
            len(linked), sum(bool(name) for _, name, _ in linked), sum(right for *_, right in linked)
        ),
        "Pairs in `cluster`, Disease Ontology 2016": clusters(f"{data}/variants/doid/terms-2016.tsv.gz"),
        "Pairs in `cluster`, its rare diseases 2026": clusters(f"{data}/variants/doid/terms-rare-2026.tsv.gz"),
    }.items():
        row(what, score.precision, score.recall, score.f1)


if __name__ == "__main__":
    main(*sys.argv[1:])
