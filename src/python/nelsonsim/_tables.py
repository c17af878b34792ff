"""Nelson's CSV files as dicts of arrays."""

import contextlib
import csv
import io
import re
from collections.abc import Sequence
from typing import Any, NoReturn, TypeAlias

import numpy as np
from numpy.typing import NDArray

Table: TypeAlias = dict[str, NDArray[Any]]
"""An array for each column: of floats, with NaN for an empty cell, or of strings."""

# These columns of a sweep hold words, even when all their cells are empty.
WORDS = frozenset({"verdict", "agreement", "arrival", "playback", "message"})


class Absent(Table):
    """The empty table that stands for one which the command did not write."""

    def __init__(self, explanation: str) -> None:
        super().__init__()
        self._explanation = explanation

    def __missing__(self, column: str) -> NoReturn:
        raise KeyError(self._explanation)


def parse(name: str, text: str) -> Table:
    lines = io.StringIO(text, newline="")
    header = next(csv.reader(lines))
    body = lines.read()
    # Most tables are long and hold only numbers, which NumPy reads twice as fast.
    if body and name != "sweep":
        with contextlib.suppress(ValueError):
            numbers = np.loadtxt(io.StringIO(body), delimiter=",", comments=None, ndmin=2)
            return dict(zip(map(_unguarded, header), numbers.T.copy(), strict=True))
    rows = list(csv.reader(io.StringIO(body, newline="")))
    columns = zip(*rows, strict=True) if rows else [()] * len(header)
    return {
        _unguarded(label): _column(cells, words=name == "sweep" and label in WORDS)
        for label, cells in zip(header, columns, strict=True)
    }


def _column(cells: Sequence[str], *, words: bool) -> NDArray[Any]:
    if not words:
        with contextlib.suppress(ValueError):
            return np.array([float(cell or "nan") for cell in cells])
    return np.array([_unguarded(cell) for cell in cells], dtype=str)


def _unguarded(cell: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from running the text."""
    return re.sub(r"^'(?=[-=+@\t\r])", "", cell)
