from libc.stdint cimport int32_t, uint8_t, uint16_t, uint64_t

from termkit.core.hashing cimport KeyTable
from termkit.core.names cimport NameIndex

cdef enum:
    LARGEST_BAG = 1024

cdef struct View:
    int kind
    int first
    int last

cdef class Viewer:
    cdef KeyTable cluster_words
    cdef const uint16_t[:, ::1] clusters
    cdef KeyTable info_words
    cdef const int32_t[::1] info_starts
    cdef const uint16_t[::1] info_items
    cdef NameIndex names
    cdef const uint8_t[::1] name_classes
    cdef uint64_t single(self, str word, View view) except? 0
    cdef int bag(self, str word, View view, uint64_t[::1] out) except -1
    cdef int32_t cluster_row(self, str word) noexcept

cdef View read_view(str name) except *
cdef bint is_bag(View view) noexcept
