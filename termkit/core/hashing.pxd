# These functions are part of the model format: a change would orphan every stored key.
from libc.stdint cimport int32_t, uint64_t

cdef extern from "Python.h":
    Py_UCS4 Py_UNICODE_TOLOWER(Py_UCS4)

cdef extern from *:
    void prefetch "__builtin_prefetch"(const void*) noexcept nogil

cdef enum:
    ROW_BITS = 26
    ROW_MASK = (1 << 26) - 1


cdef inline uint64_t first_state() noexcept:
    return 0xCBF29CE484222325ULL


cdef inline uint64_t step(uint64_t state, uint64_t code) noexcept:
    # FNV-1a, over code points.
    return (state ^ code) * 0x100000001B3ULL


cdef inline uint64_t finish(uint64_t x) noexcept:
    # SplitMix64's finaliser, so that every bit depends on every character.
    x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9ULL
    x = (x ^ (x >> 27)) * 0x94D049BB133111EBULL
    return x ^ (x >> 31)


cdef inline Py_UCS4 to_lower(Py_UCS4 c) noexcept:
    if c < 128:
        return <unsigned int>c + 32 if 65 <= <unsigned int>c <= 90 else <unsigned int>c
    return Py_UNICODE_TOLOWER(c)


cdef uint64_t hash_range(str text, Py_ssize_t start, Py_ssize_t end, bint lower) noexcept


cdef class KeyTable:
    cdef uint64_t[::1] slots
    cdef uint64_t* cells
    cdef int shift


cdef inline int32_t find_row(const uint64_t* cells, int shift, uint64_t key) noexcept:
    # A slot holds the key's low bits and its row plus one; the key's high bits chose the slot.
    # The first of two slots is picked without a branch, which the processor would often guess wrong.
    cdef uint64_t at = key >> shift, wanted = key << ROW_BITS
    cdef uint64_t cell = cells[at]
    at += (cell != 0) & ((cell ^ wanted) > ROW_MASK)
    cell = cells[at]
    while (cell != 0) & ((cell ^ wanted) > ROW_MASK):
        at += 1
        cell = cells[at]
    return <int32_t>(cell & ROW_MASK) - 1


cdef inline int32_t row_of(KeyTable table, uint64_t key) noexcept:
    return find_row(table.cells, table.shift, key)
