"""Terms for the eye, in a terminal."""

from collections.abc import Iterable, Iterator

from termkit.core.errors import visible
from termkit.formats.highlight import Page, colour

COLOURS = ("34", "32", "36", "35", "33", "96", "31", "95")


def write(pages: Iterable[Page], coloured: bool) -> Iterator[str]:
    """With no colour a term is `[text](class)` and a missed gold term `{text}(missed class)`."""

    def styled(text: str, *codes: str) -> str:
        return f"\x1b[{';'.join(codes)}m{visible(text)}\x1b[0m" if coloured and codes else visible(text)

    for page in pages:
        parts = [styled(f"# {page.id}", "1"), "\n"]
        for _, stretches in page.paragraphs:
            line = []
            for text, term, is_false, missed, end in stretches:
                start = end - len(text)
                line += ["{"] if missed and missed.start == start and not coloured else []
                line += ["["] if term and term.start == start and not coloured else []
                line.append(
                    styled(text, *(["1", COLOURS[colour(term.type)]] if term else []), *(["4"] if missed else []))
                )
                if term and term.end == end:
                    label = " ".join(filter(None, ["false" * is_false, term.type, *term.ids]))
                    line.append(styled(f"{'' if coloured else ']'}({label})", "2"))
                if missed and missed.end == end:
                    line.append(styled(f"{'' if coloured else '}'}(missed {missed.type})", "2"))
            parts += ["".join(line).rstrip(), "\n"]
        yield "".join(parts) + "\n"
