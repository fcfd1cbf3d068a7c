"""The documentation's examples run, the man pages are current, and imports point one way."""

import ast
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from helpers import ROOT, TERMKIT


def environment():
    return {**os.environ, "PATH": f"{Path(TERMKIT).parent}{os.pathsep}{os.environ['PATH']}"}


@pytest.mark.parametrize("page", ["README.md", "docs/tutorial.md"])
def test_the_examples_print_what_the_page_shows(tmp_path, page):
    (tmp_path / "docs").symlink_to(ROOT / "docs")
    blocks = re.findall(r"```console\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    assert blocks
    for command, expected in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", "".join(blocks), re.MULTILINE):
        result = subprocess.run(
            ["bash", "-o", "pipefail", "-c", command],
            cwd=tmp_path,
            env=environment(),
            capture_output=True,
            text=True,
            check=True,
        )
        assert result.stdout.split() == expected.split(), command


def test_the_readmes_python():
    code, expected = re.search(
        r"```python\n(.*?)```\s*```text\n(.*?)```", (ROOT / "README.md").read_text(), re.DOTALL
    ).groups()
    assert (
        subprocess.run([sys.executable, "-P", "-c", code], capture_output=True, text=True, check=True).stdout
        == expected
    )


def test_the_man_pages_are_current(tmp_path):
    subprocess.run([sys.executable, "-m", "scripts.man", tmp_path], cwd=ROOT, check=True)
    fresh, committed = (
        {path.name: path.read_text() for path in folder.iterdir()} for folder in (tmp_path, ROOT / "man")
    )
    assert fresh == committed, "run make man"


def test_imports_point_down_the_architecture_page():
    layers = re.findall(r"^\| `(\w+)/` \|", (ROOT / "docs" / "architecture.md").read_text(), re.MULTILINE)
    assert sorted(layers) == sorted(path.parent.name for path in ROOT.glob("termkit/*/__init__.py"))
    for path in (path for suffix in ("py", "pyx", "pxd") for path in ROOT.glob(f"termkit/*/*.{suffix}")):
        text, layer = path.read_text(), path.parent.name
        for imported in re.findall(r"^\s*(?:from|c?import) termkit\.(\w+)", text, re.MULTILINE):
            assert layers.index(imported) >= layers.index(layer), f"{path} imports {imported}"
        if layer != "cli" and path.suffix == ".py":
            names = {
                ast.unparse(node) for node in ast.walk(ast.parse(text)) if isinstance(node, ast.Name | ast.Attribute)
            }
            assert not names & {"click", "print", "sys.exit"}, path


def test_shell_completion():
    completing = {
        **environment(),
        "_TERMKIT_COMPLETE": "bash_complete",
        "COMP_WORDS": "termkit convert --to js",
        "COMP_CWORD": "3",
    }
    assert (
        subprocess.run(["termkit"], env=completing, capture_output=True, text=True, check=True).stdout
        == "plain,jsonl\n"
    )
