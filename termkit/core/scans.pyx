"""Passes over every character or every cell that Python would make slow."""

from cpython.dict cimport PyDict_GetItem
from cpython.ref cimport PyObject

from termkit.core.hashing cimport prefetch

cdef extern from "Python.h":
    int PyUnicode_KIND(object text)
    void* PyUnicode_DATA(object text)


def may_be_unclean(str text):
    """A quick test for the characters that `source.clean` changes. It may say yes for a few others."""
    cdef const unsigned short* codes = <const unsigned short*>PyUnicode_DATA(text)
    cdef unsigned short c, found = 0
    cdef Py_ssize_t i
    if PyUnicode_KIND(text) != 2:
        return PyUnicode_KIND(text) == 4 or "\u00a0" in text or "\u00ad" in text
    for i in range(len(text)):
        c = codes[i]
        found |= (
            (c == 0xA0) | (c == 0xAD) | (<unsigned short>(c - 0x300) < 0x70) | (<unsigned short>(c - 0x200B) < 5)
            | (c == 0x202F) | (c == 0x2060) | (<unsigned short>(c - 0x3099) < 2) | (c == 0xFEFF)
        )
    return found != 0


def places_except(cells, str usual):
    """The indices of the cells that are not `usual`."""
    cdef list found = [], items = cells if type(cells) is list else list(cells)
    cdef Py_ssize_t i
    for i in range(len(items)):
        if items[i] is not usual and <str>items[i] != usual:
            found.append(i)
    return found


def look_up_pairs(outer, list firsts, list seconds):
    """[outer[a][b] for a, b in zip(firsts, seconds)], for dictionaries that fill themselves."""
    cdef list found = []
    cdef PyObject* known
    cdef Py_ssize_t i
    for i in range(min(len(firsts), len(seconds))):
        if i + 8 < len(seconds):
            prefetch(<PyObject*>seconds[i + 8])
        known = PyDict_GetItem(outer, firsts[i])
        inner = <object>known if known else outer[firsts[i]]
        known = PyDict_GetItem(inner, seconds[i])
        found.append(<object>known if known else inner[seconds[i]])
    return found
