"""The hot loops of the column stream: cutting lines into cells, and joining them again."""

from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from cpython.unicode cimport PyUnicode_DecodeUTF8
from libc.stdint cimport uint32_t
from libc.string cimport memcmp, memcpy

cdef extern from *:
    """
    static inline const char *utf8(PyObject *text, Py_ssize_t *size) {
        if (PyUnicode_Check(text) && PyUnicode_IS_COMPACT_ASCII(text)) {
            *size = PyUnicode_GET_LENGTH(text);
            return (const char *)PyUnicode_DATA(text);
        }
        return PyUnicode_AsUTF8AndSize(text, size);
    }
    """
    const char* utf8(object text, Py_ssize_t* size) except NULL

cdef enum:
    RECENT = 1 << 14
    MOST_COLUMNS = 64


cdef class Splitter:
    """Cuts regular token lines. Cells that recur share one string, whose hash is then computed once."""

    cdef list recent
    cdef Py_ssize_t longest

    def __init__(self, Py_ssize_t longest):
        self.recent = [""] * RECENT
        self.longest = longest

    def split(self, bytes data, Py_ssize_t at, unsigned char separator, list columns):
        """Append lines from `at` until one needs a closer look. Return its offset and the lines taken."""
        cdef const unsigned char* text = data
        cdef Py_ssize_t size = len(data), width = len(columns), taken = 0, p, k, start
        cdef Py_ssize_t ends[MOST_COLUMNS]
        cdef uint32_t hashes[MOST_COLUMNS]
        cdef uint32_t h
        cdef unsigned char c
        if width > MOST_COLUMNS:
            return at, 0
        while at < size:
            c = text[at]
            if c == b"#" or c == 0xC2 or (c == b"-" and text[at + 1] == b"D"):
                break
            if width == 1 and c == b"E":
                break
            p = at
            for k in range(width):
                start, h = p, 0
                c = text[p]
                while c > 10 and c != separator:
                    h = h * 31 + c
                    p += 1
                    c = text[p]
                if p == start or p - start > self.longest or c != (10 if k == width - 1 else separator):
                    return at, taken
                if text[start] == 32 or text[p - 1] == 32 or text[p - 1] == 0xA0:
                    return at, taken
                ends[k], hashes[k] = p, h
                p += 1
            for k in range(width):
                (<list>columns[k]).append(self.cell(<const char*>text + at, ends[k] - at, hashes[k]))
                at = ends[k] + 1
            taken += 1
        return at, taken

    cdef inline str cell(self, const char* text, Py_ssize_t size, uint32_t h):
        cdef Py_ssize_t slot = (h * <uint32_t>2654435761U) >> 18, known_size = 0
        cdef str known = <str>self.recent[slot]
        cdef const char* known_text = utf8(known, &known_size)
        if known_size != size or memcmp(known_text, text, size):
            known = PyUnicode_DecodeUTF8(text, size, NULL)
            self.recent[slot] = known
        return known


def join_rows(list columns, Py_ssize_t start, Py_ssize_t end):
    """The lines of these tokens, in UTF-8."""
    cdef Py_ssize_t total = 0, size = 0, i, k, width = len(columns)
    cdef const char* cell
    cdef list column
    for column in columns:
        if start < 0 or end > len(column):
            raise IndexError("a column is shorter than its block")
        for i in range(start, end):
            utf8(column[i], &size)
            total += size + 1
    result = PyBytes_FromStringAndSize(NULL, total)
    cdef char* out = PyBytes_AS_STRING(result)
    for i in range(start, end):
        for k in range(width):
            cell = utf8((<list>columns[k])[i], &size)
            memcpy(out, cell, size)
            out[size] = 10 if k == width - 1 else 9
            out += size + 1
    return result
