from libc.stdint cimport int32_t, uint8_t, uint64_t

from termkit.core.hashing cimport KeyTable

cdef enum:
    HAS_UPPER = 1
    HAS_LOWER = 2
    HAS_DIGIT = 4
    HAS_OTHER = 8
    STARTS_UPPER = 16
    INNER_UPPER = 32

cdef struct Piece:
    Py_ssize_t start
    Py_ssize_t end
    uint64_t state
    Py_ssize_t shape

cdef int shape_of(str text, Py_ssize_t start, Py_ssize_t end) noexcept

cdef class Cutter:
    cdef uint8_t[::1] classes
    cdef KeyTable abbreviations
    cdef Piece[::1] pieces
    cdef int class_of(self, Py_UCS4 c) except -1
    cdef Py_ssize_t word_end(self, str text, Py_ssize_t start, Py_ssize_t end) except -1
    cdef Py_ssize_t piece_end(self, str text, Py_ssize_t start, Py_ssize_t end, bint alone) except -1
    cdef Py_ssize_t cut(self, str text, Py_ssize_t start, Py_ssize_t end) except -1
    cdef bint is_numbered_name(self, str text, Py_ssize_t first, Py_ssize_t count) noexcept
