"""Sentence ends in biomedical text, where a sentence may end in `kinase C.` and start with `p53`."""

import re
from collections.abc import Callable, Collection, Iterator

ABBREVIATIONS = (
    *("al", "approx", "ca", "cf", "co", "corp", "dept", "dr", "drs", "eq", "eqs", "etc", "fig", "figs", "inc"),
    *("jr", "ltd", "mr", "mrs", "no", "nos", "prof", "pv", "ref", "refs", "resp", "sp", "spp", "ssp", "st"),
    *("subsp", "suppl", "var", "viz", "vol", "vs", "wt"),
    # Journals, in the references that abstracts carry
    *("acad", "biochem", "biol", "biophys", "chem", "clin", "commun", "exp", "genet", "immunol", "med"),
    *("microbiol", "mol", "natl", "pharmacol", "physiol", "proc", "res", "sci", "virol"),
)
NEVER_LAST = {"approx", "cf", "dr", "drs", "e.g", "fig", "figs", "i.e", "mr", "mrs", "prof", "st", "viz", "vs"}
CANDIDATE = re.compile(r"""[.?!](?:[)\]"'”’]*+\s++|(?<=[a-z)]{3}\.)(?=[A-Z][a-z]*+[ ,]))""")
LAST_WORD = re.compile(r"[\w.'+-]*\Z")
NEXT_WORD = re.compile(r"""([(\["'“‘]*)([^\W_]*)(.?)""", re.DOTALL)
INITIALS = re.compile(r"(?:[A-Z]\.-?)*[A-Z]")
DOTTED = re.compile(r"(?:[^\W\d]\.)+[^\W\d]")
ITEM = re.compile(r"\d{1,2}|[IVX]{1,4}|[a-e]")
WINDOW = 250


class SentenceCutter:
    def __init__(self, abbreviations: Collection[str], is_ordinary: Callable[[str], bool]) -> None:
        self.abbreviations, self.is_ordinary = set(abbreviations), is_ordinary

    def __call__(self, text: str, start: int, end: int) -> Iterator[tuple[int, int]]:
        while start < end and text[start].isspace():
            start += 1
        while start < end and text[end - 1].isspace():
            end -= 1
        for match in CANDIDATE.finditer(text, start, end):
            stop, following = match.span()
            if following < end and self._ends(text, start, stop, following, end):
                yield start, stop + len(match[0].rstrip())
                start = following
        if start < end:
            yield start, end

    def _ends(self, text: str, start: int, stop: int, following: int, end: int) -> bool:
        """Whether the mark at `stop` ends the sentence, given that the next would start at `following`."""
        before = text[max(start, stop - WINDOW) : following]
        if ("(" in before or "[" in before) and _inside_brackets(
            before, text[following : min(end, following + WINDOW)]
        ):
            return False
        last = text[max(start, stop - 30) : stop].rpartition(" ")[2]
        plain = len(last) > 4 and last.isalpha() and last.islower() and last not in self.abbreviations
        if plain and text[following - 1] == " " and text[following].isupper():  # the usual case
            return True
        word, after = LAST_WORD.search(last), NEXT_WORD.match(text, following)
        assert word and after
        last, (opener, first, mark) = word[0], after.groups()
        capital = first[:1].isupper()
        # An ordinary word with a capital is the surest sign, unless it is a shortened name: "Cell. Biol."
        opens = (
            capital and not first[1:].isupper() and mark != "." and (len(first) > 13 or self.is_ordinary(first.lower()))
        )
        if following == stop + 1:
            return opens and len(first) > 1
        if text[stop] != ".":
            return not (first.islower() and self.is_ordinary(first))
        if ITEM.fullmatch(last) and stop - len(last) == start:  # "1. We found"
            return False
        if last.lower() in NEVER_LAST and not last.isupper():
            return False
        if text[stop + 1] in ")]" and text[start] not in "([":
            return capital and not opener
        if INITIALS.fullmatch(last):
            name = capital and first[1:].islower() and not first[-1].isdigit() and mark != "-"
            return opens or (
                bool(first) and not name and mark != "." and not opener and not _is_lower(first) and not first.isdigit()
            )
        if (last.lower() in self.abbreviations and not last.isupper()) or DOTTED.fullmatch(last):
            return opens or (first.isupper() and len(first) > 1 and not opener and "." not in last and last != "no")
        if not first:
            return mark not in ",;:.)]"
        if opener and not capital:
            return (mark == ")" and len(first) < 4) or not (first.isdigit() or self.is_ordinary(first))
        if _is_lower(first):  # c-Jun, cis-acting and beta2 open sentences; "of" and "cells" do not
            return (
                mark == "-"
                or first in ("alpha", "beta", "gamma", "kappa")
                or (not self.is_ordinary(first) and len(last) > 2)
            )
        return bool(last) or text[stop - 1] != "."


def _is_lower(word: str) -> bool:
    return word.isalpha() and word.islower()


def _inside_brackets(before: str, after: str) -> bool:
    for opening, closing in ("()", "[]"):
        if before.rfind(opening) > before.rfind(closing) or before.count(opening) > before.count(closing):
            close = after.find(closing)
            if close >= 0 and (opening not in after[:close] or after.count(closing) > after.count(opening)):
                return True
    return False
