import gzip
import json
import os
import resource
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from helpers import SAMPLE, TERMKIT, article, article_set, call, deletion, fails, pipe, run, write

WHOLE = "tokenize | tag | chunk -m cdr -m genia | normalize | convert --to jsonl"
SHORT = "tokenize | tag"


def abstracts(count, first=0):
    title, _, text = SAMPLE.read_text().splitlines()
    return article_set(
        *(article(n, f"{n} {title}", f"<AbstractText>{text}</AbstractText>") for n in range(first, first + count))
    )


def batch(folder, *arguments, pipeline=SHORT, status=0, **options):
    result = call("batch", "--pipeline", pipeline, "--out", folder, *arguments, **options)
    assert result.returncode == status and not result.stdout, result.stderr.decode()
    return result.stderr.decode()


def outputs(folder):
    assert not list(folder.rglob("*.partial"))
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


@pytest.fixture
def inputs(tmp_path):
    return [write(tmp_path / "in" / f"{n}.xml.gz", gzip.compress(abstracts(120, 1000 * n).encode())) for n in range(3)]


@pytest.mark.parametrize("pipeline", [WHOLE, "tokenize | snp | convert --scheme IOBES"])
def test_the_output_is_the_shell_pipelines(inputs, tmp_path, pipeline):
    long_text = write(tmp_path / "in" / "3.txt", SAMPLE.read_text() * 1200)
    expected = [
        pipe(pipeline, path.read_bytes()).replace('"stdin"', '"3"').replace("= stdin", "= 3").encode()
        for path in [*inputs, long_text]
    ]
    for jobs in (1, 3):
        batch(tmp_path / str(jobs), "-j", jobs, *inputs, long_text, pipeline=pipeline)
        assert [data for _, data in sorted(outputs(tmp_path / str(jobs)).items())] == expected


def test_gzip_and_names_that_collide(tmp_path):
    files = [write(tmp_path / folder / "a.txt", f"Cells of {folder}.") for folder in "xy"]
    batch(tmp_path / "out", "--gzip", *files)
    first = outputs(tmp_path / "out")
    assert sorted(gzip.decompress(data).decode() for data in first.values()) == [
        run("tag", input=run("tokenize", path)) for path in files
    ]
    assert "0 done, 2 already" in batch(tmp_path / "out", "--gzip", *reversed(files))


def test_an_input_is_never_overwritten(tmp_path):
    path = write(tmp_path / "a.tsv", "101\tA title\tSome text.\n")
    batch(tmp_path, path)
    assert path.read_text().startswith("101") and len(outputs(tmp_path)) == 2


def test_a_second_run_does_only_what_changed(inputs, tmp_path):
    out, names = tmp_path / "out", write(tmp_path / "my names|1.tsv", "monocytes\tX:1\n")
    pipeline = f"tokenize --dictionary '{names}'"
    assert "3 done" in batch(out, *inputs, pipeline=pipeline)
    inputs[2].touch()
    assert "0 done, 3 already" in batch(out, *inputs, pipeline=pipeline)
    (out / "0.tsv").unlink()
    write(inputs[1], abstracts(1))
    assert "2 done, 1 already" in batch(out, *inputs, pipeline=pipeline)
    write(names, "monocytes\tX:2\n")
    assert "3 done" in batch(out, *inputs, pipeline=pipeline)
    assert "3 done" in batch(out, *inputs, pipeline=f"{pipeline} | tag")


def test_a_bad_file_is_reported_and_the_rest_go_on(inputs, tmp_path):
    write(inputs[0], inputs[0].read_bytes()[:-50])
    report = batch(tmp_path / "out", *inputs, tmp_path / "absent", status=1)
    assert (
        str(inputs[0]) in report
        and "absent: No such file" in report
        and "2 done, 0 already up to date, 2 failed" in report
    )
    assert sorted(outputs(tmp_path / "out")) == ["1.tsv", "2.tsv"]


def test_a_full_disk(inputs, tmp_path):
    small = write(tmp_path / "small.txt", "Cells died.")
    report = batch(
        tmp_path / "out",
        inputs[0],
        small,
        status=1,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (9999, 9999)),
    )
    assert "cannot write" in report and list(outputs(tmp_path / "out")) == ["small.tsv"]


def test_no_shell_sees_the_pipeline(inputs, tmp_path):
    for pipeline in (
        f"tokenize; touch {tmp_path}/x",
        f"tokenize $(touch {tmp_path}/x)",
        "tag | tokenize",
        "tokenize |",
        "tokenize --nope",
    ):
        fails("batch", "--pipeline", pipeline, "--out", tmp_path / "out", *inputs, status=2)
    assert not (tmp_path / "x").exists()


