"""Build the bundled `medline` table: word clusters from unlabelled abstracts, and the gazetteer.

Usage: python -m scripts.background ABSTRACTS OUTPUT CREDIT LICENCE
"""

import sys

from scripts.tables import gazetteer_names
from termkit.augment.clusters import Sample
from termkit.core.model import fingerprint
from termkit.core.source import Source
from termkit.labeller.knowledge import KIND, Gazetteer, Knowledge
from termkit.morphology.english import token_blocks


def main(abstracts: str, output: str, credit: str, licence: str) -> None:
    sample = Sample()
    for block in token_blocks([Source(abstracts)]):
        sample.add(block, block.columns[0])
    table = Knowledge(sample.clusters(), None, Gazetteer.of(gazetteer_names()), [f"{credit} {licence}"]).to_model()
    description = "Word clusters and a gazetteer, which the default recipes of tag and chunk use"
    about = {"description": description, "credit": credit, "licence": licence}
    table.card = {"kind": KIND, "about": about, "training data": [fingerprint(abstracts)], **table.card}
    table.save(output)


if __name__ == "__main__":
    main(*sys.argv[1:])
