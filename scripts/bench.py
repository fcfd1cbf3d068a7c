"""Speed and peak memory of every filter and of batch, beside the peers, in one run. `make bench` runs it.

Usage: python -m scripts.bench DATA FOLDER [filters] [japanese] [batch] [training] [scaling]
"""

import random
import shutil
import string
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

from scripts.markdown import row, table
from scripts.measure import Cost, measure

TERMKIT = str(Path(sys.executable).with_name("termkit"))
PEERS = [sys.executable, "-m", "scripts.peers"]
PIPELINE = "tokenize | tag | chunk | normalize"


def into(path: str, *command: str) -> Cost:
    with open(path, "wb") as file:
        return measure(command, file)


def count_tokens(path: str) -> int:
    with open(path, "rb") as file:
        return sum(b"\t" in line for line in file)


def filters(data: str, folder: str) -> None:
    steps = [
        ("tokenize", "tsv", "tokens"),
        ("tag", "tokens", "tags"),
        ("chunk", "tags", "terms"),
        ("normalize", "terms", "names"),
        ("snp", "tokens", "out"),
        ("convert --to terms", "names", "out"),
        ("convert --to jsonl", "names", "out"),
    ]
    peers = {
        "tokenize": ("spaCy", ["spacy_tokens", f"{folder}/sample.tsv"]),
        "tag": ("CRFsuite", ["crfsuite", f"{folder}/pos.crf", f"{folder}/sample.tokens"]),
        "chunk": ("CRFsuite", ["crfsuite", f"{folder}/terms.crf", f"{folder}/sample.tags"]),
    }
    table("Filter", "Tokens/s", "Start-up, s", "MB", "MB at 10x", "Beside", "Its tokens/s", "Ratio")
    seconds: dict[str, float] = {}
    for command, source, target in steps:
        costs = {
            size: min(
                into(f"{folder}/{size}.{target}", TERMKIT, *command.split(), f"{folder}/{size}.{source}")
                for _ in range(runs)
            )
            for size, runs in (("one", 5), ("sample", 3), ("all", 1))
        }
        tokens, seconds[command] = count_tokens(f"{folder}/sample.tokens"), costs["sample"].seconds
        name, other = "chunk", seconds.get("chunk", 0)
        if command in peers:
            name, other = peers[command][0], into(f"{folder}/peer.out", *PEERS, *peers[command][1]).seconds
        memory = [f"{costs[size].megabytes:.0f}" for size in ("sample", "all")]
        speeds = [f"{round(tokens / time, -3):,.0f}" for time in (seconds[command], other)]
        row(
            f"`{command}`",
            speeds[0],
            f"{costs['one'].seconds:.2f}",
            *memory,
            name,
            speeds[1],
            f"{other / seconds[command]:.1f}x",
        )
    print(f"\nThe sample has {tokens:,} tokens.")
    for path in Path(folder).glob("all.*"):
        if path.suffix != ".tsv":
            path.unlink()


def japanese(data: str, folder: str) -> None:
    text = f"{folder}/japanese.txt"
    characters = len(Path(text).read_text(encoding="utf-8"))
    start = min(measure([TERMKIT, "ner-ja", f"{folder}/one-japanese.txt"]) for _ in range(3))
    ours, peer = (measure([TERMKIT, "ner-ja", text]), measure([*PEERS, "crfsuite_ja", f"{folder}/japanese.crf", text]))
    table("Filter", "Characters/s", "Start-up, s", "MB", "CRFsuite's characters/s", "Ratio")
    speeds = [f"{round(characters / cost.seconds, -3):,.0f}" for cost in (ours, peer)]
    row(
        "`ner-ja`",
        speeds[0],
        f"{start.seconds:.2f}",
        f"{ours.megabytes:.0f}",
        speeds[1],
        f"{peer.seconds / ours.seconds:.1f}x",
    )


