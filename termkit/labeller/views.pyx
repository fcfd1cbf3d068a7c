"""What a template can see of one word: its form, shape, substrings, cluster and so on, as 64-bit values."""

import re

from termkit.core.hashing cimport finish, first_state, hash_range, row_of, step, to_lower
from termkit.core.names cimport Folding, fold, start_folding

cdef enum:
    FORM, LOWER, NORM, SHAPE, BRIEF, LENGTH, KNOWN, PREFIX, SUFFIX, CLUSTER
    COMMAS, AFFIXES, SUBSTRINGS, PARTS, GRAMS, INFO

cdef enum:
    LONGEST = 40  # substrings grow with the square of the length, so a longer word gives only its two ends
    START_MARK = 1
    END_MARK = 2
    POSITIONS = 5

KINDS = (
    "f lower norm shape brief length known prefix suffix cluster b affixes substrings parts grams info"
).split()


cdef View read_view(str name) except *:
    kind, first, last = re.fullmatch(r"([a-z]+)(-?\d)?(?:-(\d))?", name).groups("0")
    return View(KINDS.index(kind), int(first), int(last))


cdef bint is_bag(View view) noexcept:
    return view.kind >= COMMAS


cdef inline unsigned int class_of(Py_UCS4 c) noexcept:
    cdef unsigned int code = c
    if code < 128:
        return 65 if 65 <= code <= 90 else 97 if 97 <= code <= 122 else 48 if 48 <= code <= 57 else code
    if 0x3041 <= code <= 0x30FF:
        return 0x3042 if code < 0x30A0 else 0x30A2
    if c.isalpha():
        return 65 if c.isupper() else 97 if c.islower() else 0x4E00
    return 48 if c.isdigit() else code


cdef uint64_t shape(str word, int longest_run) noexcept:
    cdef uint64_t state = first_state()
    cdef unsigned int before = 0, now
    cdef int run = 0
    cdef Py_UCS4 c
    for c in word:
        now = class_of(c)
        run = run + 1 if now == before else 1
        if run <= longest_run:
            state = step(state, now)
        before = now
    return finish(state)


cdef uint64_t norm(str word, Py_ssize_t start, Py_ssize_t end) noexcept:
    """Lower case, with each run of digits as one 0."""
    cdef uint64_t state = first_state()
    cdef unsigned int before = 0, now
    cdef Py_ssize_t i
    for i in range(start, end):
        now = to_lower(word[i])
        if 48 <= now <= 57:
            now = 48
        if now != 48 or before != 48:
            state = step(state, now)
        before = now
    return finish(state)


def norm_key(str word):
    return norm(word, 0, len(word))


cdef int substrings(str word, View view, uint64_t[::1] out) except -1:
    """Proper substrings of three characters or more, marked where they touch an end of the word."""
    cdef Py_ssize_t size = len(word), i, j
    cdef int n = 0
    cdef uint64_t state
    for i in range(size):
        state = step(first_state(), START_MARK) if i == 0 else first_state()
        for j in range(i + 1, size + (i > 0)):
            state = step(state, <Py_UCS4>word[j - 1])
            if j - i >= 3 and (view.kind == SUBSTRINGS or i == 0 or j == size):
                out[n] = finish(step(state, END_MARK) if j == size else state)
                n += 1
    return n


cdef int grams(str word, View view, uint64_t[::1] out) except -1:
    """Lower-case n-grams of the word between its two marks, which count as characters."""
    cdef Py_ssize_t size = len(word), i, j
    cdef int n = 0
    cdef uint64_t state
    for i in range(-1, size):
        state = first_state()
        for j in range(i, min(i + view.last, size + 1)):
            state = step(state, START_MARK if j < 0 else END_MARK if j == size else <int>to_lower(word[j]))
            if j - i + 1 >= view.first:
                out[n] = finish(state)
                n += 1
    return n


cdef int parts(str word, uint64_t[::1] out) except -1:
    """The runs of letters, of a word that is more than one such run."""
    cdef Py_ssize_t size = len(word), i, start = 0
    cdef int n = 0
    cdef Py_UCS4 c
    for i in range(size + 1):
        c = word[i] if i < size else " "
        if not c.isalpha():
            if start < i and i - start < size:
                out[n] = hash_range(word, start, i, True)
                n += 1
            start = i + 1
    return n


