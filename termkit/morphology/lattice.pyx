"""The lattice of words over a sentence's pieces, and its path of least cost.

A word costs -log P(word | tag) and a step -log P(tag | the two tags before). Words are added from left to
right, so each boundary holds the cheapest path to it for each pair of last tags.
"""

import numpy as np

from libc.math cimport INFINITY
from libc.stdint cimport int16_t, int32_t, uint64_t

from termkit.core.hashing cimport KeyTable, finish, first_state, hash_range, prefetch, row_of, step, to_lower
from termkit.morphology.lookup cimport MOST_PIECES, Lookup
from termkit.morphology.pieces cimport HAS_UPPER, Cutter, Piece, shape_of

cdef enum:
    PATHS = 8  # kept at each boundary
    MARGIN = 9  # a path this much dearer than the best one to its boundary is dropped
    LONGEST_WORD = 4  # in pieces
    LONGEST_SUFFIX = 3
    RECENT_BITS = 16

cdef struct Path:
    float cost
    int32_t back
    int32_t cells[2]  # of the last word's ids in each dictionary
    int16_t before
    int16_t tag

PATH = np.dtype([("cost", "f4"), ("back", "i4"), ("cells", "i4", 2), ("before", "i2"), ("tag", "i2")], align=True)
cdef list NUMBERS = [str(number) for number in range(5000)]


cdef uint64_t unknown_key(str text, Py_ssize_t start, Py_ssize_t end, int shape, int suffix) noexcept:
    cdef uint64_t state = step(step(first_state(), 0), shape)
    cdef Py_ssize_t i
    for i in range(max(start, end - suffix), end):
        state = step(state, to_lower(text[i]))
    return finish(step(state, suffix))


def unknown_keys(str word):
    """The classes of an unknown word, from its shape alone to its shape with its last three letters."""
    shape = shape_of(word, 0, len(word))
    return [unknown_key(word, 0, len(word), shape, suffix) for suffix in range(LONGEST_SUFFIX + 1)]


