"""Abbreviations defined in running text, as `long form (LF)` or `LF (long form)`.

The short form's letters are aligned with the words before it at the least cost. Initials are free; letters
inside words, words passed over and letters left unmatched each have a price.
"""

from termkit.core.hashing cimport to_lower

cdef enum:
    MOST_LETTERS = 12
    MOST_CHARACTERS = 160
    NEVER = 10000
    # Costs, set on the even-numbered half of the Ab3P corpus.
    NEXT_LETTER = 3
    INNER_LETTER = 6
    SKIPPED_WORD = 9
    SKIPPED_MINOR_WORD = 2
    TRAILING_WORD = 11
    UNMATCHED_DIGIT = 8
    UNMATCHED_LETTER = 17
    ALLOWANCE = 10
    ALLOWANCE_PER_LETTER = 4

cdef frozenset MINOR = frozenset("a an and as at by for from in of on or s the to with".split())
cdef frozenset CLAUSAL = frozenset(
    "are be been but had has have is than that these this was we were when whereas which while".split()
)
cdef frozenset ASIDES = frozenset("and eg e.g. i.e. ie or see vs vs. versus".split())
cdef frozenset NUMERALS = frozenset("i ii iii iv v vi vii viii II III".split())


cdef struct Window:
    int size
    int words
    Py_UCS4 letters[MOST_CHARACTERS]
    int word[MOST_CHARACTERS]
    int token[MOST_CHARACTERS]
    bint initial[MOST_CHARACTERS]
    bint opens[MOST_CHARACTERS]
    int skipped[MOST_CHARACTERS + 1]  # the cost of passing over all the words before this one


cdef void fill(Window* window, list tokens, Py_ssize_t start, Py_ssize_t end):
    cdef Py_ssize_t t
    cdef Py_UCS4 c, before
    cdef bint minor, new_word
    cdef int n = 0, words = 0
    window.skipped[0] = 0
    for t in range(start, end):
        minor, before = (<str>tokens[t]).lower() in MINOR and tokens[t] != "A", " "
        for c in <str>tokens[t]:
            if c.isalnum() and n < MOST_CHARACTERS:
                new_word = not before.isalnum()
                if new_word:
                    words += 1
                    window.skipped[words] = window.skipped[words - 1] + (
                        SKIPPED_MINOR_WORD if minor or c.isdigit() else SKIPPED_WORD
                    )
                window.letters[n], window.word[n], window.token[n] = to_lower(c), words - 1, t
                window.initial[n] = new_word or c.isupper() or c.isdigit() or before.isdigit()
                window.opens[n] = new_word and not minor
                if c == "e" and before in "oO" and window.opens[n - 1]:  # oestrogen receptor (ER)
                    window.initial[n] = window.opens[n] = True
                n += 1
            before = c
    window.size, window.words = n, words


cdef Py_ssize_t align(str short, Window* window):
    """The token at which the cheapest long form starts, or -1. It ends where the window ends."""
    cdef Py_UCS4 letters[MOST_LETTERS]
    cdef int unmatched[MOST_LETTERS + 1]  # the cost of leaving out all the letters before this one
    cdef int cost[MOST_LETTERS][MOST_CHARACTERS]  # of aligning letters i.. with letter i at position p
    cdef int m = 0, n = window.size, i, j, p, q, best, here, gap
    cdef Py_UCS4 c
    unmatched[0] = 0
    for c in short:
        if c.isalnum():
            if m == MOST_LETTERS:
                return -1
            letters[m] = to_lower(c)
            unmatched[m + 1] = unmatched[m] + (UNMATCHED_DIGIT if c.isdigit() else UNMATCHED_LETTER)
            m += 1
    if m > 2 and short.endswith("s"):
        unmatched[m] = unmatched[m - 1] + NEXT_LETTER
    for i in range(m - 1, -1, -1):
        for p in range(n):
            cost[i][p] = NEVER
            if window.letters[p] != letters[i]:
                continue
            gap = window.skipped[window.words] - window.skipped[window.word[p] + 1]
            best = unmatched[m] - unmatched[i + 1] + gap * TRAILING_WORD // SKIPPED_WORD
            for j in range(i + 1, min(i + 3, m)):
                for q in range(p + 1, n):
                    if cost[j][q] == NEVER:
                        continue
                    here = cost[j][q] + unmatched[j] - unmatched[i + 1]
                    if window.word[q] > window.word[p]:
                        here += window.skipped[window.word[q]] - window.skipped[window.word[p] + 1]
                    if not window.initial[q]:
                        here += NEXT_LETTER if q == p + 1 or (q == n - 1 and j == m - 1) else INNER_LETTER
                        if window.word[q] > window.word[p]:
                            here += INNER_LETTER
                    best = min(best, here)
            cost[i][p] = best
    best, q = ALLOWANCE + ALLOWANCE_PER_LETTER * m if m > 1 else 0, -1
    for p in range(n - m - 1 if m else -1, -1, -1):
        if window.opens[p] and (cost[0][p] < best or (cost[0][p] == 0 and q < 0)):
            best, q = cost[0][p], p
    return window.token[q] if q >= 0 else -1


