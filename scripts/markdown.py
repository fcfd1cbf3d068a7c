"""Results as Markdown tables."""


def row(*cells: object) -> None:
    print(
        "| " + " | ".join(f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in cells) + " |", flush=True
    )


def table(*names: str) -> None:
    print()
    row(*names)
    row(*["---"] * len(names))
