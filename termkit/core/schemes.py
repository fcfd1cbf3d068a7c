"""Chunk tag schemes: from tags to spans of tokens, and back."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

from termkit.core.scans import places_except

OUTSIDE = "O"
SCHEMES = ("IOB1", "IOB2", "IOE1", "IOE2", "IOBES")
ALIASES = {"SE": "IOBES", "BIO": "IOB2"}
PREFIXES = {"B": "B", "I": "I", "E": "E", "S": "S", "L": "E", "U": "S"}
Span = tuple[int, int, str]
"""First token, the token after the last, and the class, which may be empty."""


@lru_cache(maxsize=4096)
def split_tag(tag: str) -> tuple[str, str]:
    """The prefix (BILOU's read as IOBES's) and the class. The prefix is empty if this is no chunk tag."""
    if tag in (OUTSIDE, "_"):
        return OUTSIDE, ""
    prefix, _, kind = tag.partition("-")
    return (PREFIXES[prefix], kind) if prefix in PREFIXES else ("", tag)


def join_tag(prefix: str, kind: str) -> str:
    return f"{prefix}-{kind}" if kind else prefix


def are_chunk_tags(tags: Iterable[str]) -> bool:
    return all(split_tag(tag)[0] for tag in set(tags))


def guess_names(columns: Sequence[list[str]]) -> list[str]:
    """Names for the columns of a file with no header: the words, then POS unless it holds chunk tags."""
    names = ["FORM", *(f"COLUMN{index}" for index in range(1, len(columns)))]
    if len(columns) > 1 and not are_chunk_tags(columns[1]):
        names[1] = "POS"
    return names


def find_spans(tags: Sequence[str], bounds: Iterable[int]) -> list[Span]:
    """Read tags of any scheme, repairing ill-formed runs as conlleval and seqeval do."""
    spans: list[Span] = []
    breaks = set(bounds)
    start = end = -1
    kind, closed = "", True
    for at in places_except(tags, OUTSIDE):
        prefix, new_kind = split_tag(tags[at])
        if prefix == OUTSIDE:
            continue
        if closed or at != end or prefix in "BS" or new_kind != kind or at in breaks:
            if start >= 0:
                spans.append((start, end, kind))
            start, kind = at, new_kind
        end, closed = at + 1, prefix in "ES"
    if start >= 0:
        spans.append((start, end, kind))
    return spans


def write_tags(spans: Sequence[Span], bounds: Sequence[int], scheme: str = "IOB2") -> list[str]:
    """Tags for spans that are in order and do not overlap."""
    tags = [OUTSIDE] * bounds[-1]
    breaks = set(bounds)
    touching = set()
    if scheme in ("IOB1", "IOE1"):
        touching = {(end, kind) for _, end, kind in spans} & {(start, kind) for start, _, kind in spans}
    for start, end, kind in spans:
        inside, first, last, single = _tags_of(kind)
        if end - start > 1 or scheme != "IOB2":
            tags[start:end] = [inside] * (end - start)
        if scheme == "IOB2":
            tags[start] = first
        elif scheme == "IOBES":
            tags[start], tags[end - 1] = (first, last) if end - start > 1 else (single, single)
        elif scheme == "IOB1":
            if (start, kind) in touching and start not in breaks:
                tags[start] = first
        elif scheme == "IOE2" or ((end, kind) in touching and end not in breaks):
            tags[end - 1] = last
    return tags


@lru_cache(maxsize=4096)
def _tags_of(kind: str) -> tuple[str, ...]:
    return tuple(join_tag(prefix, kind) for prefix in "IBES")


def may_follow(before: str, after: str, scheme: str) -> bool:
    """Whether the scheme allows this pair of tags. `O` also stands for the edges of a sentence."""
    (left, left_kind), (right, right_kind) = split_tag(before), split_tag(after)
    same = OUTSIDE not in (left, right) and left_kind == right_kind
    if scheme == "IOBES":
        return same and right in "IE" if left in "BI" else right not in "IE"
    needs_same = {"IOB1": right == "B", "IOB2": right == "I", "IOE1": left == "E", "IOE2": left == "I"}
    return same or not needs_same[scheme]


def strict_spans(tags: Sequence[str], bounds: Sequence[int], scheme: str) -> list[Span]:
    """Only the chunks that are written as the scheme demands, as in seqeval's strict mode."""
    spans = []
    breaks = set(bounds)
    for start, end, kind in find_spans(tags, bounds):
        inner = [OUTSIDE if start in breaks else tags[start - 1], *tags[start:end]]
        after = OUTSIDE if end in breaks else tags[end]
        first, last = split_tag(tags[start])[0], split_tag(tags[end - 1])[0]
        well_formed = {
            "IOB1": may_follow(inner[0], inner[1], scheme),
            "IOB2": first == "B",
            "IOE1": may_follow(inner[-1], after, scheme),
            "IOE2": last == "E",
            "IOBES": first in "BS" and last in "ES",
        }
        if well_formed[scheme]:
            spans.append((start, end, kind))
    return spans


def recognise(tags: Sequence[str], bounds: Sequence[int]) -> str:
    """The scheme in which these chunk tags are written."""
    prefixes = {split_tag(tag)[0] for tag in set(tags)}
    if "S" in prefixes or {"B", "E"} <= prefixes:
        return "IOBES"
    spans = find_spans(tags, bounds)
    if "E" in prefixes:
        marked = sum(split_tag(tags[end - 1])[0] == "E" for _, end, _ in spans)
        return "IOE2" if marked > 0.9 * len(spans) else "IOE1"
    marked = sum(split_tag(tags[start])[0] == "B" for start, _, _ in spans)
    return "IOB2" if marked >= 0.9 * len(spans) else "IOB1"


def merge_spans(candidates: Iterable[Span], size: int) -> list[Span]:
    """Keep each span that overlaps none kept before it, and put them in order."""
    taken = bytearray(size)
    kept = []
    for span in candidates:
        start, end, _ = span
        if taken.find(1, start, end) < 0:
            taken[start:end] = b"\1" * (end - start)
            kept.append(span)
    return sorted(kept)


def longest_spans(candidates: Iterable[Span], size: int) -> list[Span]:
    """Of spans that overlap keep the longer, and of equal ones the earlier in `candidates`."""
    return merge_spans(sorted(candidates, key=lambda span: span[0] - span[1]), size)
