"""64-bit keys for strings, and a flat table from keys to row numbers."""

import numpy as np


cdef uint64_t hash_range(str text, Py_ssize_t start, Py_ssize_t end, bint lower) noexcept:
    cdef uint64_t state = first_state()
    cdef Py_ssize_t i
    cdef Py_UCS4 c
    for i in range(start, end):
        c = text[i]
        state = step(state, to_lower(c) if lower else c)
    return finish(state)


def hash_text(str text):
    return hash_range(text, 0, len(text), False)


def hash_texts(list texts, bint lower=False):
    keys = np.empty(len(texts), np.uint64)
    cdef uint64_t[::1] out = keys
    cdef Py_ssize_t i
    cdef str text
    for i, text in enumerate(texts):
        out[i] = hash_range(text, 0, len(text), lower)
    return keys


cdef class KeyTable:
    """Linear probing over sorted keys, which fills the table in one pass from left to right."""

    def __init__(self, const uint64_t[::1] keys):
        cdef Py_ssize_t size = keys.shape[0], row
        cdef uint64_t at = 0
        if size >= ROW_MASK:
            raise ValueError("too many keys")
        bits = max(4, (<object>(2 * size)).bit_length())
        self.shift = 64 - bits
        for row in range(size):
            if row and keys[row] <= keys[row - 1]:
                raise ValueError("keys are out of order")
            at = max(at, keys[row] >> self.shift) + 1
        # Probes never wrap round: the table runs on to an empty slot past the last key.
        self.slots = np.zeros(max(at, <uint64_t>1 << <int>bits) + 1, np.uint64)
        self.cells = &self.slots[0]
        at = 0
        for row in range(size):
            at = max(at, keys[row] >> self.shift)
            self.slots[at] = (keys[row] << ROW_BITS) | <uint64_t>(row + 1)
            at += 1

    def find(self, str text):
        """The row of this text, or -1."""
        return row_of(self, hash_range(text, 0, len(text), False))

    def rows(self, list texts):
        result = np.empty(len(texts), np.int32)
        cdef int32_t[::1] out = result
        cdef Py_ssize_t i
        cdef str text
        for i, text in enumerate(texts):
            out[i] = row_of(self, hash_range(text, 0, len(text), False))
        return result
