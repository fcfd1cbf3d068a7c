"""One input file's work in a batch, and the receipt that says it need not be done again."""

import glob
import gzip
import json
import os
import threading
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from typing import Any

from termkit.core.block import Block
from termkit.core.document import Record
from termkit.core.errors import TermkitError
from termkit.core.hashing import hash_text
from termkit.core.model import fingerprint
from termkit.core.output import PARTIAL, whole_file
from termkit.pipeline import current
from termkit.pipeline.chain import Chain
from termkit.pipeline.options import Step

STATE = ".termkit"
_chains: dict[str, Chain] = {}
_lock = threading.Lock()


@dataclass(frozen=True)
class Job:
    steps: list[Step]
    signature: str
    """Of termkit's version, the steps, and the contents of their models and dictionaries."""
    compress: bool

    def chain(self) -> Chain:
        """Loaded once in each process."""
        if self.signature not in _chains:
            _chains.clear()
            _chains[self.signature] = Chain(self.steps)
        return _chains[self.signature]


@dataclass
class Outcome:
    error: str | None = None
    skipped: bool = False
    documents: int = 0
    tokens: int = 0
    note: str | None = None


@dataclass(frozen=True)
class Task:
    job: Job
    input: str
    output: Path
    scan: bool = False
    """List the input's ids for --current, in place of annotating it."""
    superseded: frozenset[int] = field(default_factory=frozenset)
    """The places in the input of the records to leave out."""

    @property
    def state(self) -> Path:
        return self.output.parent / STATE

    @property
    def target(self) -> Path:
        return self.state / f"{self.output.name}.ids" if self.scan else self.output

    @property
    def _receipt(self) -> Path:
        return self.state / f"{self.target.name}.receipt"

    def _recipe(self) -> str:
        if self.scan:
            return json.dumps([self.job.steps[0].settings[name] for name in ("format", "encoding")])
        return f"{self.job.signature} {hash_text(str(sorted(self.superseded))):016x}"

    def _stamp(self) -> list[int]:
        status = os.stat(self.input)
        return [status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino]

    def is_done(self, by_content: bool = False) -> bool:
        """An input that was only touched or copied counts as the same, but that takes reading it."""
        with suppress(OSError, ValueError, LookupError, TypeError):
            receipt = json.loads(self._receipt.read_bytes())
            if (receipt["recipe"], receipt["size"]) == (self._recipe(), self.target.stat().st_size):
                return bool(
                    receipt["stamp"] == self._stamp() or (by_content and receipt["input"] == fingerprint(self.input))
                )
        return False

    def remove_partial_files(self) -> None:
        for name in (self.target.name, self._receipt.name):
            for path in self.state.glob(f".{glob.escape(name)}.{'?' * 8}{PARTIAL}"):
                path.unlink(missing_ok=True)

    def run(self) -> Outcome:
        """Safe to repeat, since Dask runs a task again when it loses the worker that held the result."""
        try:
            with _lock:  # a Dask worker may have threads, and the kernels keep caches
                return Outcome(skipped=True) if self.is_done(by_content=True) else self._write()
        except TermkitError as error:
            return Outcome(str(error) if error.file else f"{self.input}: {error}")
        except OSError as error:
            return Outcome(f"{error.filename or self.input}: {error.strerror}")
        except MemoryError:
            return Outcome(f"{self.input}: out of memory")

    def _write(self) -> Outcome:
        receipt: dict[str, Any] = {"recipe": self._recipe(), "stamp": self._stamp(), "input": fingerprint(self.input)}
        if "sha256" not in receipt["input"]:
            raise TermkitError("batch reads files, not folders or pipes", self.input)
        outcome = Outcome()
        with whole_file(self.target, self.state) as file:
            if self.scan:
                file.write(current.scan(self.input, self.job.steps[0].settings))
            elif self.job.compress:
                with gzip.GzipFile("", "wb", 4, file, mtime=0) as compressed:
                    compressed.writelines(self._chunks(outcome))
            else:
                file.writelines(self._chunks(outcome))
            self._receipt.unlink(missing_ok=True)
        with whole_file(self._receipt) as file:
            file.write(json.dumps(receipt | {"size": self.target.stat().st_size}).encode())
        return outcome

    def _chunks(self, outcome: Outcome) -> Iterator[bytes]:
        chain = self.job.chain()
        gold = chain.first.gold if chain.first else None
        if gold:
            gold.annotations = gold.fitting = gold.placed = 0

        def keep(records: Iterator[Record]) -> Iterator[Record]:
            places = count()
            return (record for record in records if next(places) not in self.superseded)

        def counted() -> Iterator[Block]:
            for block in chain.blocks([self.input], keep):
                outcome.tokens += len(block)
                outcome.documents += sum(1 for _ in block.document_marks())
                yield block

        yield from chain.output(counted())
        outcome.note = f"{self.input}: {gold}" if gold else None
