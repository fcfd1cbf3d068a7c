"""The training matrix, written straight into LIBLINEAR's layout."""

import numpy as np

from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t

from termkit.core.hashing cimport prefetch
from termkit.labeller.expansion cimport Expansion

cdef struct Node:
    int32_t index
    double value

cdef struct Entry:
    uint64_t key
    int32_t count
    int32_t feature  # until `build` gives the key a column; then minus that column

ENTRY = np.dtype([("key", np.uint64), ("count", np.int32), ("feature", np.int32)])


cdef class Matrix:
    """The features of the block that an expansion holds. Optional features go only to the rich tokens."""

    cdef Expansion expansion
    cdef const uint8_t[::1] optional, rich
    cdef int32_t[::1] ends
    cdef Entry[::1] entries
    cdef int shift
    cdef Py_ssize_t used

    def __init__(self, Expansion expansion, optional, rich):
        self.expansion, self.optional, self.rich = expansion, optional, rich
        self.ends = np.zeros(len(optional), np.int32)
        self.entries, self.shift = np.zeros(1 << 16, ENTRY), 64 - 16

    cdef Py_ssize_t expand(self, Py_ssize_t token) except -1:
        cdef Py_ssize_t n = 0, i
        cdef int feature
        for feature in range(self.ends.shape[0]):
            if self.rich[token] or not self.optional[feature]:
                n = self.expansion.emit(feature, self.expansion.places[token], False, n)
            self.ends[feature] = n
        for i in range(n):
            prefetch(&self.entries[self.expansion.keys[i] >> self.shift])
        return n

    cdef inline Entry* entry(self, uint64_t key) noexcept:
        cdef Py_ssize_t at = key >> self.shift
        while self.entries[at].count and self.entries[at].key != key:
            at = (at + 1) & (self.entries.shape[0] - 1)
        return &self.entries[at]

    cdef grow(self):
        cdef Entry[::1] old = self.entries
        cdef Py_ssize_t i
        self.entries, self.shift = np.zeros(2 * old.shape[0], ENTRY), self.shift - 1
        for i in range(old.shape[0]):
            if old[i].count:
                self.entry(old[i].key)[0] = old[i]

    def estimate(self):
        """The number of entries, from a sample of the tokens."""
        cdef Py_ssize_t tokens = self.expansion.tokens, stride = tokens // 20000 + 1
        return stride * sum([self.expand(token) for token in range(0, tokens, stride)])

    def build(self, const int32_t[::1] cutoffs, const double[::1] values, node_type):
        """The nodes, where each row starts, and the key, count and feature of each column. Call it once."""
        cdef Py_ssize_t tokens = self.expansion.tokens, token, i, n, total = tokens, columns = 0
        cdef int feature
        cdef Entry* entry
        for token in range(tokens):
            n, feature = self.expand(token), 0
            while 4 * (self.used + n) > 3 * self.entries.shape[0]:
                self.grow()
            for i in range(n):
                while i >= self.ends[feature]:
                    feature += 1
                entry = self.entry(self.expansion.keys[i])
                if entry.count == 0:
                    entry.key, entry.feature = self.expansion.keys[i], feature
                    self.used += 1
                entry.count += 1
        for i in range(self.entries.shape[0]):
            entry = &self.entries[i]
            if entry.count >= cutoffs[entry.feature]:
                total += entry.count
                columns += 1
        result = np.empty(total, node_type), np.empty(tokens, np.int64), np.empty(columns, ENTRY)
        cdef Node[::1] nodes = result[0]
        cdef int64_t[::1] starts = result[1]
        cdef Entry[::1] kept = result[2]
        total = columns = 0
        # Numbering columns as they first appear keeps the common ones together in the processor's cache.
        for token in range(tokens):
            starts[token] = total
            for i in range(self.expand(token)):
                entry = self.entry(self.expansion.keys[i])
                if entry.feature >= 0:
                    if entry.count < cutoffs[entry.feature]:
                        continue
                    kept[columns] = entry[0]
                    columns += 1
                    entry.feature = -columns
                nodes[total] = Node(-entry.feature, values[kept[-entry.feature - 1].feature])
                total += 1
            nodes[total] = Node(-1, 0)
            total += 1
        self.entries = np.zeros(1, ENTRY)
        return result


def margins(const Node[::1] nodes, const double[::1] weights, Py_ssize_t rows):
    """Each row's product with the weights."""
    result = np.zeros(rows)
    cdef double[::1] out = result
    cdef Py_ssize_t i = 0, row
    cdef double even, odd  # two sums, so that additions overlap
    for row in range(rows):
        even = odd = 0
        while nodes[i].index > 0 and nodes[i + 1].index > 0:
            even += nodes[i].value * weights[nodes[i].index - 1]
            odd += nodes[i + 1].value * weights[nodes[i + 1].index - 1]
            i += 2
        if nodes[i].index > 0:
            even += nodes[i].value * weights[nodes[i].index - 1]
            i += 1
        out[row] = even + odd
        i += 1
    return result
