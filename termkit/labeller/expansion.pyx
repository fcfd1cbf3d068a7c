"""From a block of tokens to the keys of their features. Training and applying both go through `emit`.

A key is the feature's seed plus each atom's value times that atom's odd factor. A bag's lane holds the
place and length of its values in a pool.
"""

import numpy as np

from termkit.core.hashing import hash_text
from termkit.core.source import clean

from cpython.dict cimport PyDict_GetItem
from cpython.ref cimport PyObject
from libc.string cimport memset

from termkit.core.hashing cimport finish, prefetch
from termkit.labeller.views cimport LARGEST_BAG, View, is_bag, read_view

cdef enum:
    AHEAD = 8
    RECENT = 4096
    LENGTH_BITS = 16
    LENGTH_MASK = (1 << 16) - 1


def grown(array, Py_ssize_t size):
    """A longer copy. Its untouched end costs no memory until it is used."""
    old = np.asarray(array)
    new = np.zeros(max(size, 2 * len(old)), old.dtype)
    new[:len(old)] = old
    return new


def ints(items):
    return np.array(list(items), np.int32)


cdef class Expansion:
    def __init__(self, list features, Viewer viewer):
        atoms = [atom for feature in features for atom in feature.atoms]
        lanes = sorted({(atom.column, atom.view) for atom in atoms if atom.column})
        self.viewer = viewer
        self.columns = sorted({column for column, _ in lanes})
        self.reach = max([abs(atom.offset) for atom in atoms])
        self.width = len(lanes) + 1
        self.lane_views = ints([list(dict(read_view(view)).values()) for _, view in lanes]).reshape(-1, 3)
        self.first_lanes = ints(np.searchsorted([c for c, _ in lanes], self.columns).tolist() + [len(lanes)])
        lane_of = {lane: number for number, lane in enumerate(lanes)}
        self.atom_lanes = ints([lane_of.get((atom.column, atom.view), len(lanes)) for atom in atoms])
        self.atom_steps = ints([atom.offset * self.width for atom in atoms]) + self.atom_lanes
        self.atom_is_bag = np.array([atom.is_bag for atom in atoms], np.uint8)
        self.atom_factors = np.array(
            [finish(k + 1) | 1 for feature in features for k in range(len(feature.atoms))], np.uint64
        )
        self.seeds = np.array([hash_text(feature.name) for feature in features], np.uint64)
        self.first_atoms = ints(np.cumsum([0] + [len(feature.atoms) for feature in features]))
        self.bags = ints([sum([atom.is_bag for atom in feature.atoms]) for feature in features])
        self.classify(features)
        self.values = np.zeros(self.width << 16, np.uint64)
        self.word_columns = np.zeros(1 << 16, np.int32)
        self.pool = np.zeros(1 << 16, np.uint64)
        self.scratch = np.zeros(LARGEST_BAG, np.uint64)
        self.keys = np.zeros(len(features), np.uint64)
        self.forget()

    def classify(self, list features):
        """A local feature depends on one cell alone, so its score can be kept with that cell's word."""
        self.kinds, self.owners, self.offsets = np.zeros((3, len(features)), np.int32)
        for f, feature in enumerate(features):
            cells = {(atom.column, atom.offset) for atom in feature.atoms}
            if len(cells) == 1 and not feature.is_dynamic:
                column, self.offsets[f] = cells.pop()
                self.kinds[f], self.owners[f] = LOCAL, self.columns.index(column)
            else:
                self.kinds[f] = DYNAMIC if feature.is_dynamic else CONTEXT
                self.shares_bags |= self.bags[f] > 0

    def forget(self):
        """Empty the cache of words. The first ids stand for the places beyond a sentence's ends."""
        cdef int column, pad, lane
        cdef int32_t word
        self.vocabularies = [{} for _ in self.columns]
        self.words = self.pooled = 0
        for column in range(len(self.columns)):
            for pad in range(2 * self.reach):
                word = self.new_word(column)
                for lane in range(self.first_lanes[column], self.first_lanes[column + 1]):
                    bag = is_bag(View(self.lane_views[lane, 0], 0, 0))
                    self.values[word * self.width + lane] = 0 if bag else finish(1000003 + pad)

    cdef int32_t new_word(self, int column) except -1:
        if self.words == self.word_columns.shape[0]:
            self.word_columns = grown(self.word_columns, 0)
            self.values = grown(self.values, 0)
        self.word_columns[self.words] = column
        self.words += 1
        return self.words - 1

    cdef int32_t learn_word(self, int column, str word) except -1:
        cdef int32_t number = self.new_word(column)
        cdef Py_ssize_t at = <Py_ssize_t>number * self.width
        cdef int lane, size, i
        cdef View view
        (<dict>self.vocabularies[column])[word] = number
        if not word.isascii():
            word = clean(word)
        for lane in range(self.first_lanes[column], self.first_lanes[column + 1]):
            view = View(self.lane_views[lane, 0], self.lane_views[lane, 1], self.lane_views[lane, 2])
            if not is_bag(view):
                self.values[at + lane] = self.viewer.single(word, view)
                continue
            size = self.viewer.bag(word, view, self.scratch)
            if self.pooled + size > self.pool.shape[0]:
                self.pool = grown(self.pool, 0)
            for i in range(size):
                self.pool[self.pooled + i] = self.scratch[i]
            self.values[at + lane] = <uint64_t>self.pooled << LENGTH_BITS | <uint64_t>size
            self.pooled += size
        return number

    def load(self, list columns, const int32_t[::1] bounds):
        """Take a block: one list of cells for each of `self.columns`."""
        cdef Py_ssize_t sentences = bounds.shape[0] - 1, pads = 2 * self.reach, s, t, p, k
        cdef Py_ssize_t size = bounds[sentences] + pads * sentences
        cdef int column, lane, width = self.width
        self.tokens = bounds[sentences]
        self.places = np.empty(self.tokens, np.int32)
        self.ids = np.empty((len(self.columns), size), np.int32)
        self.lanes = np.empty(size * width, np.uint64)
        for s in range(sentences):
            for t in range(bounds[s], bounds[s + 1]):
                self.places[t] = t + pads * s + self.reach
        for column in range(len(self.columns)):
            self.number_cells(column, columns[column])
            for s in range(sentences):
                for k in range(self.reach):
                    self.ids[column, bounds[s] + pads * s + k] = column * pads + k
                    self.ids[column, bounds[s + 1] + pads * s + self.reach + k] = column * pads + self.reach + k
        cdef uint64_t[::1] lanes = self.lanes, values = self.values
        cdef int32_t[:, ::1] ids = self.ids
        cdef int32_t[::1] first_lanes = self.first_lanes
        for p in range(size):
            for column in range(ids.shape[0]):
                if p + AHEAD < size:
                    prefetch(&values[<Py_ssize_t>ids[column, p + AHEAD] * width + first_lanes[column]])
                    prefetch(&values[<Py_ssize_t>ids[column, p + AHEAD] * width + first_lanes[column + 1] - 1])
                k = <Py_ssize_t>ids[column, p] * width
                for lane in range(first_lanes[column], first_lanes[column + 1]):
                    lanes[p * width + lane] = values[k + lane]
            lanes[p * width + width - 1] = 0

    cdef int number_cells(self, int column, list cells) except -1:
        """Equal cells are mostly one object, so a small table by address spares most dictionary look-ups."""
        cdef dict vocabulary = self.vocabularies[column]
        cdef PyObject* objects[RECENT]
        cdef int32_t numbers[RECENT]
        cdef PyObject* known
        cdef Py_ssize_t t, slot
        if len(cells) != self.tokens:
            raise IndexError("a column does not fit its block")
        memset(objects, 0, sizeof(objects))
        for t in range(self.tokens):
            slot = (<size_t><PyObject*>cells[t] >> 4) * 0x9E3779B1UL >> 16 & (RECENT - 1)
            if objects[slot] != <PyObject*>cells[t]:
                known = PyDict_GetItem(vocabulary, cells[t])
                numbers[slot] = <int32_t><object>known if known else self.learn_word(column, cells[t])
                objects[slot] = <PyObject*>cells[t]
            self.ids[column, self.places[t]] = numbers[slot]
        return 0

    def put_tags(self, const int32_t[::1] labels):
        """Let the dynamic features see these labels."""
        cdef Py_ssize_t t
        for t in range(min(self.tokens, labels.shape[0])):
            self.put_tag(self.places[t], labels[t])

    cdef void put_tag(self, Py_ssize_t place, int label) noexcept:
        self.lanes[(place + 1) * self.width - 1] = finish(label + 1)

    cdef Py_ssize_t emit(self, int feature, Py_ssize_t at, bint of_word, Py_ssize_t n) except -1:
        """Write a feature's keys from keys[n], for a place or, if it is local, for a word. Return the end."""
        cdef uint64_t key = self.seeds[feature], value, x, y
        cdef uint64_t factors[2]
        cdef Py_ssize_t starts[2]
        cdef Py_ssize_t ends[2]
        cdef Py_ssize_t count = 1, i, j
        cdef int a, bags = 0
        cdef bint same
        at *= self.width
        for a in range(self.first_atoms[feature], self.first_atoms[feature + 1]):
            value = self.values[at + self.atom_lanes[a]] if of_word else self.lanes[at + self.atom_steps[a]]
            if self.atom_is_bag[a]:
                starts[bags], factors[bags] = value >> LENGTH_BITS, self.atom_factors[a]
                ends[bags] = starts[bags] + (value & LENGTH_MASK)
                count *= value & LENGTH_MASK
                bags += 1
            elif value == 0 and self.atom_lanes[a] == self.width - 1:
                return n  # as in YamCha, there is no tag before the sentence
            else:
                key += value * self.atom_factors[a]
        if n + count > self.keys.shape[0]:
            self.keys = grown(self.keys, n + count)
        if bags == 0:
            self.keys[n] = key
            return n + 1
        if bags == 1:
            for i in range(starts[0], ends[0]):
                self.keys[n] = key + self.pool[i] * factors[0]
                n += 1
            return n
        a = self.first_atoms[feature]
        same = self.atom_steps[a] == self.atom_steps[a + 1]  # a bag with itself: each pair once
        for i in range(starts[0], ends[0]):
            for j in range(starts[1], ends[1]):
                x, y = self.pool[i], self.pool[j]
                if x < y or not same:
                    self.keys[n] = key + x * factors[0] + y * factors[1]
                    n += 1
        return n

    def keys_of(self, Py_ssize_t token):
        """The keys of one loaded token, each with the number of its feature."""
        found = []
        for feature in range(self.seeds.shape[0]):
            n = self.emit(feature, np.asarray(self.places)[token], False, 0)
            found += [(self.keys[i], feature) for i in range(n)]
        return found
