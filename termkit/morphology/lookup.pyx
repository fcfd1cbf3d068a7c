"""Finding a dictionary's names among a sentence's pieces."""

from termkit.core.hashing cimport hash_range, row_of
from termkit.core.names cimport Folding, fold, start_folding
from termkit.morphology.pieces cimport HAS_DIGIT, HAS_LOWER, HAS_OTHER, HAS_UPPER, INNER_UPPER

cdef frozenset GREEK = frozenset("alpha beta gamma delta epsilon zeta eta theta kappa lambda mu sigma".split())


cdef class Lookup:
    def __init__(self, names, KeyTable ordinary):
        self.index, self.spellings = NameIndex(names.keys, names.prefixes), KeyTable(names.spellings)
        self.rows, self.id_starts, self.ids = names.rows, names.id_starts, names.ids.tobytes()
        self.ordinary = ordinary

    cdef bint is_ordinary(self, str text, Piece piece) noexcept:
        """Whether this is an English word in any case, or a single letter."""
        if piece.shape & (HAS_DIGIT | HAS_OTHER):
            return False
        if piece.end - piece.start == 1:
            return True
        return row_of(self.ordinary, hash_range(text, piece.start, piece.end, True)) >= 0

    cdef bint shouts(self, str text, Piece piece) noexcept:
        return piece.shape & INNER_UPPER and not piece.shape & HAS_LOWER and self.is_ordinary(text, piece)

    cdef bint may_be_symbol(
        self, str text, Piece[::1] pieces, Py_ssize_t first, Py_ssize_t last, Py_ssize_t count
    ) except -1:
        """WAS and SET are genes; `was`, `Set`, `in 1`, `pre-B` and the heading `AIM:` are not."""
        cdef Piece piece = pieces[first]
        cdef Py_ssize_t p
        cdef bint plain = True
        if first == last:
            if self.shouts(text, piece):
                if last + 1 < count and (text[pieces[last + 1].start] == ":" or self.shouts(text, pieces[last + 1])):
                    return False
                return not (first and self.shouts(text, pieces[first - 1]))
            if piece.shape == HAS_LOWER and piece.end - piece.start <= 3:
                return False
            if piece.end - piece.start == 3 and piece.shape & HAS_LOWER and piece.shape & HAS_UPPER:
                if last + 1 < count and pieces[last + 1].start == piece.end and text[piece.end] == "+":  # Ca2+
                    return False
            return piece.shape & INNER_UPPER or not self.is_ordinary(text, piece)
        for p in range(first, last + 1):
            piece = pieces[p]
            if piece.shape & (HAS_UPPER | HAS_LOWER):
                plain &= not piece.shape & INNER_UPPER and self.is_ordinary(text, piece)
            if p > first and piece.start > pieces[p - 1].end:
                if not pieces[first].shape & HAS_UPPER or (piece.shape == HAS_OTHER and p < last):
                    return False
                if p == first + 1 and piece.shape & INNER_UPPER and not pieces[first].shape & INNER_UPPER:
                    if self.is_ordinary(text, pieces[first]):  # As AP-1
                        return False
                if piece.shape == HAS_LOWER and text[piece.start] < "α" and self.is_ordinary(text, piece):
                    if text[piece.start:piece.end] not in GREEK:
                        return False
                    plain &= pieces[first].end - pieces[first].start > 1  # I kappa B
        if plain:
            return row_of(self.spellings, hash_range(text, pieces[first].start, pieces[last].end, True)) >= 0
        return True

    cdef int search(self, str text, Piece[::1] pieces, Py_ssize_t first, Py_ssize_t count, int32_t* found) except -1:
        """For each name that starts at this piece, write its number of pieces and its cell. Return how many."""
        cdef Folding folding = start_folding()
        cdef Py_ssize_t last
        cdef int n = 0, length
        cdef int32_t row, cell
        for last in range(first, min(count, first + MOST_PIECES)):
            length = folding.length
            folding.after_gap = last > first and (folding.after_gap or pieces[last].start > pieces[last - 1].end)
            fold(&folding, text, pieces[last].start, pieces[last].end)
            if folding.length == 0 or not self.index.may_start(&folding):
                break
            if folding.length == length:  # a name does not end in a hyphen
                continue
            row = self.index.row(&folding)
            if row >= 0:
                cell = self.rows[row, 0]
                if self.rows[row, 1] != cell and self.may_be_symbol(text, pieces, first, last, count):
                    cell = self.rows[row, 1]
                elif last > first and folding.length < 5 and not self.may_be_symbol(text, pieces, first, last, count):
                    cell = 0  # "a ge" is not "age"
                if last == first and self.is_ordinary(text, pieces[first]) and not self.shouts(text, pieces[first]):
                    if row_of(self.spellings, hash_range(text, pieces[first].start, pieces[first].end, True)) < 0:
                        cell = 0  # nor is "proteins" "protein S"
                if cell:
                    found[2 * n], found[2 * n + 1] = last - first + 1, cell
                    n += 1
        return n

    cdef void expect(self, str text, Piece[::1] pieces, Py_ssize_t count) noexcept:
        """Most searches end at their first or second piece, so the memory for those is fetched ahead."""
        cdef Folding single = start_folding(), pair
        cdef Py_ssize_t p
        for p in range(count):
            pair, single = single, start_folding()
            fold(&single, text, pieces[p].start, pieces[p].end)
            fold(&pair, text, pieces[p].start, pieces[p].end)
            self.index.expect(&single)
            self.index.expect(&pair)

    cdef str cell(self, int32_t number):
        return self.ids[self.id_starts[number]:self.id_starts[number + 1]].decode("utf-8", "replace")
