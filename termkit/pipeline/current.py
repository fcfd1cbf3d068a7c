"""Which records are current, when later files revise and delete the records of earlier ones."""

import re
from array import array
from collections.abc import Sequence
from typing import Any

import numpy as np

from termkit.core.hashing import hash_text
from termkit.core.source import Source

PMID = re.compile(r"([0-9]{1,15})(?:\.([0-9]{1,4}))?")
ID, VERSION, PLACE, DELETED = range(4)


def scan(path: str, settings: dict[str, Any]) -> bytes:
    """A row of four numbers for each record and each deletion."""
    from termkit.formats.records import read_records

    rows = array("q")
    for place, record in enumerate(read_records(Source(path, settings["encoding"]), settings["format"])):
        if match := PMID.fullmatch(record.id):
            rows.extend((int(match[1]), int(match[2] or 1), place, record.deleted))
        elif not record.offset:
            rows.extend((-1 - (hash_text(f"{path} {record.id}") >> 2), 1, place, record.deleted))
    return rows.tobytes()


def superseded(scans: Sequence[bytes]) -> list[frozenset[int]]:
    """For each file, the places of its records that are not current.

    The last word on each version of a PMID holds, and of the versions that are left the highest is current.
    """
    tables = [np.frombuffer(data, np.int64).reshape(-1, 4) for data in scans]
    ids, versions, deleted = (
        np.concatenate([table[:, column] for table in tables]) for column in (ID, VERSION, DELETED)
    )
    order = np.lexsort((versions, ids))  # stable, so files stay in order
    last = np.ones(len(order), bool)
    last[:-1] = (np.diff(ids[order]) != 0) | (np.diff(versions[order]) != 0)
    order = order[last & (deleted[order] == 0)]
    stale = deleted == 0
    stale[order[np.append(np.diff(ids[order]) != 0, True)[: len(order)]]] = False
    parts = np.split(stale, np.cumsum([len(table) for table in tables])[:-1])
    return [frozenset(table[part, PLACE].tolist()) for table, part in zip(tables, parts, strict=True)]
