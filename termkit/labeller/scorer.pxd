from libc.stdint cimport int8_t, int16_t, int32_t, uint64_t

from termkit.core.hashing cimport KeyTable
from termkit.labeller.expansion cimport Expansion

cdef class Scorer:
    cdef Expansion expansion
    cdef KeyTable table
    cdef int8_t[:, ::1] weights
    cdef int labels, width
    cdef float scale
    cdef int32_t[::1] others, dynamic, slot_columns, slot_offsets, slot_starts, first_slots
    cdef uint64_t[::1] plain_seeds
    cdef uint64_t[:, ::1] plain_factors
    cdef int32_t[:, ::1] plain_steps
    cdef int32_t[::1] local, first_local
    cdef int16_t[::1] kept
    cdef Py_ssize_t scored, capacity
    cdef int slots
    cdef int32_t[::1] sums, rows

    cdef int add_keys(self, Py_ssize_t n) except -1
    cdef int score_words(self) except -1
    cdef int score_tokens(self, float[:, ::1] out) except -1
    cdef int add_dynamic(self, Py_ssize_t place, float[::1] scores) except -1
