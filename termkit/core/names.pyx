"""Common-prefix search for names, across case, hyphens, spaces and the spelling of Greek letters.

A name is stored as the key of its folded form. One bit for each prefix says whether a name may start
so, which ends a search as early as a trie would, in a fraction of a trie's space.
"""

import numpy as np

from termkit.core.hashing cimport finish, first_state, prefetch, row_of, step, to_lower

cdef list GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma "
    "tau upsilon phi chi psi omega"
).split()


cdef Folding start_folding() noexcept:
    return Folding(first_state(), 0, False, False)


cdef bint is_gap(Py_UCS4 c) noexcept:
    cdef unsigned int code = c
    if code < 128:
        return code <= 32 or code == 45
    return 0x2010 <= code <= 0x2015 or code == 0x2212 or c.isspace()


cdef void fold(Folding* folding, str text, Py_ssize_t start, Py_ssize_t end) noexcept:
    cdef Py_ssize_t i
    cdef unsigned int code
    cdef Py_UCS4 letter
    cdef bint digit
    for i in range(start, end):
        code = to_lower(text[i])
        if is_gap(code):
            folding.after_gap = True
            continue
        digit = 48 <= code <= 57
        if digit and folding.after_digit and folding.after_gap:  # IL-1 2 is not IL-12
            folding.state = step(folding.state, 32)
        if code > 127:
            code = 0x3B2 if code == 0xDF else 0x3BC if code == 0xB5 else 39 if code == 0x2019 else code
        if 0x3B1 <= code <= 0x3C9:
            for letter in <str>GREEK[code - 0x3B1]:
                folding.state = step(folding.state, letter)
                folding.length += 1
        else:
            folding.state = step(folding.state, code)
            folding.length += 1
        folding.after_digit, folding.after_gap = digit, False


def name_keys(list names):
    """The key of each name, and the bits of all their prefixes."""
    cdef Py_ssize_t i, k
    cdef uint64_t bit
    cdef Folding folding
    cdef str name
    keys = np.empty(len(names), np.uint64)
    prefixes = np.zeros(1 << (sum(map(len, names)) // 10).bit_length(), np.uint8)
    cdef uint64_t[::1] out = keys
    cdef uint8_t[::1] bits = prefixes
    for k, name in enumerate(names):
        folding = start_folding()
        for i in range(len(name)):
            fold(&folding, name, i, i + 1)
            bit = finish(folding.state) & (8 * bits.shape[0] - 1)
            bits[bit >> 3] |= 1 << (bit & 7)
        out[k] = finish(folding.state)
    return keys, prefixes


cdef class NameIndex:
    def __init__(self, keys, const uint8_t[::1] prefixes):
        if prefixes.shape[0] == 0 or prefixes.shape[0] & (prefixes.shape[0] - 1):
            raise ValueError("the size of the prefix table is no power of two")
        self.table = KeyTable(keys)
        self.prefixes = prefixes
        self.mask = 8 * prefixes.shape[0] - 1

    cdef bint may_start(self, Folding* folding) noexcept:
        cdef uint64_t bit = finish(folding.state) & self.mask
        return self.prefixes[bit >> 3] >> (bit & 7) & 1

    cdef void expect(self, Folding* folding) noexcept:
        """Start fetching what `may_start` and `row` will need for this prefix."""
        cdef uint64_t key = finish(folding.state)
        prefetch(&self.prefixes[(key & self.mask) >> 3])
        prefetch(self.table.cells + (key >> self.table.shift))

    cdef int32_t row(self, Folding* folding) noexcept:
        return row_of(self.table, finish(folding.state))

    def find(self, str name):
        """The row of this name, or -1."""
        cdef Folding folding = start_folding()
        fold(&folding, name, 0, len(name))
        return self.row(&folding)
