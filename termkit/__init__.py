"""Find, classify and normalise technical terms.

    import termkit
    pipeline = termkit.load("tokenize | tag | chunk | normalize")
    terms = pipeline("IL-2 activates T cells.").terms

The names in `__all__` are the Python API. Everything else is private.
"""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from termkit.pipeline.api import Document, Pipeline, Term, TermkitError, Token, load

__all__ = ["Document", "Pipeline", "Term", "TermkitError", "Token", "load"]
__version__ = "0.1.0"


def __getattr__(name: str) -> Any:
    # Imported on first use, so that a filter pays only for its own code.
    if name not in __all__:
        raise AttributeError(f"module 'termkit' has no attribute {name!r}")
    from termkit.pipeline import api

    return getattr(api, name)
