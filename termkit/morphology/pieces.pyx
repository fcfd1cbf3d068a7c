"""Pieces: the stretches of text at whose edges a dictionary look-up may start and end.

A delimiter separates pieces and belongs to none. A fragment is a piece by itself, unless it is the point
or comma of a number or the full stop of an abbreviation. Beyond ASCII, white space is a delimiter and every
sign is a fragment.
"""

import unicodedata

import numpy as np

from termkit.core import limits
from termkit.core.hashing import hash_texts

from termkit.core.hashing cimport first_state, hash_range, row_of, step

cdef enum:
    UNSEEN, DELIMITER, FRAGMENT, LETTER, JOINER

PIECE = np.dtype([("start", np.intp), ("end", np.intp), ("state", np.uint64), ("shape", np.intp)])
cdef Py_ssize_t LONGEST = limits.TOKEN_CHARACTERS, MOST = limits.SENTENCE_TOKENS


cdef inline bint is_digit(Py_UCS4 c) noexcept:
    return 48 <= <unsigned int>c <= 57


cdef inline int shape_bit(Py_UCS4 c) noexcept:
    cdef unsigned int code = c
    if code < 128:
        if 97 <= code <= 122:
            return HAS_LOWER
        return HAS_UPPER if 65 <= code <= 90 else HAS_DIGIT if 48 <= code <= 57 else HAS_OTHER
    return HAS_UPPER if c.isupper() else HAS_LOWER if c.isalpha() else HAS_OTHER


cdef int shape_of(str text, Py_ssize_t start, Py_ssize_t end) noexcept:
    cdef int first = shape_bit(text[start]), rest = 0
    cdef Py_ssize_t i
    for i in range(start + 1, end):
        rest |= shape_bit(text[i])
    return first | rest | (STARTS_UPPER if first == HAS_UPPER else 0) | (INNER_UPPER if rest & HAS_UPPER else 0)


cdef class Cutter:
    def __init__(self, str delimiters, str fragments, list abbreviations):
        cdef unsigned int code
        self.classes = np.zeros(0x110000, np.uint8)
        for code in range(128):
            self.classes[code] = DELIMITER if chr(code).isspace() else LETTER if 32 < code < 127 else FRAGMENT
        for characters, kind in ((fragments, FRAGMENT), (delimiters, DELIMITER)):
            for c in <str>characters:
                if not c.isspace():
                    self.classes[<unsigned int>c] = kind
        self.abbreviations = KeyTable(np.unique(hash_texts(abbreviations, True)))
        self.pieces = np.zeros(256, PIECE)

    cdef int class_of(self, Py_UCS4 c) except -1:
        if self.classes[<unsigned int>c] == UNSEEN:
            category = unicodedata.category(c)
            self.classes[<unsigned int>c] = (
                DELIMITER if c.isspace() else JOINER if category == "Cf"
                else LETTER if category[0] in "LMN" else FRAGMENT
            )
        return self.classes[<unsigned int>c]

    cdef Py_ssize_t word_end(self, str text, Py_ssize_t start, Py_ssize_t end) except -1:
        cdef int kind
        while start < end:
            kind = self.classes[<unsigned int>text[start]]
            if kind != LETTER and (kind or self.class_of(text[start])) < LETTER:
                break
            start += 1
        return start

    cdef Py_ssize_t piece_end(self, str text, Py_ssize_t start, Py_ssize_t end, bint alone) except -1:
        """`alone` says that no word ends where this piece starts."""
        cdef Py_ssize_t at = self.word_end(text, start, end), i
        cdef Py_UCS4 c
        if at == start:
            if not (alone and text[at] == "." and at + 1 < end and is_digit(text[at + 1])):  # P < .05
                return start + 1
        while at + 1 < end and is_digit(text[at + 1]) and (at == start or is_digit(text[at - 1])):
            c, i = text[at], at + 1
            while i < end and is_digit(text[i]):
                i += 1
            if not (c in ".·" or (c == "," and i == at + 4 and is_digit(text[start]))):
                return at
            at = self.word_end(text, i, end)
        if at == end or text[at] != "." or is_digit(text[at - 1]):
            return at
        if at == start + 1:
            i = at + 1
            while i + 1 < end and text[i + 1] == "." and shape_bit(text[i]) & (HAS_UPPER | HAS_LOWER):  # e.g.
                i += 2
            if i > at + 1:
                return i
        if at + 1 == end:  # the sentence's own full stop
            return at
        if at == start + 1 and shape_bit(text[start]) == HAS_UPPER:  # E. coli
            return at + (self.class_of(text[at + 1]) == DELIMITER)
        return at + (row_of(self.abbreviations, hash_range(text, start, at, True)) >= 0)

    cdef Py_ssize_t cut(self, str text, Py_ssize_t start, Py_ssize_t end) except -1:
        """Fill `pieces` for one sentence, and return their number."""
        cdef Py_ssize_t n = 0, at = start, stop, i
        cdef uint64_t state
        cdef int kind
        cdef bint alone = True
        while at < end:
            kind = self.class_of(text[at])
            if kind == DELIMITER or kind == JOINER:
                at, alone = at + 1, True
                continue
            stop = self.piece_end(text, at, end, alone)
            if stop - at > LONGEST:
                raise OverflowError(f"a token is longer than {LONGEST:,} characters; is this text?")
            if n == MOST:
                raise OverflowError(f"a sentence is longer than {MOST:,} tokens; break it with blank lines")
            if n == self.pieces.shape[0]:
                self.pieces = np.resize(self.pieces, 2 * n)
            state = first_state()
            for i in range(at, stop):
                state = step(state, <Py_UCS4>text[i])
            self.pieces[n] = Piece(at, stop, state, shape_of(text, at, stop))
            alone = kind == FRAGMENT and text[at] not in ".)]"
            n, at = n + 1, stop
        return n

    cdef bint is_numbered_name(self, str text, Py_ssize_t first, Py_ssize_t count) noexcept:
        """Whether this piece and the next two are a name such as HIV-1, which is one word."""
        if first + 2 >= count or not self.pieces[first].shape & HAS_UPPER:
            return False
        cdef Piece name = self.pieces[first], number = self.pieces[first + 2]
        return (
            number.start == name.end + 1 and text[name.end] in "-‐‑" and is_digit(text[number.start])
            and not name.shape & (HAS_DIGIT | HAS_OTHER) and not number.shape & HAS_OTHER
            and name.end - name.start > 1 and number.end - number.start < 9
        )

    def words(self, str text):
        """The offsets of the pieces, with numbered names joined."""
        cdef Py_ssize_t count = self.cut(text, 0, len(text)), first = 0, last
        found = []
        while first < count:
            last = first + 2 if self.is_numbered_name(text, first, count) else first
            found.append((self.pieces[first].start, self.pieces[last].end))
            first = last + 1
        return found