cdef class Lattice:
    cdef Cutter cutter
    cdef KeyTable words
    cdef const int32_t[::1] starts
    cdef const int16_t[::1] word_tags
    cdef const float[::1] word_costs
    cdef const float[:, :, ::1] steps
    cdef list tags
    cdef int noun
    cdef float noun_cost
    cdef Lookup own, given
    cdef Path[::1] paths
    cdef int32_t[::1] sizes
    cdef list recent

    def __init__(self, Cutter cutter, costs, Lookup own, Lookup given):
        self.cutter, self.own, self.given = cutter, own, given
        self.words, self.starts, self.steps = KeyTable(costs.keys), costs.starts, costs.steps
        self.word_tags, self.word_costs, self.tags = costs.word_tags, costs.word_costs, costs.tags
        self.noun, self.noun_cost = costs.noun, costs.noun_cost
        self.recent = [""] * (1 << RECENT_BITS)
        self.paths, self.sizes = np.zeros(PATHS, PATH), np.zeros(1, np.int32)

    cdef void add(self, Py_ssize_t first, Py_ssize_t end, int tag, float cost, int32_t* cells) noexcept:
        """Extend each path that ends at piece `first` by one word."""
        cdef Py_ssize_t source, target, k, base = end * PATHS
        cdef float total
        cdef int before
        for source in range(first * PATHS, first * PATHS + self.sizes[first]):
            before = self.paths[source].tag
            total = self.paths[source].cost + cost + self.steps[self.paths[source].before, before, tag]
            target = base + self.sizes[end]
            for k in range(base, target):
                if self.paths[k].tag == tag and self.paths[k].before == before:
                    target = k
                    break
            if target == base + PATHS:
                target = base
                for k in range(base, base + PATHS):
                    if self.paths[k].cost > self.paths[target].cost:
                        target = k
            if target == base + self.sizes[end]:
                self.sizes[end] += 1
            elif self.paths[target].cost <= total:
                continue
            self.paths[target].cost, self.paths[target].back = total, source
            self.paths[target].before, self.paths[target].tag = before, tag
            self.paths[target].cells[0], self.paths[target].cells[1] = cells[0], cells[1]

    cdef void add_row(self, Py_ssize_t first, Py_ssize_t end, int32_t row, int32_t* cells) noexcept:
        cdef int32_t i
        if row < 0 or self.starts[row] == self.starts[row + 1]:
            self.add(first, end, self.noun, self.noun_cost + 1, cells)
            return
        for i in range(self.starts[row], self.starts[row + 1]):
            self.add(first, end, self.word_tags[i], self.word_costs[i], cells)

    cdef int32_t guess(self, str text, Py_ssize_t start, Py_ssize_t end) noexcept:
        cdef int shape = shape_of(text, start, end), suffix = LONGEST_SUFFIX
        cdef int32_t row = row_of(self.words, hash_range(text, start, end, True)) if shape & HAS_UPPER else -1
        while row < 0 and suffix >= 0:
            row = row_of(self.words, unknown_key(text, start, end, shape, suffix))
            suffix -= 1
        return row

    cdef void prune(self, Py_ssize_t boundary) noexcept:
        cdef Py_ssize_t base = boundary * PATHS, k, kept = 0
        cdef float best = INFINITY
        for k in range(base, base + self.sizes[boundary]):
            best = min(best, self.paths[k].cost)
        for k in range(base, base + self.sizes[boundary]):
            if self.paths[k].cost <= best + MARGIN:
                self.paths[base + kept] = self.paths[k]
                kept += 1
        self.sizes[boundary] = kept

    cdef int extend(self, str text, Piece[::1] pieces, Py_ssize_t first, Py_ssize_t count) except -1:
        """Add every word that starts at this piece."""
        cdef int32_t found[2 * MOST_PIECES]
        cdef int32_t cells[MOST_PIECES + 1][2]  # by the number of pieces in the name
        cdef int longest = 0, n, k, which, size
        cdef Py_ssize_t i, last
        cdef uint64_t state = pieces[first].state
        cdef int32_t row
        for size in range(LONGEST_WORD + 1):
            cells[size][0] = cells[size][1] = 0
        for which in range(1 if self.given is None else 2):
            n = (self.given if which else self.own).search(text, pieces, first, count, found)
            for k in range(n):
                for size in range(max(longest, LONGEST_WORD) + 1, found[2 * k] + 1):
                    cells[size][0] = cells[size][1] = 0
                longest = max(longest, found[2 * k])
                cells[found[2 * k]][which] = found[2 * k + 1]
        for size in range(1, longest + 1):
            if cells[size][0] or cells[size][1]:
                self.add(first, first + size, self.noun, self.noun_cost, cells[size])
        for last in range(first, min(count, first + LONGEST_WORD)):
            if last > first:
                if pieces[last].start > pieces[last - 1].end:
                    break
                for i in range(pieces[last].start, pieces[last].end):
                    state = step(state, <Py_UCS4>text[i])
            row = row_of(self.words, finish(state))
            if row >= 0:
                self.add_row(first, last + 1, row, cells[last - first + 1])
            elif last == first or (last == first + 2 and self.cutter.is_numbered_name(text, first, count)):
                row = self.guess(text, pieces[first].start, pieces[last].end)
                self.add_row(first, last + 1, row, cells[last - first + 1])
        return 0

    def analyse(self, str text, Py_ssize_t start, Py_ssize_t end, Py_ssize_t offset, list columns, bint with_tags):
        """Append the best path's FORM, START, END and DICT cells, and its POS cells if asked."""
        cdef Py_ssize_t count = self.cutter.cut(text, max(start, 0), min(end, len(text))), p, best = -1, first, last
        cdef Piece[::1] pieces = self.cutter.pieces
        cdef int edge = len(self.tags)
        cdef float cost, least = INFINITY
        cdef Path path
        if count >= self.sizes.shape[0]:
            self.paths, self.sizes = np.zeros((count + 256) * PATHS, PATH), np.zeros(count + 256, np.int32)
        for p in range(count + 1):
            self.sizes[p] = p == 0
        self.paths[0].cost, self.paths[0].before, self.paths[0].tag = 0, edge, edge
        self.own.expect(text, pieces, count)
        for p in range(count):
            prefetch(self.words.cells + (finish(pieces[p].state) >> self.words.shift))
            prefetch(<void*>self.recent[finish(pieces[p].state) >> (64 - RECENT_BITS)])
        for p in range(count):
            self.prune(p)
            self.extend(text, pieces, p, count)
        for p in range(count * PATHS, count * PATHS + self.sizes[count]):
            cost = self.paths[p].cost + self.steps[self.paths[p].before, self.paths[p].tag, edge]
            if best < 0 or cost < least:
                best, least = p, cost
        # Turn the chain round, so that each path points to the next one.
        p = 0
        while best > 0:
            first = self.paths[best].back
            self.paths[best].back, p, best = p, best, first
        cdef list forms = columns[0], starts = columns[1], ends = columns[2], ids = columns[3]
        first = 0
        while p:
            path, last = self.paths[p], p // PATHS - 1
            start, end = pieces[first].start, pieces[last].end
            forms.append(" ".join(text[start:end].split()) if last > first else self.form(text, pieces[first]))
            starts.append(NUMBERS[start + offset] if 0 <= start + offset < 5000 else str(start + offset))
            ends.append(NUMBERS[end + offset] if 0 <= end + offset < 5000 else str(end + offset))
            ids.append(self.cell(path) if path.cells[0] or path.cells[1] else "_")
            if with_tags:
                (<list>columns[4]).append(self.tags[path.tag])
            first, p = last + 1, path.back

    cdef str form(self, str text, Piece piece):
        """A word that recurs is one string, which later stages then hash once and compare by address."""
        cdef Py_ssize_t slot = finish(piece.state) >> (64 - RECENT_BITS), i
        cdef str known = self.recent[slot]
        if len(known) == piece.end - piece.start:
            for i in range(len(known)):
                if <Py_UCS4>known[i] != <Py_UCS4>text[piece.start + i]:
                    break
            else:
                return known
        known = self.recent[slot] = text[piece.start:piece.end]
        return known

    cdef str cell(self, Path path):
        if not path.cells[1]:
            return self.own.cell(path.cells[0]) or "_"
        both = f"{self.given.cell(path.cells[1])}|{self.own.cell(path.cells[0])}"
        return "|".join(dict.fromkeys(filter(None, both.split("|")))) or "_"
