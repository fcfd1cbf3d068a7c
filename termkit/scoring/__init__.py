"""Spans against spans, and the reports of `eval`."""
