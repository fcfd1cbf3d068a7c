"""Terms for the eye, as one HTML page that loads nothing and runs nothing."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from html import escape

from termkit.core.document import ABSTRACT, TITLE
from termkit.core.errors import visible
from termkit.formats.highlight import Page, Stretch, colour

COLOURS = ("cfe3ff", "cdeccd", "c6eeee", "e6d5fa", "fdeeb3", "ffd9b8", "ffd0d6", "e2e2d2")
HEAD = f"""<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>termkit</title><style>
body {{ display: flex; flex-direction: column; max-width: 62em; margin: 0 auto; padding: 0 1.5em 2em;
  font: 16px/2 system-ui, sans-serif; color: #1b1b1f; background: #fff; overflow-wrap: anywhere }}
aside {{ order: -1; position: sticky; top: 0; padding: .7em 0; background: #fff; border-bottom: 1px solid #ccc }}
aside > * {{ margin-right: .6em; white-space: nowrap }}
h2 {{ margin: 1.2em 0 0; font-size: .85em; color: #555 }}
p {{ margin: .3em 0 }}
.title {{ font-weight: 600 }}
.section {{ margin-right: .6em; font-size: .8em; color: #555 }}
mark {{ padding: .15em .25em; border-radius: .3em; color: inherit; -webkit-box-decoration-break: clone }}
small {{ margin-left: .4em; font-size: .68em; font-weight: 400; color: #44444c; user-select: none }}
.false {{ outline: 2px dashed #c00020 }}
.missed {{ text-decoration: underline wavy #c00020; text-underline-offset: .3em }}
small.miss {{ color: #c00020 }}
{"".join(f".c{number} {{ background: #{shade} }} " for number, shade in enumerate(COLOURS))}
</style></head><body><main>
"""


def _text(text: str) -> str:
    return escape(visible(text))


def write(pages: Iterable[Page]) -> Iterator[str]:
    """The legend is known only at the end, so it is written last and placed first by the style sheet."""
    kinds: Counter[str] = Counter()
    false_hits = misses = count = 0
    has_gold = False
    for count, page in enumerate(pages, 1):
        stretches = [stretch for _, found in page.paragraphs for stretch in found]
        ending = [stretch for stretch in stretches if stretch.term and stretch.term.end == stretch.end]
        kinds.update(stretch.term.type for stretch in ending if stretch.term)
        false_hits += sum(stretch.is_false for stretch in ending)
        misses += sum(bool(stretch.missed and stretch.missed.end == stretch.end) for stretch in stretches)
        has_gold |= page.has_gold
        japanese = any(re.search("[\u3041-\u30ff]", stretch.text) for stretch in stretches)
        parts = [HEAD * (count == 1), f'<article lang="{"ja" if japanese else "en"}"><h2>{_text(page.id)}</h2>\n']
        for section, found in page.paragraphs:
            label = f'<span class="section">{_text(section)}</span>' * (section not in ("", TITLE, ABSTRACT))
            parts += ['<p class="title">' if section == TITLE else "<p>", label, *map(_stretch, found), "</p>\n"]
        yield "".join(parts) + "</article>\n"
    if count:
        legend = [
            f'<mark class="c{colour(kind)}">{_text(kind or "term")}<small>{n}</small></mark>'
            for kind, n in sorted(kinds.items())
        ]
        if has_gold:
            legend.append(f'<mark class="false c7">false hit<small>{false_hits}</small></mark>')
            legend.append(f'<span><span class="missed">missed</span><small>{misses}</small></span>')
        yield f'</main><aside aria-label="Legend" id="legend">{" ".join(legend) or "No terms."}</aside></body></html>\n'


def _stretch(stretch: Stretch) -> str:
    text, term, is_false, missed, end = stretch
    html = f'<span class="missed">{_text(text)}</span>' if missed else _text(text)
    if term and term.start == end - len(text):
        tip = "\n".join(filter(None, ["false hit" * is_false, term.type, term.name, *term.ids]))
        html = f'<mark class="c{colour(term.type)}{" false" * is_false}" title="{_text(tip)}">{html}'
    if term and term.end == end:
        shown = [
            term.type,
            term.name if term.name != term.text else None,
            " ".join(term.ids[:2]) + " …" * (len(term.ids) > 2),
        ]
        html += f"<small>{_text(' · '.join(filter(None, shown)))}</small></mark>"
    if missed and missed.end == end:
        html += f'<small class="miss">missed {_text(missed.type)}</small>'
    return html
