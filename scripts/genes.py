"""Write HGNC's table without the symbols that MEDLINE mostly uses for something else, such as PCR and CI.

Usage: python -m scripts.genes ABSTRACTS.tsv.gz > genes.tsv
"""

import re
import sys
from collections import Counter, defaultdict

from scripts import tables
from termkit.core.definitions import find_definitions
from termkit.core.source import Source
from termkit.formats.records import read_records

SYMBOL, NAME, ALIASES, PREVIOUS = 1, 2, 4, 9
NOT_A_NAME = re.compile(r"[\d.]+|(ml|kg|mg|min|alpha|beta|gamma|delta)-?\d|[mrt]RNA|pre-B", re.IGNORECASE)


def stems(text: str) -> set[str]:
    return {word[:5] for word in re.findall(r"[a-z]{4,}", text.lower())}


def main(abstracts: str) -> None:
    meanings: dict[str, Counter[str]] = defaultdict(Counter)
    for record in read_records(Source(abstracts)):
        words = re.findall(r"\w+|\S", record.text)
        for start, end, first, last in find_definitions(words, [0, len(words)]):
            meanings["".join(words[start:end]).upper()][" ".join(words[first:last])] += 1

    def is_kept(symbol: str, name: str) -> bool:
        if NOT_A_NAME.fullmatch(symbol):
            return False
        found = meanings.get(symbol.upper(), Counter())
        alike = sum(n for long, n in found.items() if stems(long) & stems(f"{name} protein gene"))
        if len(symbol) <= 2:
            return found.total() >= 5 and alike >= 0.7 * found.total()
        return found.total() < 3 or alike >= 0.3 * found.total()

    header, *genes = tables.rows("hgnc_entries.tsv")
    print(*header, sep="\t")
    for gene in genes:
        for column in (ALIASES, PREVIOUS):
            gene[column] = ", ".join(alias for alias in gene[column].split(", ") if is_kept(alias, gene[NAME]))
        if not is_kept(gene[SYMBOL], gene[NAME]):
            gene[SYMBOL] = gene[NAME]
        print(*gene, sep="\t")


if __name__ == "__main__":
    main(sys.argv[1])