cdef int distinct(uint64_t[::1] out, int size) except -1:
    """Drop repeats, since features are binary."""
    cdef int n = 0, i, j
    cdef uint64_t seen[16]
    cdef uint64_t value, bit
    for i in range(16):
        seen[i] = 0
    for i in range(size):
        value = out[i]
        bit = <uint64_t>1 << (value & 63)
        j = 0 if seen[value >> 60] & bit else n
        while j < n and out[j] != value:
            j += 1
        if j == n:
            seen[value >> 60] |= bit
            out[n] = value
            n += 1
    return n


cdef class Viewer:
    def __init__(self, knowledge):
        if knowledge.clusters is not None:
            self.cluster_words, self.clusters = KeyTable(knowledge.clusters.keys), knowledge.clusters.ids
        if knowledge.info is not None:
            self.info_words = KeyTable(knowledge.info.keys)
            self.info_starts, self.info_items = knowledge.info.starts, knowledge.info.items
        if knowledge.gazetteer is not None:
            self.names, self.name_classes = knowledge.gazetteer.index, knowledge.gazetteer.classes

    cdef uint64_t single(self, str word, View view) except? 0:
        cdef Py_ssize_t size = len(word)
        cdef int32_t row = -1
        cdef Folding folding
        if view.kind == FORM or view.kind == LOWER:
            return hash_range(word, 0, size, view.kind == LOWER)
        if view.kind == NORM:
            return norm(word, 0, size)
        if view.kind == SHAPE or view.kind == BRIEF:
            return shape(word, 4 if view.kind == SHAPE else 1)
        if view.kind == PREFIX:
            return hash_range(word, 0, min(size, view.first), True)
        if view.kind == SUFFIX:
            return hash_range(word, max(0, size - view.first), size, True)
        if view.kind == LENGTH:
            return finish(min(size, 12) + 1)
        if view.kind == CLUSTER:
            if self.cluster_words is not None and view.first < self.clusters.shape[1]:
                row = self.cluster_row(word)
            return finish(self.clusters[row, view.first] + 2 if row >= 0 else 1)
        if self.names is not None:
            folding = start_folding()
            fold(&folding, word, 0, size)
            row = self.names.row(&folding)
        return finish(self.name_classes[row] + 2 if row >= 0 else 1)

    cdef int32_t cluster_row(self, str word) noexcept:
        """An unknown compound takes the cluster of its longest known tail."""
        cdef Py_ssize_t size = len(word), i
        cdef int32_t row = row_of(self.cluster_words, norm(word, 0, size))
        cdef Py_UCS4 c
        for i in range(max(0, size - LONGEST), size - 2):
            c = word[i]
            if row < 0 and c in " -/" and (<Py_UCS4>word[i + 1]).isalpha():
                row = row_of(self.cluster_words, norm(word, i + 1, size))
        return row

    cdef int bag(self, str word, View view, uint64_t[::1] out) except -1:
        cdef int n = 0
        cdef int32_t row, i
        if view.kind == INFO:
            row = row_of(self.info_words, hash_range(word, 0, len(word), False)) if self.info_words else -1
            if row >= 0:
                row = row * POSITIONS + view.first + POSITIONS // 2
                for i in range(self.info_starts[row], self.info_starts[row + 1]):
                    if n < LARGEST_BAG:
                        out[n] = finish(self.info_items[i] + 1)
                        n += 1
            return n
        if view.kind == COMMAS:
            for item in word.split(","):
                if n == LARGEST_BAG:
                    raise OverflowError(f"a cell has more than {LARGEST_BAG} items between commas")
                out[n] = hash_range(item, 0, len(item), False)
                n += 1
            return distinct(out, n)
        if len(word) > LONGEST:
            word = word[:LONGEST // 2] + word[len(word) - LONGEST // 2:]
        if view.kind == PARTS:
            return distinct(out, parts(word, out))
        return distinct(out, grams(word, view, out) if view.kind == GRAMS else substrings(word, view, out))
