"""Steps joined in one process. A filter in the shell is a chain of one step."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

from termkit.core.block import Block, Stage, through
from termkit.core.model import bundled_names
from termkit.core.source import Source
from termkit.core.stream import read_blocks, write_blocks
from termkit.pipeline.options import FILTERS, Step
from termkit.pipeline.stages import FIRST_STEPS, STAGES, Keep, check_order


class Chain:
    def __init__(self, steps: Sequence[Step]) -> None:
        check_order(steps)
        command, settings = steps[0]
        self.encoding: str | None = settings["encoding"]
        self.first = FIRST_STEPS[command](settings) if command in FIRST_STEPS else None
        self.stages: list[Stage] = []
        self.format: str | None = None
        self.terms: str | None = None
        for command, settings in steps[1:] if self.first else steps:
            if command != "convert":
                self.stages.append(STAGES[command](settings))
                continue
            self.format, self.terms = settings["format"], settings["terms"]
            if settings["scheme"]:
                from termkit.formats.writers import rewrite

                self.stages.append(partial(rewrite, column=self.terms, scheme=settings["scheme"]))

    def blocks(self, paths: Iterable[str], keep: Keep = iter) -> Iterator[Block]:
        """`keep` may drop documents before they are cut into tokens."""
        for path in paths:
            source = Source(path, self.encoding)
            yield from through(self.first.read(source, keep) if self.first else read_blocks([source]), self.stages)

    def output(self, blocks: Iterable[Block]) -> Iterator[bytes]:
        if self.format is None:
            return write_blocks(blocks)
        from termkit.formats.writers import WRITERS

        return (text.encode(errors="replace") for text in WRITERS[self.format][1](blocks, self.terms))


def with_files(steps: Sequence[Step], change: Callable[[str, bool], str]) -> list[Step]:
    """The steps with each file changed. `change` is also told whether the name is a bundled model's."""
    bundled, changed = bundled_names(), []
    for command, settings in steps:
        settings = dict(settings)
        for option in FILTERS[command]:
            if option.metavar in ("FILE", "MODEL", "TABLE") and (value := settings[option.name]):
                names = [
                    change(n, option.metavar != "FILE" and n in bundled) for n in (value if option.many else [value])
                ]
                settings[option.name] = tuple(names) if option.many else names[0]
        changed.append(Step(command, settings))
    return changed


def with_absolute_paths(steps: Sequence[Step]) -> list[Step]:
    """For another process, which may have another working folder."""
    return with_files(
        steps, lambda name, bundled: name if bundled or not os.path.exists(name) else os.path.abspath(name)
    )
