from libc.stdint cimport int32_t, uint8_t, uint64_t

from termkit.core.hashing cimport KeyTable

cdef struct Folding:
    uint64_t state
    int length
    bint after_digit
    bint after_gap

cdef Folding start_folding() noexcept
cdef bint is_gap(Py_UCS4 c) noexcept
cdef void fold(Folding* folding, str text, Py_ssize_t start, Py_ssize_t end) noexcept

cdef class NameIndex:
    cdef KeyTable table
    cdef const uint8_t[::1] prefixes
    cdef uint64_t mask
    cdef bint may_start(self, Folding* folding) noexcept
    cdef void expect(self, Folding* folding) noexcept
    cdef int32_t row(self, Folding* folding) noexcept
