"""Finding a gazetteer's names, and repeats of phrases, in a block of tokens."""

from libc.stdint cimport int32_t, uint8_t
from libc.string cimport memset

from termkit.core.names cimport Folding, NameIndex, fold, start_folding

cdef enum:
    MOST_TOKENS = 12

cdef list CELLS = [[f"{place}{classes}" for classes in range(256)] for place in "SBIE"]


def longest_matches(NameIndex index, const uint8_t[::1] classes, list tokens, list bounds):
    """For each token, its place in the leftmost longest name and that name's classes, or O."""
    cdef list cells = ["O"] * len(tokens)
    cdef Py_ssize_t s, start, end, last, t, place
    cdef int32_t row, found
    cdef int length
    cdef Folding folding, pair
    cdef str token
    for s in range(len(bounds) - 1):
        start, last = bounds[s], min(<Py_ssize_t>bounds[s + 1], len(tokens))
        folding = start_folding()
        for t in range(start, last):  # most searches end at their first or second token
            token, pair, folding = tokens[t], folding, start_folding()
            fold(&folding, token, 0, len(token))
            fold(&pair, token, 0, len(token))
            index.expect(&folding)
            index.expect(&pair)
        while start < last:
            folding, end, found = start_folding(), start + 1, -1
            for t in range(start, min(last, start + MOST_TOKENS)):
                token, length = tokens[t], folding.length
                fold(&folding, token, 0, len(token))
                if folding.length == 0 or not index.may_start(&folding):
                    break
                if folding.length > max(length, 2 if t == start else 4):  # short joins match by chance
                    row = index.row(&folding)
                    if row >= 0:
                        end, found = t + 1, row
            if found >= 0:
                for t in range(start, end):
                    place = 0 if end - start == 1 else 1 if t == start else 3 if t == end - 1 else 2
                    cells[t] = (<list>CELLS[place])[classes[found]]
            start = end
    return cells


def occurrences(phrases, list tokens, Py_ssize_t start, Py_ssize_t end):
    """Each place in tokens[start:end] where one of these tuples of tokens starts, with that tuple."""
    cdef dict lengths = {}
    cdef list found = []
    cdef tuple phrase
    cdef Py_ssize_t t, length
    cdef str token
    cdef bint initials[256]  # a quicker test than the dictionary's
    memset(initials, 0, sizeof(initials))
    for phrase in phrases:
        initials[ord(phrase[0][0]) & 255] = True
        lengths.setdefault(phrase[0], set()).add(len(phrase))
    for t in range(max(start, 0), min(end, len(tokens))):
        token = tokens[t]
        if token and initials[<unsigned int>token[0] & 255] and token in lengths:
            for length in sorted(lengths[tokens[t]]):
                phrase = tuple(tokens[t:t + length])
                if t + length <= end and phrase in phrases:
                    found.append((t, phrase))
    return found
