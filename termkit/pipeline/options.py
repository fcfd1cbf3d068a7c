"""Each filter's options, declared once for the command line, for `batch` and for the Python API."""

import getopt
import math
import shlex
from typing import Any, NamedTuple

from termkit.core.encoding import is_encoding
from termkit.core.errors import UsageError, quoted

TEXT_FORMATS = ("pubmed", "nbib", "pubtator", "bioc", "brat", "jsonl", "irex", "knp", "tsv", "lines", "text")
OUTPUT_FORMATS = ("terms", "jsonl", "pubtator", "bioc", "brat", "irex", "conllu", "yamcha", "deleted")
SCHEME_NAMES = ("IOB1", "IOB2", "IOE1", "IOE2", "IOBES", "SE")


class Option(NamedTuple):
    flags: str
    name: str
    help: str
    metavar: str = ""
    """Empty for a switch, unless there are choices."""
    default: Any = None
    choices: tuple[str, ...] = ()
    many: bool = False

    @property
    def is_switch(self) -> bool:
        return not self.metavar and not self.choices

    def read(self, text: str) -> Any:
        """One value, checked."""
        flag = self.flags.split()[-1]
        if self.choices:
            choice = next((choice for choice in self.choices if choice.lower() == text.lower()), None)
            if choice is None:
                raise UsageError(f"{flag} takes one of {', '.join(self.choices)}, not {quoted(text)}")
            return "IOBES" if choice == "SE" else choice
        if self.metavar == "NUMBER":
            try:
                number = float(text)
            except ValueError:
                number = math.nan
            if not 0 <= number <= 1:
                raise UsageError(f"{flag} takes a number from 0 to 1, not {quoted(text)}")
            return number
        if self.metavar == "COLUMN" and text.split() != [text]:
            raise UsageError(f"{flag} takes a column name, with no spaces")
        if self.metavar == "ENCODING" and not is_encoding(text):
            raise UsageError(f"{flag}: {quoted(text)} is not an encoding; try cp1252 or shift_jis")
        return text


def model(default: str) -> Option:
    return Option("-m --model", "model", "A model file, or a bundled model's name.", "MODEL", default)


def column(default: str) -> Option:
    return Option("--column", "column", "The name of the new column.", "COLUMN", default)


ENCODING = Option("--encoding", "encoding", "The encoding of input that is not UTF-8.", "ENCODING")
FROM = Option("--from", "format", "The input's format; by default it is recognised.", choices=TEXT_FORMATS)
FROM_JAPANESE = FROM._replace(choices=(*TEXT_FORMATS, "mecab", "chasen", "columns"))
DICTIONARY = Option(
    "--dictionary",
    "dictionaries",
    "Names and ids: HGNC, gene_info, OBO, MEDIC or name<TAB>id. May repeat.",
    "FILE",
    many=True,
)
GOLD = Option("--gold", "gold", "Carry the input's own annotations into GOLD.")
SCORES = Option("--scores", "scores", "Add a column for each tag, with its score.")
TERMS = Option("--terms", "terms", "The column of terms; by default TERM, NE, NP or GOLD.", "COLUMN")
SCHEME = Option("--scheme", "scheme", "Rewrite chunk tags in this scheme.", choices=SCHEME_NAMES)
NORMALIZE = (
    Option(
        "-m --model",
        "models",
        "Variant or phrase models to use in place of the bundled ones. May repeat.",
        "MODEL",
        many=True,
    ),
    Option("--derivation", "derivation", "Also take nouns back to their verbs and adjectives."),
)
SNP = (
    model("snp"),
    Option(
        "--method",
        "method",
        "Statistics need only words; rules need POS.",
        default="statistical",
        choices=("statistical", "rules"),
    ),
    Option(
        "--grammar",
        "grammar",
        "M* N (modifiers), or (M+N)* N (compounds).",
        default="compounds",
        choices=("modifiers", "compounds"),
    ),
    Option("--head-threshold", "head_threshold", "The least modificant degree of a noun.", "NUMBER", 0.05),
    Option(
        "--modifier-threshold", "modifier_threshold", "The least premodifying degree of a premodifier.", "NUMBER", 0.02
    ),
    Option("--no-coordination", "no_coordination", "Do not join coordinated premodifiers."),
    Option("--no-participles", "no_participles", "Do not tell participles from premodifiers by their context."),
)
FILTERS: dict[str, tuple[Option, ...]] = {
    "tokenize": (
        model("tokenizer"),
        FROM,
        DICTIONARY,
        Option("--pos", "pos", "Add the analyser's own POS."),
        GOLD,
        ENCODING,
    ),
    "tag": (model("tagger"), column("POS"), SCORES, ENCODING),
    "chunk": (
        Option(
            "-m --model", "models", "A model file, or genia, cdr or gene. May repeat.", "MODEL", ("genia",), many=True
        ),
        column("TERM"),
        SCORES,
        ENCODING,
    ),
    "normalize": (*NORMALIZE, DICTIONARY, TERMS, ENCODING),
    "snp": (*SNP, column("NP"), ENCODING),
    "ner-ja": (model("ner-ja"), FROM_JAPANESE, GOLD, ENCODING),
    "augment": (Option("-m --model", "model", "The table that `augment train` wrote.", "TABLE"), ENCODING),
    "convert": (
        Option("--to", "format", "The format to write; by default, columns.", choices=OUTPUT_FORMATS),
        SCHEME,
        TERMS,
        ENCODING,
    ),
}


class Step(NamedTuple):
    command: str
    settings: dict[str, Any]


def parse_pipeline(text: str) -> list[Step]:
    """Read `tokenize | tag | chunk -m cdr`. Quotes work as in a shell, and nothing else of a shell does."""
    steps = []
    for part in _split_at_bars(text):
        try:
            words = shlex.split(part)
        except ValueError as error:
            raise UsageError(f"the pipeline's quotes are wrong: {error}") from None
        command, *arguments = (words[1:] if words[:1] == ["termkit"] else words) or [""]
        if command not in FILTERS:
            raise UsageError(f"{quoted(command)} is not a filter; a pipeline joins {', '.join(FILTERS)} with |")
        steps.append(_parse_step(command, arguments[1:] if arguments[:1] == ["apply"] else arguments))
    return steps


def _split_at_bars(text: str) -> list[str]:
    parts, quote, escaped = [""], "", False
    for character in text:
        if character == "|" and not quote and not escaped:
            parts.append("")
            continue
        if character in "'\"" and quote in ("", character) and not escaped:
            quote = "" if quote else character
        escaped = character == "\\" and not escaped and quote != "'"
        parts[-1] += character
    return parts


def _parse_step(command: str, arguments: list[str]) -> Step:
    options = {flag: option for option in FILTERS[command] for flag in option.flags.split()}
    short = "".join(f"{flag[1]}:" for flag in options if flag[1] != "-")
    long = [flag[2:] + ("" if option.is_switch else "=") for flag, option in options.items() if flag[1] == "-"]
    try:
        given, rest = getopt.gnu_getopt(arguments, short, long)
    except getopt.GetoptError as error:
        raise UsageError(f"in the pipeline's {command}: {error}") from None
    if rest:
        raise UsageError(f"in the pipeline's {command}: {quoted(rest[0])} is no option; name input files outside it")
    settings: dict[str, Any] = {}
    for option in FILTERS[command]:
        values = [option.read(value) for flag, value in given if options[flag] is option]
        if option.is_switch:
            settings[option.name] = bool(values)
        elif option.many:
            settings[option.name] = tuple(values or option.default or ())
        else:
            settings[option.name] = values[-1] if values else option.default
    return Step(command, settings)
