"""Stages joined in one process, batches of files, and the Python API."""
