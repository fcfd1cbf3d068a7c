"""Each label's score at each token, from 8-bit weights in a flat table."""

import numpy as np

from termkit.labeller.expansion import grown, ints

from libc.stdint cimport uint8_t

from termkit.core.hashing cimport find_row, prefetch
from termkit.labeller.expansion cimport CONTEXT, DYNAMIC, LOCAL

cdef extern from *:
    """
    /* Sixteen labels at a time in 16 bits, which every compiler turns into vector code. */
    static inline void add_rows(int32_t *restrict sums, const int8_t *restrict weights, int width,
                                const int32_t *restrict rows, Py_ssize_t n) {
        for (Py_ssize_t first = 0; first < n; first += 255) {
            Py_ssize_t last = first + 255 < n ? first + 255 : n;
            for (int at = 0; at < width; at += 16) {
                int16_t part[16] = {0};
                for (Py_ssize_t i = first; i < last; i++) {
                    const int8_t *row = weights + (Py_ssize_t)rows[i] * width + at;
                    _Pragma("GCC unroll 1")
                    for (int j = 0; j < 16; j++) part[j] += row[j];
                }
                for (int j = 0; j < 16; j++) sums[at + j] += part[j];
            }
        }
    }
    static inline void add_kept(int32_t *restrict sums, const int16_t *restrict kept, int width,
                                const Py_ssize_t *restrict starts, Py_ssize_t n) {
        for (int at = 0; at < width; at += 16) {
            int32_t part[16] = {0};
            for (Py_ssize_t i = 0; i < n; i++) {
                const int16_t *row = kept + starts[i] + at;
                _Pragma("GCC unroll 1")
                for (int j = 0; j < 16; j++) part[j] += row[j];
            }
            for (int j = 0; j < 16; j++) sums[at + j] = part[j];
        }
    }
    /* Where the loader can choose at run time, newer processors get wider vectors. The sums are the same. */
    #if defined(__x86_64__) && defined(__GLIBC__) && defined(__GNUC__) && !defined(__clang__)
    __attribute__((target_clones("avx2", "default")))
    #endif
    static void sum_token(int32_t *restrict sums, int width, const int16_t *kept, const Py_ssize_t *starts,
                          Py_ssize_t slots, const int8_t *weights, const int32_t *rows, Py_ssize_t n) {
        add_kept(sums, kept, width, starts, slots);
        add_rows(sums, weights, width, rows, n);
    }
    """
    void add_rows(int32_t* sums, const int8_t* weights, int width, const int32_t* rows, Py_ssize_t n) noexcept
    void sum_token(
        int32_t* sums, int width, const int16_t* kept, const Py_ssize_t* starts, Py_ssize_t slots,
        const int8_t* weights, const int32_t* rows, Py_ssize_t n,
    ) noexcept
    int lowest_bit "__builtin_ctz"(unsigned int) noexcept

cdef enum:
    CACHE_BYTES = 44 << 20
    GROUP = 8  # tokens whose cache misses overlap


def aligned(Py_ssize_t size):
    """Zero bytes that start on a cache line."""
    spare = np.zeros(size + 64, np.int8)
    return spare[-spare.ctypes.data % 64:][:size]


cdef inline Py_ssize_t find_rows(
    const uint64_t* keys, Py_ssize_t n, const uint64_t* cells, int shift, const int8_t* weights, int width,
    int32_t* rows,
) noexcept:
    cdef Py_ssize_t i, found = 0
    for i in range(n):
        rows[found] = find_row(cells, shift, keys[i])
        prefetch(weights + <Py_ssize_t>rows[found] * width)
        prefetch(weights + <Py_ssize_t>rows[found] * width + width - 1)
        found += rows[found] >= 0
    return found


