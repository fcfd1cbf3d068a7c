"""Simple noun phrases over simplified tags, one character for each word. Both methods end here.

D determiner    M premodifier    N noun    S plural noun    n, s the same, but no premodifiers
0 number    R pronoun    Q determiner or pronoun    A adverb that may grade a premodifier    ' possessive
E past participle    G -ing form    V verb    B be or have    P preposition    C and, or    + plus or minus
T to    F both    L a word of `in vitro`
    , ( ) themselves    . anything else    | the end of a sentence
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

Rules = Sequence[tuple[re.Pattern[str], str]]
IDIOMS: dict[str, tuple[Sequence[str], Sequence[str], str]] = {
    **dict.fromkeys(["vitro", "vivo", "situ", "novo", "utero"], (["in", "ex", "de"], [], "L")),
    **dict.fromkeys(["addition", "response", "contrast", "order"], (["in"], ["to"], "P")),
    **dict.fromkeys(["particular", "general", "turn", "part"], (["in"], [",", "by", "to", "through"], ".")),
    "respect": (["with"], ["to"], "P"),
    "terms": (["in"], ["of"], "P"),
    "least": (["at"], [], "A"),
    "than": (["more", "less"], [], "A"),
    "as": (["such"], [], "P"),
}


def rules(*pairs: tuple[str, str]) -> Rules:
    """Each pattern matches one word, or has one group at its end; that is overwritten with the letter."""
    return [(re.compile(pattern), letter) for pattern, letter in pairs]


def rewrite(codes: str, steps: Rules) -> str:
    for pattern, letter in steps:
        codes = pattern.sub(partial(_overwrite, letter) if pattern.groups else letter, codes)
    return codes


def _overwrite(letter: str, match: re.Match[str]) -> str:
    return match[0][: -len(match[1])] + letter * len(match[1])


def mark_idioms(codes: list[str], words: list[str]) -> None:
    """`in response to` is a preposition, and `in vitro` a premodifier. Both lists start and end with an edge."""
    for at in [at for at, word in enumerate(words) if word in IDIOMS]:
        before, after, letter = IDIOMS[words[at]]
        if words[at - 1].lower() in before and (not after or words[at + 1] in after):
            codes[at - 1 : at + 1] = letter * 2


@dataclass(frozen=True)
class Settings:
    grammar: str = "compounds"
    head_threshold: float = 0.05
    modifier_threshold: float = 0.02
    coordination: bool = True
    participles: bool = True


NOMINAL = "[MNSns0]"
START = rules(
    (r"F(?=[^|VB]{0,8}C)", "."),
    (r"F", "Q"),
    (rf"L(?=L?E?{NOMINAL})(?<![NSns]L)(?<![NSns]LL)", "M"),
    (r"T(?<=0T)(?=0)", "0"),
    (r"T", "P"),
)
# A participle is a premodifier where a phrase is opening, and a verb after a noun or an auxiliary.
PARTICIPLES = rules(
    (r"G(?<=[DM']G)(?![MNSns0EG,C])", "N"),
    (r"G(?<=[DM'Q]G)", "M"),
    (rf"[DM'QPVG|(]A{{0,2}}(E)(?=E?{NOMINAL})", "M"),
    (r"[DM]A{0,2}(E)(?=[C,]A?[ME])", "M"),
    (rf"E(?<=MCE)(?={NOMINAL})", "M"),
    (r"G(?<=[NM]G)(?=[|.,B)])", "N"),
    (r"[DM][Nn]{1,3}(E)(?=[NSns])", "M"),
)
PLAIN_PARTICIPLES = rules((r"[EG](?<!B.)", "M"))
COORDINATION = rules(
    (r"M((?:,M){0,8},?C|,)(?=A?M{1,4}[NSns])", "M"),
    (r"M(C)(?=N[MN]{0,4}[NSns])", "M"),
    # soil, rock or concrete materials: bare nouns that share a plural head
    (r"[DP|VM]([Nn](?:,[Nn]){0,8},?C)(?=[MNn][Ss]|[Nn]{2}[Ss])", "M"),
    (r"[DP|V]([Nn]C)(?=[Nn]{2}[^NnSs])", "M"),
    (r"0((?:,0){0,8},?[C+])(?=0)", "0"),
)
FINISH = rules(
    (r"Q(?=[DQ]?A?[MNSns0])", "D"),
    (r"Q", "R"),
    (r"A(?<![BV]A)(?=A?M)", "M"),
    (r"A(?=A?0)", "M"),
    (r"A(?<=DA)(?=N)", "M"),
    (r"DM{0,4}(M)(?=[PVB|])", "N"),
)
PHRASES = {
    "compounds": re.compile(r"[D']{0,2}+[MNn0]*[NSns0]|R|[D']{0,2}+M++(?P<none>)"),
    "modifiers": re.compile(r"[D']{0,2}+[MN0]*[NSns0]|R|[D']{0,2}+M++(?P<none>)"),
}


def phrases(codes: str, settings: Settings) -> Iterator[tuple[int, int]]:
    """A run of premodifiers with no head is matched too, and passed over, so that time stays linear."""
    codes = rewrite(rewrite(codes, START), PARTICIPLES if settings.participles else PLAIN_PARTICIPLES)
    codes = rewrite(rewrite(codes, COORDINATION if settings.coordination else ()), FINISH)
    return (match.span() for match in PHRASES[settings.grammar].finditer(codes) if match.lastgroup is None)
