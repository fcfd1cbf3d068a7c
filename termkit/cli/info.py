import json
from collections.abc import Iterator
from typing import Any

import click

from termkit.cli import common


@click.command("info", epilog=common.examples("termkit info", "termkit info cdr", "termkit info --json my.npz"))
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@click.argument("name", metavar="[MODEL]", required=False, type=click.Path(readable=False))
def command(name: str | None, as_json: bool) -> None:
    """List the bundled models, or show one model's card.

    The card holds the model's kind, input columns, labels, settings, training data, credit and licence, and
    for a model of word variants its strongest rules.
    """
    from termkit.core import model

    if name:
        card = model.load(name).card
        common.write_lines([json.dumps(card, ensure_ascii=False, indent=2)] if as_json else _lines(card, ""))
        return
    cards = {name: model.load(name).card for name in model.bundled_names()}
    rows = (f"{name:<12}{card['kind']:<11}{card['about'].get('description', '')}" for name, card in cards.items())
    common.write_lines([json.dumps(cards, ensure_ascii=False, indent=2)] if as_json else rows)


def _lines(card: dict[str, Any], indent: str) -> Iterator[str]:
    for key, value in card.items():
        if value in ({}, []):
            continue
        if isinstance(value, dict):
            yield f"{indent}{key}:"
            yield from _lines(value, indent + "  ")
        elif isinstance(value, list) and any(isinstance(item, dict | list) or " " in str(item) for item in value):
            yield f"{indent}{key}:"
            yield from (f"{indent}  {_flat(item)}" for item in value)
        else:
            yield f"{indent}{key}: {_flat(value)}"


def _flat(value: Any) -> str:
    items = value.values() if isinstance(value, dict) else value if isinstance(value, list) else [value]
    return " ".join(" ".join(map(str, items)).split())
