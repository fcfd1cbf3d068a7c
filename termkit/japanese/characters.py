"""Japanese characters: folding their widths, and the paper's character types (table 2)."""

import re
import unicodedata
from itertools import groupby

# IPADIC has Latin letters and signs in full width. Digits go to half width, where MeCab keeps a number whole.
WIDTHS = {
    **{code: code + 0xFEE0 for code in range(0x21, 0x7F) if not chr(code).isdigit()},
    **{code + 0xFEE0: code for code in range(ord("0"), ord("9") + 1)},
    **{code: ord(unicodedata.normalize("NFKC", chr(code))) for code in range(0xFF61, 0xFF9E)},
    **{code: ord(" ") for code in range(0x3001) if chr(code).isspace()},
    0xFF9E: 0x309B,
    0xFF9F: 0x309C,
    0xA5: 0xFFE5,
    0xA3: 0xFFE1,
    0xA2: 0xFFE0,
    0x301C: 0xFF5E,
    0x2212: 0xFF0D,
    0xD0: 0x110,  # IPADIC takes Ð for a space, and MeCab would drop it
    0: 0x3013,
}
VOICED = re.compile("[ｦ-ﾝぁ-ヺ][ﾞﾟ\u3099\u309a]")
UNIT = re.compile("[ｳｶ-ﾄﾊ-ﾎうか-とは-ほウカ-トハ-ホ][ﾞ\u3099]|[ﾊ-ﾎは-ほハ-ホ][ﾟ\u309a]|.", re.DOTALL)
NUMERALS = "〇一二三四五六七八九"
NUMBER_RANGES = (12, 24, 100, 2000)


def units(text: str) -> list[str]:
    """The characters, with a kana and its separate voicing mark as one."""
    return UNIT.findall(text) if VOICED.search(text) else list(text)


def fold(text: str) -> str:
    """One character for each unit, the same for its full-width and half-width forms."""
    if VOICED.search(text):
        text = "".join(unit if len(unit) == 1 else unicodedata.normalize("NFKC", unit)[0] for unit in units(text))
    return text.translate(WIDTHS)


def character_type(character: str) -> str:
    if "ぁ" <= character <= "ゟ":
        return "hiragana"
    if "ァ" <= character <= "ヿ" and character != "・":
        return "katakana"
    if character.isdigit() or character in NUMERALS:
        return "digit"
    if character.isalpha():
        return "upper" if character.isupper() else "lower" if character.islower() else "kanji"
    return "other"


def word_type(word: str) -> str:
    """A number's range; else the types in order, with + for a run: 食べる is kanji-hiragana+."""
    if all(character in "0123456789" + NUMERALS for character in word):
        value = int("".join(str(NUMERALS.index(c)) if c in NUMERALS else c for c in word[:9]))
        return next((f"N<={most}" for most in NUMBER_RANGES if value <= most), f"N>{NUMBER_RANGES[-1]}")
    return "-".join(kind + "+" * (len(list(run)) > 1) for kind, run in groupby(map(character_type, word)))
