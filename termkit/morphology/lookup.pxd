from libc.stdint cimport int32_t

from termkit.core.hashing cimport KeyTable
from termkit.core.names cimport NameIndex
from termkit.morphology.pieces cimport Piece

cdef class Lookup:
    cdef NameIndex index
    cdef KeyTable ordinary, spellings
    cdef const int32_t[:, ::1] rows
    cdef const int32_t[::1] id_starts
    cdef bytes ids
    cdef bint is_ordinary(self, str text, Piece piece) noexcept
    cdef bint shouts(self, str text, Piece piece) noexcept
    cdef bint may_be_symbol(
        self, str text, Piece[::1] pieces, Py_ssize_t first, Py_ssize_t last, Py_ssize_t count
    ) except -1
    cdef int search(self, str text, Piece[::1] pieces, Py_ssize_t first, Py_ssize_t count, int32_t* found) except -1
    cdef void expect(self, str text, Piece[::1] pieces, Py_ssize_t count) noexcept
    cdef str cell(self, int32_t number)

cdef enum:
    MOST_PIECES = 32
