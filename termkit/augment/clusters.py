"""Word clusters from unlabelled text: words with like neighbours share a cluster.

Neighbour counts are weighted by positive mutual information, reduced by SVD and clustered by k-means.
"""

from array import array

import numpy as np
from scipy import sparse

from termkit.core.arrays import Array
from termkit.core.block import Block
from termkit.labeller.knowledge import Clusters
from termkit.labeller.views import norm_key

SIZES = (24, 100, 400, 1500)
DIMENSIONS = 100
CONTEXT_WORDS = 12_000
LEAST_COUNT = 2
MOST_TOKENS = 40_000_000
"""Later text is not looked at, which bounds memory."""


class Sample:
    """The text so far, as word numbers; 0 is the edge of a sentence."""

    def __init__(self) -> None:
        self.numbers: dict[str, int] = {}
        self.keys: dict[int, int] = {0: 0}
        self.text = array("i", [0, 0])

    def is_full(self) -> bool:
        return len(self.text) > MOST_TOKENS

    def add(self, block: Block, words: list[str]) -> None:
        for word in words:
            if word not in self.numbers:
                self.numbers[word] = self.keys.setdefault(norm_key(word), len(self.keys))
        for start, end in block.sentences():
            self.text.extend([self.numbers[word] for word in words[start:end]])
            self.text.extend((0, 0))

    def clusters(self) -> Clusters | None:
        text = np.frombuffer(self.text, np.int32)
        counts = np.bincount(text)
        words = np.flatnonzero(counts >= LEAST_COUNT)[1:]
        if len(words) < 2 * SIZES[0]:
            return None
        vectors = _reduce(_neighbours(text, counts)[words])
        ids = np.stack([_k_means(vectors, counts[words], size) for size in SIZES], axis=1)
        keys = np.array(list(self.keys), np.uint64)[words]
        order = np.argsort(keys)
        return Clusters(keys[order], ids[order].astype(np.uint16))


def _neighbours(text: Array, counts: Array) -> sparse.csr_matrix:
    """Words by contexts. A context is a common word at one of four places, or anywhere close."""
    common = np.argsort(-counts, kind="stable")[:CONTEXT_WORDS]
    context_of = np.full(len(counts), len(common), np.int32)
    context_of[common] = np.arange(len(common))
    contexts = context_of[text]

    def at(offset: int) -> sparse.csr_matrix:
        pairs = (np.ones(len(text), np.float32), (text, np.roll(contexts, -offset)))
        return sparse.csr_matrix(pairs, shape=(len(counts), len(common) + 1))[:, :-1]

    places = [at(offset) for offset in (-2, -1, 1, 2)]
    close = sum(map(at, (-4, -3, 3, 4)), sum(places[1:], places[0]))
    return sparse.hstack([_informative(part) for part in (*places, close)], format="csr")


def _informative(counts: sparse.csr_matrix) -> sparse.csr_matrix:
    pairs = counts.tocoo()
    words = np.asarray(counts.sum(axis=1)).ravel()
    contexts = np.asarray(counts.sum(axis=0)).ravel() ** 0.75  # flattening keeps rare contexts in their place
    pairs.data = np.log(pairs.data * contexts.sum() / (words[pairs.row] * contexts[pairs.col])).clip(0)
    return pairs.tocsr()


def _reduce(matrix: sparse.csr_matrix) -> Array:
    """Unit vectors from a randomised SVD."""
    lengths = np.sqrt(np.asarray(matrix.multiply(matrix).sum(axis=1)).ravel()).clip(1e-6)
    matrix = (sparse.diags(lengths**-0.5) @ matrix).astype(np.float32)
    basis = np.random.default_rng(0).standard_normal((matrix.shape[1], DIMENSIONS + 20), np.float32)
    for _ in range(4):
        basis = np.linalg.qr(matrix.T @ (matrix @ basis))[0]
    left, values, _ = np.linalg.svd(matrix @ basis, full_matrices=False)
    return _unit((left * np.sqrt(values))[:, :DIMENSIONS])


def _unit(vectors: Array) -> Array:
    return np.asarray(vectors / np.linalg.norm(vectors, axis=1, keepdims=True).clip(1e-9), np.float32)


def _k_means(vectors: Array, counts: Array, size: int) -> Array:
    size = min(size, len(vectors) // 2)
    weights = np.log(counts)
    centres = vectors[np.random.default_rng(size).choice(len(vectors), size, False, weights**2 / sum(weights**2))]
    for _ in range(12):
        parts = np.array_split(vectors, len(vectors) // 4096 + 1)
        nearest = np.concatenate([(part @ centres.T).argmax(axis=1) for part in parts])
        members = sparse.csr_matrix((weights, (nearest, np.arange(len(vectors)))), shape=(size, len(vectors)))
        centres = _unit(members @ vectors)
    return nearest
