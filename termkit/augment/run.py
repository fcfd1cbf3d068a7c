"""`augment train`: clusters, then the extractors, then the pass over unlabelled text.

Each step leaves its result in a folder beside the output, so that an interrupted run goes on from there.
"""

import json
import os
import shutil
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from termkit.augment import table
from termkit.augment.clusters import Sample
from termkit.augment.counts import Counts
from termkit.augment.ensemble import Ensemble, Kind, kind_name, kinds, split
from termkit.augment.languages import Batch, English, Japanese, read_labelled
from termkit.core import model
from termkit.core.errors import TermkitError
from termkit.core.hashing import hash_text
from termkit.core.model import Model, fingerprint
from termkit.core.output import make_folder
from termkit.core.parallel import fork_map
from termkit.core.progress import progress
from termkit.core.source import Source
from termkit.labeller.knowledge import Knowledge
from termkit.labeller.training import train

CHECKPOINT_SECONDS = 20
MOST_TAGS = 2_000


@dataclass
class Run:
    labelled: Sequence[str]
    unlabelled: Sequence[str]
    output: str
    format: str | None = None
    encoding: str | None = None
    clusters: bool = True
    jobs: int | None = None
    notify: Callable[[str], None] = lambda _: None

    def __post_init__(self) -> None:
        self.folder = Path(f"{self.output}.resume")
        self.files = [fingerprint(path) for path in (*self.labelled, *self.unlabelled)]
        self.repeatable = all("sha256" in file for file in self.files)  # a pipe can be read only once
        self.signature = (
            f"{hash_text(json.dumps([self.files, len(self.labelled), self.format, self.encoding, self.clusters])):016x}"
        )

    def table(self, method: str) -> Model:
        language = read_labelled([Source(path, self.encoding) for path in self.labelled], self.labelled[0])
        if len(set(language.corpus.answers)) * 2 > MOST_TAGS:
            raise TermkitError("there are too many tags for a table of word information", self.labelled[0])
        for path in self.unlabelled:
            if self.repeatable or (path != "-" and not os.path.exists(path)):
                next(language.batches(Source(path, self.encoding), self.format), None)  # fail before the long steps
        knowledge = Knowledge.from_model(self._step("clusters", lambda: self._cluster(language).to_model()))
        corpus, held_out = split(language.corpus)

        def extractor(kind: Kind) -> Model:
            return self._step(kind_name(kind), lambda: train(corpus, *language.recipe(kind, knowledge), self.jobs))

        models = {kind: extractor(kind) for kind in progress(kinds(corpus), "extractors")}
        ensemble = Ensemble(language.corpus, held_out, models.__getitem__)
        counts = self._count(language, ensemble)
        if not counts.words:
            self.clear()
            raise TermkitError("there is no unlabelled text", self.unlabelled[0])
        labelled = [file.get("sha256", file["name"]) for file in self.files[: len(self.labelled)]]
        card = {
            "language": language.name,
            "labelled": labelled,
            "best": ensemble.best,
            "held-out scores": ensemble.scores,
        }
        return table.build(counts, method, knowledge, card)

    def clear(self) -> None:
        """Remove what was kept for resuming, and nothing else."""
        if self.folder.is_dir():
            for path in self.folder.glob("step-*"):
                shutil.rmtree(path)
            if not any(self.folder.iterdir()):
                self.folder.rmdir()

    def _path(self, step: str) -> Path:
        return self.folder / f"step-{self.signature}" / f"{step}.npz"

    def _saved(self, step: str) -> Model | None:
        return model.load(str(self._path(step))) if self.repeatable and self._path(step).exists() else None

    def _save(self, step: str, result: Model) -> Model:
        if self.repeatable:
            make_folder(self._path(step).parent)
            Model({"kind": "checkpoint", **result.card}, result.arrays).save(self._path(step))
        return result

    def _step(self, step: str, work: Callable[[], Model]) -> Model:
        return self._saved(step) or self._save(step, work())

    def _batches(self, language: English | Japanese) -> Iterator[tuple[Batch, str]]:
        for path in self.unlabelled:
            source = Source(path, self.encoding)
            yield from ((batch, source.name) for batch in language.batches(source, self.format))

    def _cluster(self, language: English | Japanese) -> Knowledge:
        sample = Sample()
        if self.clusters and self.repeatable:
            for batch, name in progress(self._batches(language), "batches"):
                for block in language.words(batch, name):
                    sample.add(block, block.inputs(["FORM"])[0])
                if sample.is_full():
                    break
        return Knowledge(sample.clusters() if len(sample.text) >= language.least_for_clusters else None)

    def _count(self, language: English | Japanese, ensemble: Ensemble) -> Counts:
        def work(item: tuple[Batch, str]) -> Counts:
            counts = Counts(ensemble.tags, len(ensemble.labellers))
            for block in filter(len, language.words(*item)):
                counts.add(ensemble.count(language.complete(block)))
            counts.arrays()
            return counts

        total, done = Counts(ensemble.tags, len(ensemble.labellers)), 0
        if saved := self._saved("counts"):
            total, done = Counts.from_model(saved), saved.card["batches"]
            self.notify(f"resuming after {done} batches of unlabelled text")
        saved_at = time.monotonic() - CHECKPOINT_SECONDS
        for counts in progress(fork_map(work, islice(self._batches(language), done, None), self.jobs), "batches"):
            total.add(counts)
            done += 1
            if time.monotonic() - saved_at >= CHECKPOINT_SECONDS:
                state = total.to_model()
                self._save("counts", Model({**state.card, "batches": done}, state.arrays))
                saved_at = time.monotonic()
        return total