def run_batch(folder: str, jobs: int, *files: str) -> Cost:
    shutil.rmtree(f"{folder}/batch", ignore_errors=True)
    return measure([TERMKIT, "batch", "-j", str(jobs), "--pipeline", PIPELINE, "--out", f"{folder}/batch", *files])


def batch(data: str, folder: str) -> None:
    run = partial(run_batch, folder)
    xml, copy, sample = f"{folder}/baseline.xml.gz", f"{folder}/copy.xml.gz", f"{folder}/sample.tsv"
    shutil.copy(xml, copy)
    table(f"`batch` with `{PIPELINE.replace('|', chr(92) + '|')}`", "Seconds", "MB", "Beside", "Its seconds", "Ratio")
    ours = run(1, sample)
    peer = into(f"{folder}/peer.out", *PEERS, "spacy_tokens", sample, f"{folder}/pos.crf", f"{folder}/terms.crf")
    one, parse, two = run(1, xml), measure([*PEERS, "parse_xml", xml]), run(2, xml, copy)
    for what, cost, name, seconds, ratio in (
        (
            "The sample, `-j 1`",
            ours,
            "spaCy, and CRFsuite twice",
            peer.seconds,
            f"{peer.seconds / ours.seconds:.1f}x as fast",
        ),
        (
            "30,000 XML records, `-j 1`",
            one,
            "gunzip and lxml alone",
            parse.seconds,
            f"{one.seconds / parse.seconds:.1f}x as long",
        ),
        (
            "Two such files, `-j 2`",
            two,
            "twice the row above",
            2 * one.seconds,
            f"{2 * one.seconds / two.seconds:.2f}x as fast",
        ),
    ):
        row(what, f"{cost.seconds:.1f}", f"{cost.megabytes:.0f}", name, f"{seconds:.1f}", ratio)


def scaling(data: str, folder: str) -> None:
    prose = " ".join(line.split("\t")[2] for line in Path(folder, "sample.tsv").read_text("utf-8").split("\n") if line)
    plain, chance = [word for word in prose.split() if word.isalpha()], random.Random(0)
    fresh = ["".join(chance.choices(string.ascii_lowercase, k=9)) for _ in range(300_000)]
    cases: dict[str, Callable[[int], str]] = {
        "One document on one line": lambda size: " ".join(prose.split()[:size]),
        "One sentence": lambda size: " ".join(plain[:size]),
        "Words that never repeat": lambda size: ". The ".join(
            " ".join(fresh[at : at + 20]) for at in range(0, size, 20)
        ),
    }
    table("The whole pipeline in `batch`", "30,000 words", "300,000 words")
    for what, make in cases.items():
        costs = []
        for size in (30_000, 300_000):
            Path(folder, "scaling.txt").write_text(make(size), "utf-8")
            costs.append(run_batch(folder, 1, f"{folder}/scaling.txt"))
        row(what, *(f"{cost.seconds:.1f} s, {cost.megabytes:.0f} MB" for cost in costs))


def training(data: str, folder: str) -> None:
    corpus, model = f"{data}/en/jnlpba/train.tsv.gz", f"{folder}/trained"
    table("Training", "Seconds", "MB")
    for what, command in {
        "`chunk train` on JNLPBA": [TERMKIT, "chunk", "train", "-o", model, corpus],
        "CRFsuite on JNLPBA": [*PEERS, "train", "en", corpus, model],
        "`snp train` on 10 million words": [TERMKIT, "snp", "train", "-o", model, f"{folder}/all.tsv"],
    }.items():
        cost = measure(command)
        row(what, f"{cost.seconds:.0f}", f"{cost.megabytes:.0f}")


if __name__ == "__main__":
    # A child's peak memory starts at this process's, so the part that holds much text here comes last.
    for part in (filters, japanese, batch, training, scaling):
        if part.__name__ in sys.argv[3:] or not sys.argv[3:]:
            part(*sys.argv[1:3])
