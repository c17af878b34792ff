"""Arrays of positions, for the command's own reader of NumPy's files."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from nelsonsim._errors import InputError


def prepare(
    positions: ArrayLike, times: ArrayLike | None, flags: Mapping[str, Any]
) -> tuple[dict[str, NDArray[Any]], dict[str, object]]:
    """The arrays to save, and the flags that state their layout. The reader refuses one that is still ambiguous."""
    tracks = _numbers(positions, "positions")
    if tracks.ndim not in (1, 2) or tracks.size == 0:
        raise InputError(f"positions has the shape {tracks.shape}. Give one track as a vector, or several as a matrix.")
    tracks_in = flags["tracks_in"]
    if tracks_in not in (None, "rows", "columns"):
        raise InputError(f'tracks_in must be "rows" or "columns", not {tracks_in!r}.')
    if times is None:
        if tracks.ndim == 1:
            return {"x": tracks}, {"tracks_in": None}
        # Once every column or row is said to be a track, none may be taken for the time.
        stated = tracks_in is not None and flags["time_column"] is None and flags["frame_interval"] is not None
        return {"x": tracks}, {"time_column": "none"} if stated else {}

    for name in ("time_column", "frame_interval", "dataset"):
        if flags[name] is not None:
            raise InputError(f"times and {name} do not go together. Leave out one.")
    clock = _numbers(times, "times")
    if tracks.ndim == 1:
        readings = [tracks]
    else:
        readings = [one for name, one in (("columns", tracks), ("rows", tracks.T)) if tracks_in in (None, name)]
    fitting = [one for one in readings if clock.shape == one.shape[:1]]
    if not fitting:
        raise InputError(
            f"times has the shape {clock.shape}, and positions {tracks.shape}. Give one time for each frame of a track."
        )
    if len(fitting) > 1:
        raise InputError(
            'positions is square, so a track may be a row or a column. Give tracks_in="rows" or "columns".'
        )
    return {"t": clock, "x": fitting[0]}, {"tracks_in": None, "dataset": "t,x", "time_column": 1}


def _numbers(values: ArrayLike, name: str) -> NDArray[Any]:
    try:
        array: np.ma.MaskedArray[Any, Any] = np.ma.asarray(values)
    except ValueError:
        raise InputError(f"the rows of {name} differ in length. Fill the short ones with NaN.") from None
    if array.dtype.kind not in "iuf" and (array.dtype.names is None or array.dtype.hasobject):
        raise InputError(
            f"{name} has the type {array.dtype}. Give an array of real numbers, with NaN for a gap; "
            'from pandas, to_numpy(float, na_value=float("nan")) makes one.'
        )
    # A masked frame is a lost one.
    if array.dtype.names is None and np.ma.is_masked(array):
        return np.where(np.ma.getmaskarray(array), np.nan, array.data)
    return np.asarray(array.data)
