import io
import json
import zipfile

import numpy as np
import pytest
from helpers import FIXTURES, fails, run, write

from termkit.core import model

FROZEN = FIXTURES / "format-1"


@pytest.mark.parametrize("line", (FROZEN / "commands.tsv").read_text().splitlines())
def test_models_and_streams_of_format_1_still_work(line):
    expected, command = line.split("\t")
    assert run(*command.split(), cwd=FROZEN) == (FROZEN / expected).read_text()


def test_every_kind_of_model_is_frozen():
    def kinds(names):
        return {model.load(str(name)).card["kind"] for name in names}

    assert kinds(model.bundled_names()) <= kinds(FROZEN.glob("*.npz"))


def test_bundled_models_state_their_credit_and_fit_a_wheel():
    sizes = [model.locate(name).stat().st_size for name in model.bundled_names()]
    assert max(sizes) <= 24e6 and sum(sizes) <= 90e6
    for name, card in json.loads(run("info", "--json")).items():
        assert card["about"]["credit"] and card["about"]["licence"], name
        assert not [file for file in card["training data"] if "test" in file["name"].lower()]
    assert "Chemical" in run("info", "cdr")


def test_numpy_reads_a_model(toy):
    assert np.load(toy / "model.npz", allow_pickle=False)["weights"].dtype == np.int8


def changed(path, name, content):
    copy = io.BytesIO()
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(copy, "w") as new:
        for member in old.namelist():
            new.writestr(member, content(old.read(member)) if member == name else old.read(member))
    return copy.getvalue()


def huge_header(_):
    header = io.BytesIO()
    np.lib.format.write_array_header_1_0(header, {"descr": "<u8", "fortran_order": False, "shape": (10**12,)})
    return header.getvalue()


def test_damaged_models(toy, tmp_path):
    path = toy / "model.npz"
    whole = path.read_bytes()
    middle = len(whole) // 2
    for data, cause in [
        (whole[:middle], "damaged"),
        (b"some text\n", "not a termkit model"),
        (whole[:middle] + bytes([whole[middle] ^ 1]) + whole[middle + 1 :], "CRC"),
        (changed(path, "keys.npy", huge_header), "declared size"),
        (changed(path, "card.json", lambda card: card.replace(b'"format": 1', b'"format": 9')), "upgrade"),
        (changed(path, "card.json", lambda card: card.replace(b'"O",', b"")), "shape"),
    ]:
        bad = write(tmp_path / "bad.npz", data)
        message = fails("chunk", "-m", bad, toy / "test.txt")
        assert str(bad) in message and cause in message


def test_a_model_of_the_wrong_kind():
    assert "'tagger', but 'chunker'" in fails("chunk", "-m", "tagger")
    assert "'chunker', but 'snp'" in fails("snp", "-m", "cdr")
    assert "termkit info" in fails("tag", "-m", "nonesuch")
