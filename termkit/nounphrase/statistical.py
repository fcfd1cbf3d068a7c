"""The statistical method: first the verbs, then the heads and premodifiers, from words alone.

Until they are resolved into grammar.py's letters, words have these, and the closed classes of lexicon.py:

U, V, v  a base form that is mostly a noun, mostly a verb, or only a verb
Y, Z, z  the same, with -s
E, e     a past form that premodifies often, or seldom
I, G, g  an -ing form that is a noun, a premodifier, or a verb
K, j     an adjective that is often a head too, or that seldom premodifies
"""

import re

from termkit.core.block import Block
from termkit.core.hashing import KeyTable
from termkit.core.memo import Memo
from termkit.core.model import Model
from termkit.nounphrase import counts
from termkit.nounphrase.grammar import Settings, rewrite, rules
from termkit.nounphrase.lexicon import CLOSED, Open, plain_word
from termkit.nounphrase.units import Units

NOUN, PLURAL, ADJECTIVE, ADVERB, VERB, THIRD, PAST, PARTICIPLE, ING = map(int, Open)
NUMBER = re.compile(r"[-+~<>]?[\d.,/:-]*\d|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|twenty")
VERBAL_PREFIXES = ("up", "down", "co", "re", "over", "cross", "pre", "trans")
# The paper's class A: a candidate with an auxiliary is a verb. So is one that its neighbours leave no doubt of.
SURE_VERBS = rules(
    (r"m[xa]{0,3}([UVKNMj])", "v"),
    (r"b[xa]{0,3}([EeGg])(?![NSnsUY])", "v"),
    (r"b[xa]{0,3}([eg])", "v"),
    (r"o[xa]?([Vv])", "v"),
    (r"[rw][xa]{0,2}([UVYZEe])", "v"),
    (r"[UVYZ](?<![dMq].)(?=[dq])", "v"),
    (r"[VZ](?<![dMpq'].)(?=[trw])", "v"),
    (r"U(?<=[Ss]U)(?=[MNE0])", "v"),
    (r"t(?<=[NSnsUYKI,]t)[xa]?([VZ])", "v"),
    (r"[VZ](?<=[xac].)", "v"),
    (r"V(?<=[SsY]V)", "v"),
    (r"Z(?<=[NnU)]Z)(?![pbmv|,.c])", "v"),
    (r"Z(?<=[NnU)]Z)(?=p)", "v"),
    (r"U(?<=oU)(?=M)", "v"),
    (r"t(?<=[SsY]t)(U)", "v"),
    (r"z", "v"),
)
CLAUSE = re.compile(r"[^|tw;]+")
CANDIDATE = re.compile(r"(?<=[NSnsUYKI)xa0,q])[VZEeUY]")
RESOLVE = rules(
    (r"t(?<=[NSnsUYKI,)]t)(?=[xa]?[vbmEe])", "r"),
    (r"t(?=p)(?<![vE]t)", "r"),
    (r"t(?<=[p|]t)(?=[NnUM])", "d"),
    (r"K(?=[MNSnsUYKIVZ0]|[c,][MK])", "M"),
    (r"K(?<=[bxa]K)", "."),
    (r"j(?<=[dMq]j)", "M"),
    (r"j(?=[NSnsUYMKI])", "M"),
    (r"G(?<![NSnsUY,].)(?=[NSnsUYM])", "M"),
    (r"I(?=[dq])", "G"),
    (r"I(?<=[Ssb,]I)", "G"),
    (r"e(?<=[vpgG|]e)(?=[MNSnsUY])", "E"),
    (r"v(?<=[dM']v)(?=[pb|.,])", "N"),
)
LETTERS = str.maketrans("dqrwpocbmvxaUVYZKIjteg;", "DQRRPTCBVV.ANNSSNN.PEG.")


