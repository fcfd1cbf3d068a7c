"""Yamada, Kudo and Matsumoto: tables 4 and 5 and the learning curves, from `chunk cv --json` results.

Usage: python -m scripts.papers.yamada FOLDER
"""

import json
import sys
from pathlib import Path
from typing import Any

from scripts.markdown import row, table
from termkit.scoring.plot import draw

PRESETS = ("baseline", "substring", "prefix-suffix")
CORPORA = {"small": "77 abstracts", "whole": "All of GENIA"}


def main(folder: str) -> None:
    def result(*name: str) -> Any:
        return json.loads(Path(folder, f"{'.'.join(name)}.json").read_text())

    table("Corpus", "Task", "Preset", "Tag accuracy", "P", "R", "F", "F at degree 1")
    for corpus, title in CORPORA.items():
        for task in ("extraction", "classification"):
            curves = {}
            for preset in PRESETS:
                found = result(corpus, task, preset, "2")
                linear = result(corpus, task, preset, "1")["f1"] if task == "extraction" else ""
                row(
                    title,
                    task,
                    f"`{preset}`",
                    *(found[key] for key in ("accuracy", "precision", "recall", "f1")),
                    linear,
                )
                curves[preset] = [(point["training_tokens"], point["f1"]) for point in found["curve"]]
            draw(curves, f"training tokens ({title}, {task})", f"{folder}/{corpus}-{task}.png")


if __name__ == "__main__":
    main(sys.argv[1])
