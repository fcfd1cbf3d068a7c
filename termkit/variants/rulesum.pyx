"""The sum of the weights of the rules between two words, without making the rules' strings."""

from libc.stdint cimport int32_t, uint64_t

from termkit.core.hashing cimport KeyTable, finish, first_state, row_of, step


def rule_sum(str word, str normal, KeyTable table, const float[::1] weights, int context):
    """`table` holds the keys of the rules' names; see rules_between and rule_name in rules.py."""
    cdef str s = f"^{word}$", t = f"^{normal}$"
    cdef Py_ssize_t shorter = min(len(s), len(t)), start = 0, kept = 0, left, right, i
    cdef uint64_t state
    cdef int32_t row
    cdef double total = 0
    while start < shorter and s[start] == t[start]:
        start += 1
    while kept < shorter - start and s[len(s) - 1 - kept] == t[len(t) - 1 - kept]:
        kept += 1
    for left in range(min(start, context) + 1):
        for right in range(min(kept, context - left) + 1):
            state = first_state()
            for i in range(start - left, len(s) - kept + right):
                state = step(state, <Py_UCS4>s[i])
            state = step(state, ord(">"))
            for i in range(start - left, len(t) - kept + right):
                state = step(state, <Py_UCS4>t[i])
            row = row_of(table, finish(state))
            if row >= 0:
                total += weights[row]
    return total
