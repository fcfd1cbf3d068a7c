"""From tokens and their offsets back to text."""

from libc.stdint cimport int64_t

import numpy as np


def read_numbers(list cells):
    """The cells as numbers, with -1 for any that is not one."""
    result = np.empty(len(cells), np.int64)
    cdef int64_t[::1] out = result
    cdef int64_t value
    cdef Py_ssize_t i
    cdef Py_UCS4 c
    cdef str cell
    for i, cell in enumerate(cells):
        value = 0 if 0 < len(cell) < 16 else -1
        for c in cell:
            value = 10 * value + <int>c - 48 if value >= 0 and 48 <= <int>c <= 57 else -1
        out[i] = value
    return result


def restore_text(list forms, const int64_t[::1] starts, const int64_t[::1] ends, Py_ssize_t first, Py_ssize_t last):
    """The text from the start of token `first` to the end of the token before `last`, with spaces in its gaps."""
    cdef list parts = []
    cdef Py_ssize_t t, spare
    cdef str form
    for t in range(first, last):
        if t > first and starts[t] > ends[t - 1]:
            parts.append(" " if starts[t] == ends[t - 1] + 1 else " " * (starts[t] - ends[t - 1]))
        form = forms[t]
        spare = ends[t] - starts[t] - len(form)
        if spare > 0:  # a run of white space inside a name was written as one space
            form = form.replace(" ", " " * (spare + 1), 1) if " " in form else form + " " * spare
        parts.append(form)
    return "".join(parts)
