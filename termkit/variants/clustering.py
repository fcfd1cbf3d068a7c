"""Grouping the variants in a list of terms."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from typing import NamedTuple

from termkit.core.block import EMPTY
from termkit.core.source import Source
from termkit.core.stream import HEADER
from termkit.formats import table
from termkit.variants.keys import Keys, bag, head
from termkit.variants.naming import Namer, split_term
from termkit.variants.normaliser import Normaliser

Mention = tuple[str, str | None]
"""A term's text, and the name that `normalize` gave it in its document."""


class Cluster(NamedTuple):
    total: int
    name: str
    variants: list[tuple[str, int]]


def read_mentions(sources: Iterable[Source]) -> Counter[Mention]:
    """Lines of a term, of a term and a count in either order, or of `convert --to terms`."""
    counts: Counter[Mention] = Counter()
    for source in sources:
        if source.head().startswith(HEADER):
            raise source.error("this is a token stream; pipe it through `termkit convert --to terms`", 1)
        for number, cells in table.tabbed_rows(source):
            numbers = [cell.isascii() and cell.isdigit() and len(cell) < 16 for cell in cells]
            if len(cells) == 7 and numbers[1] and numbers[2]:
                counts[cells[3], None if cells[5] == EMPTY else cells[5]] += 1
            elif len(cells) == 2 and any(numbers) and cells[0]:
                counts[cells[not numbers[1]], None] += int(cells[numbers[1]])
            elif len(cells) == 1:
                counts[cells[0], None] += 1
            else:
                raise source.error("expected a term, a term and a count, or a line of `convert --to terms`", number)
    return counts


def cluster(mentions: Counter[Mention], normaliser: Normaliser) -> list[Cluster]:
    namer, keys = Namer(normaliser), Keys(normaliser)
    names = {mention: mention[1] or namer.name(split_term(mention[0])) for mention in mentions}
    words = {name: keys.words(name) or [name] for name in names.values()}
    parents = {name: name for name in words}

    def root(name: str) -> str:
        while parents[name] != name:
            parents[name] = name = parents[parents[name]]
        return name

    owners: dict[Hashable, str] = {}
    for name, found in words.items():
        for key in _signatures(name, found, keys):
            parents[root(name)] = root(owners.setdefault(key, name))
    for name, found in words.items():
        for shorter in _without_optional(found, normaliser.phrases.optional):
            if owner := owners.get((head(shorter), bag(shorter))):
                parents[root(name)] = root(owner)
                break
    groups: dict[str, tuple[Counter[str], Counter[str]]] = {}
    for mention, count in mentions.items():
        texts, labels = groups.setdefault(root(names[mention]), (Counter(), Counter()))
        texts[mention[0]] += count
        labels[names[mention]] += count
    clusters = [
        Cluster(texts.total(), labels.most_common(1)[0][0], texts.most_common()) for texts, labels in groups.values()
    ]
    return sorted(clusters, key=lambda found: (-found.total, found.name))


def _signatures(name: str, words: list[str], keys: Keys) -> Iterator[Hashable]:
    """Modifiers may change places but the head may not: a receptor kinase is no kinase receptor."""
    if name.isupper() and name.isalpha() and keys.normaliser.models[0].knows(name.lower()):  # AIDS is not aid
        yield name
        return
    yield head(words), bag(words)
    yield "".join(word + " " * word[-1].isdigit() for word in words)  # phorbolmyristate acetate
    if ", " in name:  # an index's order: "anemia, hemolytic"
        yield head(keys.words(name.partition(", ")[0])), bag(words)


def _without_optional(words: list[str], optional: frozenset[str]) -> Iterator[list[str]]:
    """The term less one word that definitions drop freely, if two full words are left."""
    for at, word in enumerate(words):
        shorter = words[:at] + words[at + 1 :]
        if word in optional and sum(len(other) > 2 for other in bag(shorter)) >= 2:
            yield shorter
