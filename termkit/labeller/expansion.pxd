from libc.stdint cimport int32_t, uint8_t, uint64_t

from termkit.labeller.views cimport Viewer

cdef enum:
    LOCAL, CONTEXT, DYNAMIC

cdef class Expansion:
    cdef readonly list columns
    cdef readonly Py_ssize_t words, tokens
    cdef readonly int reach
    cdef Viewer viewer
    cdef list vocabularies
    cdef int width
    cdef bint shares_bags
    # By lane: one view of one column. The last lane holds tags.
    cdef int32_t[:, ::1] lane_views
    cdef int32_t[::1] first_lanes
    # By feature, and by atom.
    cdef uint64_t[::1] seeds
    cdef int32_t[::1] kinds, first_atoms, bags, owners, offsets
    cdef int32_t[::1] atom_lanes, atom_steps
    cdef uint8_t[::1] atom_is_bag
    cdef uint64_t[::1] atom_factors
    # By distinct word.
    cdef uint64_t[::1] values, pool, scratch
    cdef int32_t[::1] word_columns
    cdef Py_ssize_t pooled
    # By place in the loaded block, which has padding round each sentence.
    cdef uint64_t[::1] lanes
    cdef int32_t[:, ::1] ids
    cdef int32_t[::1] places
    # What emit has written.
    cdef uint64_t[::1] keys

    cdef int32_t new_word(self, int column) except -1
    cdef int32_t learn_word(self, int column, str word) except -1
    cdef int number_cells(self, int column, list cells) except -1
    cdef void put_tag(self, Py_ssize_t place, int label) noexcept
    cdef Py_ssize_t emit(self, int feature, Py_ssize_t at, bint of_word, Py_ssize_t n) except -1
