import bz2
import gzip
import lzma
import unicodedata

import pytest
from helpers import fails, run, write

from termkit.core.source import Source

TEXT = "Café cells died.\n\nIL-2 rose by 3 µM.\n"
JAPANESE = "田中さんは東京へ行った。\n"


def read(tmp_path, data, encoding=None):
    return [line for _, line in Source(str(write(tmp_path / "in", data)), encoding).lines()]


@pytest.mark.parametrize(
    "data",
    [
        gzip.compress(TEXT[:9].encode()) + gzip.compress(TEXT[9:].encode()),
        bz2.compress(TEXT.encode()),
        lzma.compress(TEXT.encode("utf-16")),
        *(TEXT.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        TEXT.replace("\n", "\r\n"),
        TEXT.replace("\n", "\r"),
        TEXT.rstrip(),
        unicodedata.normalize("NFD", TEXT),
        TEXT.replace(" ", "\u00a0").replace("ll", "l\u200bl").replace("ro", "r\u00ado"),
    ],
)
def test_as_people_save_it(tmp_path, data):
    assert read(tmp_path, data) == TEXT.splitlines()


@pytest.mark.parametrize("encoding", ["shift_jis", "euc_jp", "iso2022_jp"])
def test_japanese_encodings_are_recognised(tmp_path, encoding):
    assert read(tmp_path, JAPANESE.encode(encoding)) == JAPANESE.splitlines()


def test_a_code_page_needs_the_option(tmp_path):
    path = write(tmp_path / "old.txt", ("Fine.\n" * 20_000 + TEXT).encode("cp1252"))
    message = fails("tokenize", path)
    assert f"{path}:20001:" in message and "--encoding" in message
    assert "Café\t" in run("tokenize", "--encoding", "cp1252", path)
    assert read(tmp_path, TEXT, "cp1252") == TEXT.splitlines()  # UTF-8 is still UTF-8


@pytest.mark.parametrize(
    ("data", "named"),
    [
        (b"%PDF-1.7\nstream", "PDF"),
        (b"PK\x03\x04rest", "zip"),
        (gzip.compress(b"%PDF-1.4"), "PDF"),
        (b"<?xml version='1.0'?><!DOCTYPE article PUBLIC 'a' 'b'><article><front/></article>", "PMC full-text"),
        (b"<!DOCTYPE html>\n<html><p>x</p></html>", "HTML"),
        (b"\x7fELF\x02\x01\0\x01" + b"\xff" * 9, "encoding"),
        (gzip.compress(TEXT.encode() * 500)[:-30], "truncated"),
        (lzma.compress(TEXT.encode())[:-30], "truncated"),
        (gzip.compress(TEXT.encode())[:-8] + b"\0" * 8, "damaged"),
    ],
)
def test_what_cannot_be_read_is_named(tmp_path, data, named):
    path = write(tmp_path / "file", data)
    message = fails("tokenize", path)
    assert named in message and str(path) in message


def test_missing_files_and_folders(tmp_path):
    assert "absent.txt: No such file" in fails("tag", tmp_path / "absent.txt")
    assert "Is a directory" in fails("tokenize", tmp_path)
