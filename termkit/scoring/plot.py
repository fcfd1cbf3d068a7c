"""Learning curves as a picture."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from termkit.core.errors import UsageError, import_extra
from termkit.core.output import whole_file

FORMATS = ("png", "svg", "pdf")


def check(path: str) -> str:
    """Fail before the curves are computed rather than after."""
    import_extra("matplotlib", "plot")
    format = Path(path).suffix[1:].lower()
    if format not in FORMATS:
        raise UsageError(f"a picture's name must end in .{', .'.join(FORMATS)}")
    return format


def draw(curves: Mapping[str, Sequence[tuple[float, float]]], x_label: str, path: str, log: bool = False) -> None:
    format = check(path)
    figure = import_extra("matplotlib.figure", "plot").Figure(figsize=(6, 4), layout="constrained")
    axes = figure.subplots()
    for name, points in curves.items():
        axes.plot(*zip(*points, strict=True), marker="o", label=name)
    axes.set(xlabel=x_label, ylabel="F", xscale="log" if log else "linear")
    axes.grid(alpha=0.3)
    axes.legend()
    with whole_file(path) as file:
        figure.savefig(file, format=format, dpi=120)