cdef class Scorer:
    """`present` has a bit for each label of each key's row, and `values` the weights that are not zero."""

    def __init__(self, Expansion expansion, keys, present, values, int labels, float scale):
        self.expansion, self.table, self.labels, self.scale = expansion, KeyTable(keys), labels, scale
        self.width = (labels + 15) // 16 * 16
        self.unpack(present, values)
        kinds, bags = np.asarray(expansion.kinds), np.asarray(expansion.bags)
        is_plain = (kinds == CONTEXT) & (bags == 0) & (np.diff(expansion.first_atoms) <= 3)
        self.lay_out(np.flatnonzero(is_plain))
        self.others = ints(np.flatnonzero((kinds == CONTEXT) & ~is_plain))
        self.dynamic = ints(np.flatnonzero(kinds == DYNAMIC))
        # A slot is one column at one offset. Each word keeps the sum of each of its column's slots.
        owners, offsets = np.asarray(expansion.owners), np.asarray(expansion.offsets)
        local = sorted([(owners[f], offsets[f], f) for f in np.flatnonzero(kinds == LOCAL)])
        slots = sorted({(column, offset) for column, offset, _ in local})
        self.local = ints([feature for _, _, feature in local])
        self.first_local = ints([sum([item[:2] < slot for item in local]) for slot in slots] + [len(local)])
        self.slot_columns, self.slot_offsets = ints([c for c, _ in slots]), ints([o for _, o in slots])
        self.first_slots = ints(np.searchsorted(self.slot_columns, range(len(expansion.columns) + 1)))
        self.slots = np.diff(self.first_slots).max(initial=0)
        self.slot_starts = ints([(n - np.asarray(self.first_slots)[c]) * self.width for n, (c, _) in enumerate(slots)])
        self.capacity = CACHE_BYTES // (2 * self.slots * self.width + 8 * expansion.width + 120)
        self.kept = aligned(CACHE_BYTES).view(np.int16)
        self.sums, self.rows = np.zeros(self.width, np.int32), np.zeros(256, np.int32)

    def lay_out(self, plain):
        """Give each of these features three atoms; a missing one has the factor 0."""
        cdef Expansion e = self.expansion
        first = np.asarray(e.first_atoms)
        atoms = first[plain, None] + np.arange(3)
        real = atoms < first[plain + 1, None]
        self.plain_seeds = np.asarray(e.seeds)[plain]
        self.plain_steps = np.asarray(e.atom_steps)[atoms * real] * real
        self.plain_factors = np.asarray(e.atom_factors)[atoms * real] * real

    def unpack(self, const uint8_t[:, ::1] present, const int8_t[::1] values):
        cdef Py_ssize_t row, byte, n = 0
        cdef unsigned int bits
        if present.shape[1] * 8 > self.width:
            raise ValueError("the weights do not fit the labels")
        cdef int8_t[:, ::1] weights = aligned((present.shape[0] + 1) * self.width).reshape(-1, self.width)
        for row in range(present.shape[0]):
            for byte in range(present.shape[1]):
                bits = present[row, byte]
                while bits:
                    if n == values.shape[0]:
                        raise ValueError("there are too few weights")
                    weights[row, 8 * byte + lowest_bit(bits)] = values[n]
                    n += 1
                    bits &= bits - 1
        self.weights = weights

    cdef int add_keys(self, Py_ssize_t n) except -1:
        """Add the rows of the first n keys to `sums`. Separate passes let the cache misses overlap."""
        if n > self.rows.shape[0]:
            self.rows = grown(self.rows, n)
        cdef const uint64_t* keys = &self.expansion.keys[0]
        cdef const uint64_t* cells = self.table.cells
        cdef const int8_t* weights = &self.weights[0, 0]
        cdef int shift = self.table.shift
        cdef Py_ssize_t i
        for i in range(n):
            prefetch(cells + (keys[i] >> shift))
        n = find_rows(keys, n, cells, shift, weights, self.width, &self.rows[0])
        add_rows(&self.sums[0], weights, self.width, &self.rows[0], n)
        return 0

    cdef int score_words(self) except -1:
        cdef Expansion expansion = self.expansion
        cdef Py_ssize_t word, n, at
        cdef int column, slot, i, j
        if expansion.words * self.slots * self.width > self.kept.shape[0]:
            self.kept = grown(self.kept, expansion.words * self.slots * self.width)
        for word in range(self.scored, expansion.words):
            column, at = expansion.word_columns[word], word * self.slots * self.width
            for slot in range(self.first_slots[column], self.first_slots[column + 1]):
                n = 0
                for i in range(self.first_local[slot], self.first_local[slot + 1]):
                    n = expansion.emit(self.local[i], word, True, n)
                for j in range(self.width):
                    self.sums[j] = 0
                self.add_keys(n)
                for j in range(self.width):
                    self.kept[at + j] = max(-32767, min(32767, self.sums[j]))
                at += self.width
        self.scored = expansion.words
        if not expansion.shares_bags:
            expansion.pooled = 0
        return 0

    def score(self, list columns, bounds):
        """Load a block, and give the scores of all but the dynamic features."""
        cdef Expansion e = self.expansion
        if e.words > self.capacity or e.pooled > CACHE_BYTES // 8:
            e.forget()
            self.scored = 0
        e.load(columns, bounds)
        self.score_words()
        result = np.empty((e.tokens, self.labels), np.float32)
        self.score_tokens(result)
        return result

    cdef int score_tokens(self, float[:, ::1] out) except -1:
        """Nearly all the time goes in waiting for memory, so a group of tokens takes each step together."""
        cdef Expansion e = self.expansion
        cdef int32_t[::1] sums = self.sums, slot_columns = self.slot_columns, slot_offsets = self.slot_offsets
        cdef int32_t[::1] slot_starts = self.slot_starts
        cdef int32_t[:, ::1] steps = self.plain_steps, ids = e.ids
        cdef uint64_t[:, ::1] factors = self.plain_factors
        cdef uint64_t[::1] lanes = e.lanes, seeds = self.plain_seeds
        cdef Py_ssize_t size = seeds.shape[0], slots = slot_columns.shape[0], stride = self.slots * self.width
        cdef Py_ssize_t start, g, group, place, at, n, i
        cdef uint64_t[::1] keys = np.empty(GROUP * size + 1, np.uint64)
        cdef int32_t[::1] rows = np.empty(GROUP * size + 1, np.int32)
        cdef Py_ssize_t[::1] kept_at = np.empty(GROUP * slots + 1, np.intp)
        cdef Py_ssize_t found[GROUP]
        cdef int16_t[::1] kept = self.kept
        cdef const uint64_t* cells = self.table.cells
        cdef const int8_t* weights = &self.weights[0, 0]
        cdef int j, width = self.width, labels = self.labels, shift = self.table.shift
        cdef float scale = self.scale
        cdef uint64_t key
        for start in range(0, e.tokens, GROUP):
            group = min(GROUP, e.tokens - start)
            for g in range(group):
                place = e.places[start + g]
                for i in range(slots):
                    at = ids[slot_columns[i], place + slot_offsets[i]] * stride + slot_starts[i]
                    kept_at[g * slots + i] = at
                    prefetch(&kept[at])
                at = place * e.width
                for i in range(size):  # emit's own sum, without its loop and its tests for bags and tags
                    key = seeds[i] + lanes[at + steps[i, 0]] * factors[i, 0] + lanes[at + steps[i, 1]] * factors[i, 1]
                    key += lanes[at + steps[i, 2]] * factors[i, 2]
                    keys[g * size + i] = key
                    prefetch(cells + (key >> shift))
            for g in range(group):
                found[g] = find_rows(&keys[g * size], size, cells, shift, weights, width, &rows[g * size])
            for g in range(group):
                sum_token(&sums[0], width, &kept[0], &kept_at[g * slots], slots, weights, &rows[g * size], found[g])
                if self.others.shape[0]:
                    n = 0
                    for i in range(self.others.shape[0]):
                        n = e.emit(self.others[i], e.places[start + g], False, n)
                    self.add_keys(n)
                for j in range(labels):
                    out[start + g, j] = sums[j] * scale
        return 0

    cdef int add_dynamic(self, Py_ssize_t place, float[::1] scores) except -1:
        """Add the features of the tags that have been put before this place."""
        cdef Py_ssize_t n = 0, i
        for i in range(self.dynamic.shape[0]):
            n = self.expansion.emit(self.dynamic[i], place, False, n)
        for i in range(self.width):
            self.sums[i] = 0
        self.add_keys(n)
        for i in range(self.labels):
            scores[i] += self.sums[i] * self.scale
        return 0

    def complete(self, float[:, ::1] scores, labels):
        """Add the dynamic features of a finished path to the loaded block's scores."""
        cdef Py_ssize_t t
        self.expansion.put_tags(labels)
        for t in range(self.expansion.tokens):
            self.add_dynamic(self.expansion.places[t], scores[t])
