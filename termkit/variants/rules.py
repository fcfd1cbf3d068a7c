"""Substitution rules: the least change that turns one word into another, and that change with context."""

from collections.abc import Iterable, Iterator
from os.path import commonprefix

CONTEXT = 4
"""The most letters of context, on both sides together."""
LONGEST_WORD = 60
Rule = tuple[str, str]


def rules_between(word: str, normal: str, context: int = CONTEXT) -> list[Rule]:
    """The minimal rule first, then its expansions. ^ and $ mark the ends of the word."""
    s, t = f"^{word}$", f"^{normal}$"
    start = len(commonprefix([s, t]))
    kept = len(commonprefix([s[start:][::-1], t[start:][::-1]]))
    s_end, t_end = len(s) - kept, len(t) - kept
    return [
        (s[start - left : s_end + right], t[start - left : t_end + right])
        for left in range(min(start, context) + 1)
        for right in range(min(kept, context - left) + 1)
    ]


def rule_name(rule: Rule) -> str:
    return f"{rule[0]}>{rule[1]}"


class Rewriter:
    """Applies every rule at every place where it matches, by common-prefix search."""

    def __init__(self, rules: Iterable[Rule]) -> None:
        import ahocorasick

        targets: dict[str, list[str]] = {}
        for source, target in rules:
            if source:
                targets.setdefault(source, []).append(target)
        self.automaton = ahocorasick.Automaton()
        for source, replacements in targets.items():
            self.automaton.add_word(source, (len(source), replacements))
        self.automaton.make_automaton()

    def __call__(self, word: str) -> Iterator[str]:
        if len(self.automaton) and len(word) <= LONGEST_WORD:
            marked = f"^{word}$"
            for last, (length, replacements) in self.automaton.iter(marked):
                before, after = marked[: last + 1 - length], marked[last + 1 :]
                for replacement in replacements:
                    yield f"{before}{replacement}{after}"[1:-1]
