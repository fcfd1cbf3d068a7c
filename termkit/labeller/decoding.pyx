"""The best path through the scores.

transitions[i, j] is added when label j follows label i. Its last row and column stand for the edges of the
sentence. A step that the scheme forbids costs FORBIDDEN, so that there always is a path.
"""

import numpy as np

from libc.math cimport INFINITY, expf, logf
from libc.stdint cimport int16_t, int32_t

from termkit.labeller.scorer cimport Scorer

FORBIDDEN = -1e4

cdef enum:
    SHARPNESS = 4

cdef extern from *:
    """
    static inline void relax(float *restrict delta, const float *restrict steps, float base, Py_ssize_t n) {
        for (Py_ssize_t j = 0; j < n; j++) {
            float here = base + steps[j];
            delta[j] = delta[j] > here ? delta[j] : here;
        }
    }
    """
    void relax(float* delta, const float* steps, float base, Py_ssize_t n) noexcept


cdef class Viterbi:
    cdef const float[:, ::1] transitions, into, lead

    def __init__(self, transitions):
        self.transitions, self.into = transitions, np.ascontiguousarray(transitions.T)
        # lead[k, i]: the most that i can gain on k in one step. Any further behind, i is on no best path.
        steps = np.delete(np.delete(transitions, -1, 0), -1, 1)
        self.lead = np.array([(steps - row).max(axis=1) for row in steps])

    def decode(self, float[:, ::1] delta, const int32_t[::1] bounds):
        """The best labels. The scores are overwritten by those of the best path to each label."""
        cdef Py_ssize_t L = delta.shape[1], s, t, i, j, top
        cdef float best, here
        cdef const float[:, ::1] transitions = self.transitions, into = self.into, lead = self.lead
        cdef float[::1] reached = np.empty(L, np.float32)
        result = np.empty(delta.shape[0], np.int32)
        cdef int32_t[::1] path = result
        for s in range(bounds.shape[0] - 1):
            for j in range(L):
                delta[bounds[s], j] += transitions[L, j]
            for t in range(bounds[s] + 1, bounds[s + 1]):
                top, best = 0, -INFINITY
                for i in range(L):
                    reached[i] = -INFINITY
                    if delta[t - 1, i] > best:
                        top, best = i, delta[t - 1, i]
                for i in range(L):
                    here = delta[t - 1, i] - best  # from the leader, so long sentences lose no precision
                    if here + lead[top, i] >= 0:
                        relax(&reached[0], &transitions[i, 0], here, L)
                for j in range(L):
                    delta[t, j] += reached[j]
            j = L
            for t in range(bounds[s + 1] - 1, bounds[s] - 1, -1):
                top, best = 0, -INFINITY
                for i in range(L):
                    here = delta[t, i] + into[j, i]
                    if here > best:
                        top, best = i, here
                path[t] = j = top
        return result


cdef float soft_maximum(float[::1] row) noexcept:
    """Taking this from margins makes them log-probabilities. Raw, they would favour whichever history
    makes the SVMs surest of the next label, right or wrong."""
    cdef float top = -INFINITY, total = 0
    cdef Py_ssize_t j
    for j in range(row.shape[0]):
        top = max(top, row[j])
    for j in range(row.shape[0]):
        total += expf(SHARPNESS * (row[j] - top))
    return top + logf(total) / SHARPNESS


def beam_search(
    Scorer scorer, const float[:, ::1] scores, const int32_t[::1] bounds, const float[:, ::1] transitions,
    int width, bint sigmoid,
):
    """Viterbi with dynamic features: each label keeps its best history, and `width` labels go on.

    A width of one is greedy decoding.
    """
    cdef Py_ssize_t L = scores.shape[1], s, t, j, k, b, back, first, size, alive, top
    cdef float here, best
    result = np.empty(scores.shape[0], np.int32)
    cdef int32_t[::1] path = result
    longest = np.diff(bounds).max(initial=0)
    cdef int16_t[:, ::1] labels = np.empty((longest, width), np.int16)
    cdef int16_t[:, ::1] parents = np.empty((longest, width), np.int16)
    cdef float[::1] totals = np.empty(width, np.float32)
    cdef float[::1] row = np.empty(L, np.float32), delta = np.empty(L, np.float32)
    cdef int16_t[::1] source = np.zeros(L, np.int16)
    cdef float forbidden = FORBIDDEN
    for s in range(bounds.shape[0] - 1):
        first, size, alive = bounds[s], bounds[s + 1] - bounds[s], 1
        totals[0] = 0
        for t in range(size):
            for j in range(L):
                delta[j] = -INFINITY
            for b in range(alive):
                k = b
                for back in range(t - 1, max(t - 1 - scorer.expansion.reach, -1), -1):
                    scorer.expansion.put_tag(scorer.expansion.places[first + back], labels[back, k])
                    k = parents[back, k]
                for j in range(L):
                    row[j] = scores[first + t, j]
                scorer.add_dynamic(scorer.expansion.places[first + t], row)
                k = labels[t - 1, b] if t else L
                for j in range(L):
                    if transitions[k, j] > forbidden / 2:
                        row[j] += transitions[k, j]
                if width > 1 and not sigmoid:
                    totals[b] -= soft_maximum(row)
                for j in range(L):
                    here = totals[b]
                    if transitions[k, j] > forbidden / 2:
                        here += 1 / (1 + expf(-row[j])) if sigmoid else row[j]
                    else:
                        here += forbidden
                    if t == size - 1:
                        here += transitions[j, L]
                    if here > delta[j]:
                        delta[j], source[j] = here, b
            alive = 0
            while alive < min(width, L):
                top = 0
                for j in range(L):
                    if delta[j] > delta[top]:
                        top = j
                if alive == 0:
                    best = delta[top]
                elif delta[top] < best + forbidden / 2:
                    break
                labels[t, alive], parents[t, alive], totals[alive] = top, source[top], delta[top] - best
                delta[top] = -INFINITY
                alive += 1
        k = 0
        for t in range(size - 1, -1, -1):
            path[first + t], k = labels[t, k], parents[t, k]
    return result
