"""Many files through one pipeline: what is written where, and what is left to do."""

import json
import os
import re
import zipfile
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from termkit import __version__
from termkit.core.errors import UsageError
from termkit.core.hashing import hash_text
from termkit.core.model import BUNDLED, fingerprint
from termkit.core.output import make_folder, whole_file
from termkit.pipeline import current
from termkit.pipeline.chain import with_absolute_paths, with_files
from termkit.pipeline.options import Step
from termkit.pipeline.runners import Runner
from termkit.pipeline.tasks import STATE, Job, Task

EXTENSION = re.compile(r"(?<=.)(\.\w{1,8})?(\.gz|\.bz2|\.xz)?$")


def make_job(steps: Sequence[Step], compress: bool) -> Job:
    def content(name: str, bundled: bool) -> str:
        return name if bundled else fingerprint(name).get("sha256", name)

    # Some bundled models are used without being named. Their zip checksums stand for their contents.
    checksums = []
    for path in sorted(BUNDLED.glob("*.npz")):
        with zipfile.ZipFile(path) as archive:
            checksums += [member.CRC for member in archive.infolist()]
    described = json.dumps([__version__, with_files(steps, content), checksums], sort_keys=True)
    job = Job(with_absolute_paths(steps), f"{hash_text(described):016x}", compress)
    job.chain()  # a wrong model or dictionary fails once, here
    return job


def plan(job: Job, inputs: Sequence[str], folder: Path) -> list[Task]:
    from termkit.formats.writers import WRITERS

    make_folder(folder / STATE)
    format = job.chain().format
    suffix = (WRITERS[format][0] if format else ".tsv") + (".gz" if job.compress else "")
    paths = dict.fromkeys(map(os.path.abspath, inputs))
    return [Task(job, path, _claim(path, folder.absolute(), suffix)) for path in paths]


def _claim(path: str, folder: Path, suffix: str) -> Path:
    """The first input to ask for a name keeps it, in this run and in later ones. Others get a longer name."""
    stem = EXTENSION.sub("", os.path.basename(path), count=1)
    output, claim = folder / f"{stem}{suffix}", folder / STATE / f"{stem}{suffix}.input"
    longer = folder / f"{stem}-{hash_text(path) >> 32:08x}{suffix}"
    if not os.path.exists(path) or (folder / STATE / f"{longer.name}.receipt").exists():
        return longer
    if not claim.exists():
        if output.exists() and not claim.exists():  # someone else's file, perhaps an input
            return longer
        draft = claim.with_name(f"{claim.name}.{os.urandom(4).hex()}")
        with whole_file(draft) as file:
            file.write(os.fsencode(path))
        try:
            with suppress(FileExistsError):
                os.link(draft, claim)  # atomic, for the shards of an array job
        except OSError:  # a file system with no links
            os.replace(draft, claim)
        draft.unlink(missing_ok=True)
    owner = os.fsdecode(claim.read_bytes())
    if owner != path and not os.path.exists(owner):  # the inputs have moved
        with whole_file(claim) as file:
            file.write(os.fsencode(owner := path))
    return output if owner == path else longer


def only_current(tasks: Sequence[Task], run: Runner) -> list[Task]:
    """Read every input's ids first. A file that cannot be read is passed over here, and reported when its
    turn comes; once it is mended, the outputs that it revises are made again."""
    if tasks[0].job.steps[0].command != "tokenize":
        raise UsageError("--current needs a pipeline that starts with tokenize")
    scans = [replace(task, scan=True) for task in tasks]
    failed = {scan.input for scan, outcome in run([scan for scan in scans if not scan.is_done()]) if outcome.error}
    places = current.superseded([b"" if scan.input in failed else scan.target.read_bytes() for scan in scans])
    return [replace(task, superseded=found) for task, found in zip(tasks, places, strict=True)]
