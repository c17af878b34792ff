"""Python's values as TOML, for a scenario and for the values of --set and --vary."""

import decimal
import json
import math
import numbers
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from nelsonsim._errors import InputError

DOUBLE_DIGITS = 17
LARGEST_EXACT = 2**53
WHOLE_LIMIT = 2**63


def entries(table: Mapping[Any, object], prefix: str = "") -> Iterator[tuple[str, object]]:
    """Each value under its dotted key. An empty table counts as a value, for [refine] means something by itself."""
    for key, item in table.items():
        if not isinstance(key, str):
            raise InputError(f"the key {prefix}{key!r} is not text. Put it in quotes.")
        if isinstance(item, Mapping) and item:
            yield from entries(item, f"{prefix}{key}.")
        else:
            yield prefix + key, item


def document(scenario: Mapping[str, object]) -> str:
    return "".join(f"{_pair(key, item)}\n" for key, item in entries(scenario))


def _pair(key: str, item: object) -> str:
    return f"{'.'.join(_text(part) for part in key.split('.'))} = {value(item, key)}"


def _text(text: str) -> str:
    # Escaped, none of these can pass for a separator of --vary.
    return re.sub(r"[,:()\[\]\x7f]", lambda found: f"\\u{ord(found[0]):04x}", json.dumps(text, ensure_ascii=False))


def plain(item: object, key: str) -> object:
    """NumPy's scalars and arrays, and what converts to them, as Python's own values."""
    if not hasattr(item, "__array__"):
        return item
    array = np.asanyarray(item)
    # Some of these would turn into whole numbers, without their unit.
    if array.dtype.kind in "mM":
        raise InputError(f'{key} has the type {array.dtype}. Give a number, or text with its unit, such as "2 ms".')
    return array.tolist()


def number(item: numbers.Real, key: str) -> str:
    """Text that says the number is exact. Typed as 0.5, an `expect` would stand for anything from 0.45 to 0.55."""
    if isinstance(item, numbers.Integral):
        if not -WHOLE_LIMIT <= int(item) < WHOLE_LIMIT:
            raise InputError(f"{key} is a whole number past 2^63. Give a smaller one, or a float if it is no seed.")
        return str(int(item))
    real = float(item)
    if not math.isfinite(real):
        return repr(real)
    if real.is_integer() and abs(real) < LARGEST_EXACT:
        return str(int(real))
    # Decimal keeps the shortest digits, and fills up with zeros.
    shortest = decimal.Decimal(repr(real))
    if "e" in repr(real):
        return f"{shortest:.{DOUBLE_DIGITS - 1}e}"
    return f"{shortest:.{DOUBLE_DIGITS - 1 - shortest.adjusted()}f}"


def value(item: object, key: str) -> str:
    item = plain(item, key)
    if isinstance(item, bool):
        return str(item).lower()
    if isinstance(item, numbers.Real):
        return number(item, key)
    if isinstance(item, str | os.PathLike):
        return _text(os.fsdecode(item))
    if isinstance(item, Mapping):
        return "{" + ", ".join(_pair(name, inner) for name, inner in entries(item)) + "}"
    if isinstance(item, Sequence) and not isinstance(item, bytes):
        return "[" + ", ".join(value(inner, key) for inner in item) + "]"
    if item is None:
        raise InputError(f"{key} is None. Give it a value, or leave it out.")
    raise InputError(
        f"{key} is of the type {type(item).__name__}. Give a number, text, True or False, or a list of these."
        ' A formula, or a number with a unit, is text: "x - x^3", "2 ms".'
    )