def test_shards(inputs, tmp_path):
    batch(tmp_path / "out", "--shard", "2/2", *inputs)
    assert list(outputs(tmp_path / "out")) == ["1.tsv"]
    assert "2 done" in batch(tmp_path / "out", "--shard", "1/2", *inputs)
    fails("batch", "--pipeline", SHORT, "--out", tmp_path, "--shard", "0/2", *inputs, status=2)


def test_only_current_records(tmp_path):
    base = write(tmp_path / "base.xml", article_set(*(article(n, "Old") for n in range(1, 5))))
    update = write(tmp_path / "update.xml", article_set(article(1, "New"), article(3, "New", version=2), deletion(2)))
    later = write(tmp_path / "later.xml", article_set(deletion(3, version=2)))

    def current(*files):
        batch(tmp_path / "out", "--current", *files, pipeline="tokenize | convert --to jsonl")
        lines = b"".join(outputs(tmp_path / "out").values()).splitlines()
        return sorted((document["id"], document["text"]) for document in map(json.loads, lines))

    assert current(base, update) == [("1", "New"), ("3.2", "New"), ("4", "Old")]
    assert current(base, update, later) == [("1", "New"), ("3", "Old"), ("4", "Old")]


@pytest.fixture
def large(tmp_path):
    return [write(tmp_path / "large" / f"{n}.xml", abstracts(3000, 10_000 * n)) for n in range(4)]


def start(out, files, *options):
    """A batch that is in the middle of a file."""
    command = [TERMKIT, "batch", "--pipeline", SHORT, "--out", out, *options, *files]
    process = subprocess.Popen(
        command,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job's children ignore it
    )
    while not any(
        path.name[1].isdigit() and ".tsv." in path.name and "input" not in path.name
        for path in out.glob(".termkit/.*.partial")
    ):
        assert process.poll() is None, process.stderr.read()
        time.sleep(0.005)
    return process


def complete(out, large):
    return outputs(out) == {f"{path.stem}.tsv": pipe(SHORT, path.read_bytes()).encode() for path in large}


@pytest.mark.skipif(sys.platform != "linux", reason="finds the workers in /proc")
def test_a_killed_worker(large, tmp_path):
    with start(tmp_path / "out", large, "-j", "2") as process:
        os.kill(int(Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()[0]), signal.SIGKILL)
        assert process.wait() == 0
    assert complete(tmp_path / "out", large)


@pytest.mark.parametrize(("jobs", "number"), [("1", signal.SIGINT), ("2", signal.SIGINT), ("2", signal.SIGTERM)])
def test_an_interruption_leaves_no_partial_output(large, tmp_path, jobs, number):
    with start(tmp_path / "out", large, "-j", jobs) as process:
        os.killpg(process.pid, number)
        assert process.wait() == 128 + number and b"Traceback" not in process.stderr.read()
    assert len(outputs(tmp_path / "out")) < 4
    batch(tmp_path / "out", *large)
    assert complete(tmp_path / "out", large)


def test_a_dask_cluster_that_loses_a_worker(large, tmp_path):
    dask, address = str(Path(TERMKIT).with_name("dask")), str(tmp_path / "scheduler.json")
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0", "--scheduler-file", address]
    commands = [[dask, "scheduler", "--port", "0", *local]] + [
        [dask, "worker", "--no-nanny", "--nthreads", "1", *local]
    ] * 2
    processes = [subprocess.Popen(command, stderr=subprocess.PIPE, cwd=tmp_path) for command in commands]
    try:
        for worker in processes[1:]:
            assert any(b"Registered to" in line for line in worker.stderr)
        with start(tmp_path / "out", large, "--scheduler-file", address) as process:
            processes[1].kill()
            assert process.wait(300) == 0, process.stderr.read()
        assert complete(tmp_path / "out", large)
        bad = write(tmp_path / "bad.xml", "<PubmedArticleSet><")
        report = batch(
            tmp_path / "out", "--scheduler", json.loads(Path(address).read_text())["address"], bad, *large, status=1
        )
        assert "bad.xml:1" in report and "4 already up to date, 1 failed" in report
    finally:
        for process in processes:
            process.kill()
            process.communicate()
    assert "no such file" in fails(
        "batch", "--pipeline", SHORT, "--out", tmp_path / "new", "--scheduler-file", tmp_path / "none", *large
    )
