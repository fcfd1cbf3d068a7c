from itertools import accumulate, pairwise

import pytest
from helpers import rows, run
from hypothesis import given
from hypothesis import strategies as st

from termkit.core.schemes import SCHEMES, find_spans, may_follow, recognise, strict_spans, write_tags

pieces = st.lists(st.tuples(st.integers(1, 3), st.sampled_from([None, "X", "Y-z", ""])), min_size=1, max_size=6)


@given(st.lists(pieces, min_size=1, max_size=3), st.sampled_from(SCHEMES), st.sampled_from(SCHEMES))
def test_spans_survive_every_conversion(sentences, first, second):
    flat = [piece for sentence in sentences for piece in sentence]
    edges = pairwise(accumulate((size for size, _ in flat), initial=0))
    spans = [(start, end, kind) for (start, end), (_, kind) in zip(edges, flat, strict=True) if kind is not None]
    bounds = list(accumulate((sum(size for size, _ in sentence) for sentence in sentences), initial=0))
    tags = write_tags(find_spans(write_tags(spans, bounds, first), bounds), bounds, second)
    assert find_spans(tags, bounds) == strict_spans(tags, bounds, second) == spans
    for start, end in pairwise(bounds):
        assert all(may_follow(a, b, second) for a, b in pairwise(["O", *tags[start:end], "O"]))


FIGURE_1 = {
    "IOB1": "I-ORG I-ORG I-ORG O I-LOC B-LOC O",
    "IOB2": "B-ORG I-ORG I-ORG O B-LOC B-LOC O",
    "IOE1": "I-ORG I-ORG I-ORG O E-LOC I-LOC O",
    "IOE2": "I-ORG I-ORG E-ORG O E-LOC E-LOC O",
    "IOBES": "B-ORG I-ORG E-ORG O S-LOC S-LOC O",
}


@pytest.mark.parametrize("scheme", SCHEMES)
def test_convert_from_bilou(scheme):
    text = "".join(f"w {tag} {tag}\n" for tag in ["B-ORG", "I-ORG", "L-ORG", "O", "U-LOC", "U-LOC", "O"])
    found = rows(run("convert", "--scheme", scheme.replace("IOBES", "se"), input=text))
    assert [row[1] for row in found] == [row[2] for row in found] == FIGURE_1[scheme].split()
    assert recognise(FIGURE_1[scheme].split(), [0, 7]) == scheme