cdef bint may_be_short(list tokens, Py_ssize_t start, Py_ssize_t end):
    cdef int letters = 0, capitals = 0, size = 0
    cdef Py_ssize_t t
    cdef Py_UCS4 c
    if not 0 < end - start <= 7 or not (<str>tokens[start])[0].isalnum() or tokens[start] in ASIDES:
        return False
    for t in range(start, end):
        for c in <str>tokens[t]:
            if c in "=<>%±":
                return False
            letters += c.isalpha()
            capitals += c.isupper()
            size += 1
    if end - start == 1 and tokens[start] in NUMERALS:
        return False
    return letters > 0 and size <= 14 and (capitals > 0 or (end - start == 1 and 1 < size <= 6))


cdef Py_ssize_t window_start(list tokens, Py_ssize_t first, Py_ssize_t end):
    """A long form does not reach back over a clause, an open bracket or too many characters."""
    cdef Py_ssize_t start = end, size = 0, depth = 0
    cdef str token
    while start > first and end - start < 24:
        token = tokens[start - 1]
        size += len(token)
        if len(token) == 1:
            depth += (token[0] in ")]") - (token[0] in "([")
        if size > MOST_CHARACTERS or depth < 0 or token in CLAUSAL or token == ";":
            break
        start -= 1
    return start


cdef object definition_at(list tokens, Py_ssize_t first, Py_ssize_t bracket, Py_ssize_t last):
    cdef Window window
    cdef Py_ssize_t close = bracket + 1, stop = -1, start, depth = 1
    cdef str token
    while close < min(last, bracket + 30):
        token = tokens[close]
        if len(token) == 1:
            depth += (token[0] in "([") - (token[0] in ")]")
            if depth == 0:
                break
            if stop < 0 and depth == 1 and token[0] in ",;:":
                stop = close
        close += 1
    if depth and stop < 0:
        return None
    if stop < 0:
        stop = close
    if may_be_short(tokens, bracket + 1, stop):
        short = "".join(tokens[bracket + 1:stop])
        fill(&window, tokens, window_start(tokens, first, bracket), bracket)
        start = align(short, &window)
        long = tokens[start:bracket] if start >= 0 else [short]
        if short not in long and long.count(")") <= long.count("("):
            return bracket + 1, stop, start, bracket
    short = tokens[bracket - 1]
    if len(short) > 1 and not short[1:].islower() and may_be_short(tokens, bracket - 1, bracket):
        fill(&window, tokens, bracket + 1, stop)
        if align(short, &window) == bracket + 1 and short not in tokens[bracket + 1:stop]:
            return bracket - 1, bracket, bracket + 1, stop
    return None


def find_definitions(list tokens, list bounds):
    """For each definition: the short form's first token and end, then the long form's."""
    cdef list found = []
    cdef Py_ssize_t s, t, first, last
    cdef str token
    if bounds[len(bounds) - 1] != len(tokens):
        raise IndexError("the bounds do not fit the tokens")
    for s in range(len(bounds) - 1):
        first, last = bounds[s], bounds[s + 1]
        for t in range(first + 1, last - 2):
            token = tokens[t]
            if len(token) == 1 and token[0] in "([":
                definition = definition_at(tokens, first, t, last)
                if definition is not None:
                    found.append(definition)
    return found