class Statistics:
    def __init__(self, stored: Model, settings: Settings) -> None:
        keys, self.table, self.lexicon = counts.read(stored)
        self.rows, self.settings = KeyTable(keys), settings
        totals = self.table.sum(axis=0).tolist()
        self.index_share = totals[counts.IN_INDEX] / max(totals[counts.IN_ABSTRACTS], 1)
        self._codes, self._ratios = Memo(self._code), Memo(self.ratio)

    def _counts(self, word: str) -> list[int]:
        row = self.rows.find(word)
        return list(self.table[row].tolist()) if row >= 0 else [0] * 7

    def ratio(self, word: str) -> float:
        """The abstract-index ratio, scaled so that the average word has 1. Verbs are seldom in index terms.

        Few abstracts have index terms, so it is smoothed towards what the word's contexts suggest.
        """
        *_, nominal, verbal, in_abstracts, in_index = self._counts(word.lower().rpartition("-")[2])
        prior = (nominal + 0.5) / (nominal + 3 * verbal + 1)
        return (in_index + 10 * prior) / (in_abstracts * self.index_share * 0.2 + 10) if self.index_share else prior

    def _code(self, word: str) -> str:
        if code := CLOSED.get(word if len(word) == 1 or not word.istitle() else word.lower()):
            return code
        if NUMBER.fullmatch(word.lower()):
            return "0"
        if not any(map(str.isalnum, word)):
            return ";" if word in ";:" else "."
        if plain := plain_word(word):
            return "N" if len(plain) == 1 else self._of_word(plain)
        # A compound goes by its last part: CD28-mediated premodifies, and T-cells is a plural.
        *_, first, last = ["", *re.split(r"[-/ ]", word)]
        if not (first and last.isalpha() and last.islower() and len(last) > 2):
            return "M" if word[-1] in "+-" else "S" if re.search(r"[A-Z\d]s$|[a-z]{3}s$", word) else "N"
        code = self._of_word(last)
        if len(last) > 4 and last.endswith("ed"):
            code = code if code in "Ee" else "M"
        if first.lower() in VERBAL_PREFIXES and code in "vzVZEeGg":
            return code
        return "S" if code in "SsYZ" else "N" if code in "NnUVKI" else "M"

    def _of_word(self, word: str) -> str:
        classes = self.lexicon.of(word)
        total, head, after_the, nominal, verbal, _, _ = self._counts(word)
        # The modificant and premodifying degrees. A rare word starts from what its class suggests.
        modificant = (head + (0.6 if classes & ADJECTIVE == 0 else 0.1)) / (total + 2)
        premodifying = (after_the + 0.2) / (total + 2)
        is_noun, premodifies = (
            modificant >= self.settings.head_threshold,
            premodifying >= self.settings.modifier_threshold,
        )
        if classes & ING:
            if classes & NOUN and is_noun and verbal < 0.25 * head and self.ratio(word) > 0.45:
                return "I"
            return "G" if premodifies and nominal > 2 * verbal else "g"
        if classes & (PAST | PARTICIPLE) and not (classes & NOUN and classes & VERB and is_noun):
            return "E" if premodifies else "e"
        if classes & ADJECTIVE and not (classes & VERB and self.ratio(word) < 0.3):
            if classes & NOUN and modificant >= 6 * self.settings.head_threshold:
                return "K"
            return "j" if classes & ADVERB and not premodifies else "M" if premodifies else "j"
        if classes & (VERB | THIRD):
            kinds = "UVv" if classes & VERB else "YZz"
            return kinds[2] if not (classes & (NOUN | PLURAL) and is_noun) else kinds[self.ratio(word) < 0.3]
        if classes & ADVERB and not (classes & NOUN and premodifies):
            return "a"
        if not is_noun:
            return "M"
        code = "N" if classes & NOUN else "S"
        return code if premodifies else code.lower()

    def codes(self, block: Block, units: Units) -> list[str]:
        codes = list(map(self._codes.__getitem__, units.words))
        for start in units.bounds[:-1]:
            if units.words[start] == "A":
                codes[start] = "d"
        return codes

    def resolve(self, codes: str, words: list[str]) -> str:
        """`words` lines up with `codes`."""

        def with_verb(clause: re.Match[str]) -> str:
            # With no sure verb, the candidate of the least ratio is the clause's verb, if it can be one at all.
            text = clause[0]
            if "v" in text or "b" in text or "m" in text:
                return text
            found = [(self._ratios[words[clause.start() + m.start()]], m.start()) for m in CANDIDATE.finditer(text)]
            ratio, at = min(found, default=(1.0, 0))
            return f"{text[:at]}v{text[at + 1 :]}" if ratio < 0.5 else text

        return rewrite(CLAUSE.sub(with_verb, rewrite(codes, SURE_VERBS)), RESOLVE).translate(LETTERS)
