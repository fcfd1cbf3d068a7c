"""Substitution rules: the least change that turns one word into another, and that change with context."""

from collections.abc import Iterator, Mapping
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

    def __init__(self, rules: Mapping[Rule, float]) -> None:
        import ahocorasick

        targets: dict[str, list[tuple[str, float]]] = {}
        for (source, target), number in rules.items():
            if source:
                targets.setdefault(source, []).append((target, number))
        self.automaton = ahocorasick.Automaton()
        for source, replacements in targets.items():
            self.automaton.add_word(source, (source, replacements))
        self.automaton.make_automaton()

    def sources(self, word: str) -> Iterator[str]:
        return (source for _, (source, _) in self.automaton.iter(f"^{word}$")) if len(self.automaton) else iter(())

    def __call__(self, word: str) -> Iterator[tuple[str, float]]:
        """Each result, with the number that came with its rule."""
        if len(self.automaton) and len(word) <= LONGEST_WORD:
            marked = f"^{word}$"
            for last, (source, replacements) in self.automaton.iter(marked):
                before, after = marked[: last + 1 - len(source)], marked[last + 1 :]
                for replacement, number in replacements:
                    yield f"{before}{replacement}{after}"[1:-1], number
