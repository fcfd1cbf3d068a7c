"""From a step's settings to the thing that runs. Each filter's code is imported only when it is used."""

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

from termkit.core import model
from termkit.core.block import Block, Stage
from termkit.core.cutting import cut
from termkit.core.document import Record
from termkit.core.errors import UsageError
from termkit.core.gold import GoldCount
from termkit.core.source import Source
from termkit.pipeline.options import Step

if TYPE_CHECKING:
    from termkit.formats.dictionary import Entry

Keep = Callable[[Iterator[Record]], Iterator[Record]]
Settings = dict[str, Any]


def entries(paths: Sequence[str], encoding: str | None) -> "list[Entry]":
    if not paths:
        return []
    from termkit.formats.dictionary import read_dictionaries

    return read_dictionaries(Source(path, encoding) for path in paths)


class Tokenize:
    """A first step: it makes blocks from raw text."""

    def __init__(self, settings: Settings) -> None:
        from termkit.morphology.tokenizer import KIND, Tokenizer

        names = entries(settings["dictionaries"], settings["encoding"])
        self.analyser = Tokenizer(model.load(settings["model"], KIND), names, settings["pos"])
        self.format, self.gold = settings["format"], GoldCount() if settings["gold"] else None

    def read(self, source: Source, keep: Keep) -> Iterator[Block]:
        from termkit.formats.records import read_records

        return self.cut(keep(read_records(source, self.format)), source.name)

    def cut(self, records: Iterator[Record], name: str | None) -> Iterator[Block]:
        return cut(records, self.analyser, name, self.gold)


class NerJa:
    """A first step: it makes blocks from raw text, or from another analyser's words."""

    def __init__(self, settings: Settings) -> None:
        from termkit.japanese.reading import CharacterGold
        from termkit.japanese.recogniser import KIND, Recogniser

        self.recogniser = Recogniser(model.load(settings["model"], KIND))
        self.format, self.gold = settings["format"], CharacterGold() if settings["gold"] else None

    def read(self, source: Source, keep: Keep) -> Iterator[Block]:
        from termkit.japanese.reading import read_words

        return self.recogniser.annotate(read_words(source, self.format, self.gold, keep))

    def cut(self, records: Iterator[Record], name: str | None) -> Iterator[Block]:
        from termkit.japanese.reading import analyse_records

        return self.recogniser.annotate(analyse_records(records, name, self.gold))


def _tag(settings: Settings) -> Stage:
    from termkit.labeller.stages import TAGGER, LabelStage

    return LabelStage([model.load(settings["model"], TAGGER)], settings["column"], settings["scores"])


def _chunk(settings: Settings) -> Stage:
    from termkit.labeller.stages import CHUNKER, LabelStage

    models = [model.load(name, CHUNKER) for name in settings["models"]]
    return LabelStage(models, settings["column"], settings["scores"])


def _normalize(settings: Settings) -> Stage:
    from termkit.variants.normaliser import Normaliser
    from termkit.variants.stage import NormalizeStage

    normaliser = Normaliser.load(settings["models"], settings["derivation"])
    return NormalizeStage(normaliser, settings["terms"], entries(settings["dictionaries"], settings["encoding"]))


def _snp(settings: Settings) -> Stage:
    from termkit.nounphrase import grammar
    from termkit.nounphrase.stage import PhraseStage

    chosen = {name: settings[name] for name in ("grammar", "head_threshold", "modifier_threshold")}
    options = grammar.Settings(
        **chosen, coordination=not settings["no_coordination"], participles=not settings["no_participles"]
    )
    return PhraseStage(settings["method"], settings["model"], options, settings["column"])


def _augment(settings: Settings) -> Stage:
    from termkit.augment.table import KIND, InfoStage

    if not settings["model"]:
        raise UsageError("give the table that `augment train` wrote, with -m TABLE")
    return InfoStage(model.load(settings["model"], KIND))


FIRST_STEPS: dict[str, Callable[[Settings], Tokenize | NerJa]] = {"tokenize": Tokenize, "ner-ja": NerJa}
STAGES = {"tag": _tag, "chunk": _chunk, "normalize": _normalize, "snp": _snp, "augment": _augment}


def check_order(steps: Sequence[Step]) -> None:
    for place, (command, settings) in enumerate(steps):
        if command in FIRST_STEPS and place > 0:
            raise UsageError(f"{command} reads raw text, so it must come first in a pipeline")
        if command == "convert" and settings["format"] and place < len(steps) - 1:
            raise UsageError("convert --to must come last in a pipeline")
