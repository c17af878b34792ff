"""Python's values as TOML, for a scenario and for the values of --set and --vary."""

import json
import numbers
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from nelsonsim._errors import InputError

LARGEST_EXACT = 2**53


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


def plain(item: object) -> object:
    """NumPy's scalars and arrays, and what converts to them, as Python's own values."""
    return np.asanyarray(item).tolist() if hasattr(item, "__array__") else item


def number(item: numbers.Real) -> str:
    """A whole number gets no decimals: `expect = 1.0` would say that only one of them is known."""
    if isinstance(item, numbers.Integral) or (float(item).is_integer() and abs(float(item)) < LARGEST_EXACT):
        return str(int(item if isinstance(item, numbers.Integral) else float(item)))
    return repr(float(item))


def value(item: object, key: str) -> str:
    item = plain(item)
    if isinstance(item, bool):
        return str(item).lower()
    if isinstance(item, numbers.Real):
        return number(item)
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
