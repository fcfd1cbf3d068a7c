"""KNP's output and the Kyoto corpora: a morpheme a line, with <NE:class:string> on base phrases."""

import re
from collections.abc import Iterator

from termkit.core.document import Record, Term
from termkit.core.errors import quoted
from termkit.core.source import Source

PHRASE = re.compile(r"([*+]) (?:\d+ )?-?\d+[DPAI]")
ENTITY = re.compile(r'<NE:([^:<>]+):([^<>]+)>|<ne type="([^"]+)" target="([^"]+)"')
MORPHEME = re.compile(r"(\\ |[^ ]+) [^ ]")


def read(source: Source) -> Iterator[Record]:
    """Each sentence is a document."""
    text, id, count = "", "", 0
    entities: list[tuple[int, str, str, int]] = []
    phrase_starts: list[int] = []
    for number, line in source.lines():
        line = line.rstrip(" \t")
        if line == "EOS":
            count += 1
            yield _record(source, id or str(count), text, entities, [*phrase_starts, len(text)])
            text, id, entities, phrase_starts = "", "", [], []
        elif line.startswith("# ") and not text and not phrase_starts:
            id = match[1] if (match := re.match(r"# S-ID:(\S+)", line)) else id
        elif phrase := PHRASE.match(line):
            if phrase[1] == "+":
                phrase_starts.append(len(text))
                found = ENTITY.findall(line)
                entities += [(len(phrase_starts), a or c, b or d, number) for a, b, c, d in found]
        elif morpheme := MORPHEME.match(line):
            text += " " if morpheme[1] in ("\\ ", "\\␣") else morpheme[1]
        elif line:
            raise source.error(f"{quoted(line)} is not a line of KNP output", number)
    if text:
        yield _record(source, id or str(count + 1), text, entities, [*phrase_starts, len(text)])


def _record(source: Source, id: str, text: str, entities: list[tuple[int, str, str, int]], bounds: list[int]) -> Record:
    record = Record.plain(id, text)
    for phrase, kind, string, line in entities:
        # The tag stands on the phrase in which the entity ends.
        first, last = bounds[phrase - 1 : phrase + 1]
        start = text.find(string, max(0, first - len(string) + 1), last)
        if start < 0:
            start = text.find(string, first)
        if start < 0:
            raise source.error(f"the entity {quoted(string)} is not in its sentence", line)
        record.terms.append(Term(start, start + len(string), string, kind))
    return record
