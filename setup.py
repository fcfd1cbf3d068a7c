"""Compiles the kernels. Everything else is declared in pyproject.toml."""

import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

CHECKED = os.environ.get("TERMKIT_BOUNDSCHECK") == "1"
# No -march: the nodes of a cluster differ. No fused multiply-add: every machine gives the same scores.
FLAGS = ["-O3", "-g0", "-ffp-contract=off"]

setup(
    ext_modules=cythonize(
        [
            Extension(".".join(path.with_suffix("").parts), [str(path)], extra_compile_args=FLAGS)
            for path in sorted(Path("termkit").rglob("*.pyx"))
        ],
        build_dir="build/cython-checked" if CHECKED else "build/cython",
        compiler_directives={
            "language_level": 3,
            "boundscheck": CHECKED,
            "initializedcheck": CHECKED,
            "wraparound": False,
            "cdivision": True,
        },
    ),
    options={"build_ext": {"parallel": os.cpu_count()}},
    data_files=[(f"share/man/man{n}", sorted(map(str, Path("man").glob(f"*.{n}")))) for n in (1, 5)],
)
