"""Steps joined in one process. A filter in the shell is a chain of one step."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from termkit.core.block import Block, Stage, through
from termkit.core.source import Source
from termkit.core.stream import read_blocks, write_blocks
from termkit.pipeline.options import Step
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
