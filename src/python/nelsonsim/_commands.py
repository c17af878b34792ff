"""The four commands. Each keyword is the flag of that name, with underscores for its hyphens."""

import dataclasses
import numbers
import os
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Literal, TypeAlias

from numpy.typing import ArrayLike, NDArray

from nelsonsim import _positions, _toml
from nelsonsim._call import DICT_NAME, Call
from nelsonsim._errors import InputError
from nelsonsim._result import Result

File: TypeAlias = str | os.PathLike[str]
Scenario: TypeAlias = Mapping[str, Any] | File
Settings: TypeAlias = Mapping[str, Any] | Sequence[str]
Kernel: TypeAlias = Literal["auto", "vector", "scalar"]
Amount: TypeAlias = float | str
Column: TypeAlias = int | str

# Figures take about a second, so a call that was not much slower is repeated for them, if they are ever wanted.
REPEATABLE_SECONDS = 3.0


def run(
    scenario: Scenario,
    *,
    set: Settings | None = None,
    out: File | None = None,
    threads: int | None = None,
    kernel: Kernel | None = None,
    figures: bool = True,
    gif: bool = False,
    restart: bool = False,
) -> Result:
    """Designs a protocol, simulates it on all routes and checks it; or simulates and checks an equation.

    `scenario` is a dict with the tables of a scenario, or the path of its file. `set` overrides keys, as in
    `{"ensemble.seed": 2}`. With `out`, that folder gets the command's files; without it, no file is left.
    """
    if gif and out is None:
        raise InputError("gif writes the file animation.gif. Give out, the folder for it.")
    return _perform("run", locals())


def design(
    scenario: Scenario,
    *,
    set: Settings | None = None,
    out: File | None = None,
    threads: int | None = None,
    kernel: Kernel | None = None,
    figures: bool = True,
    restart: bool = False,
) -> Result:
    """As `run`, with the deterministic routes only."""
    return _perform("design", locals())


def sweep(
    scenario: Scenario,
    vary: Settings,
    *,
    design_only: bool = False,
    set: Settings | None = None,
    out: File | None = None,
    threads: int | None = None,
    kernel: Kernel | None = None,
    figures: bool = True,
    restart: bool = False,
) -> Result:
    """Runs a scenario for each value of some keys. The result's `sweep` has a row for each case.

    `vary` gives each key its values, as in `{"protocol.duration": [1, 2]}`, or a range, as in `"1:10:5:log"`.
    Several keys give a grid. The other arguments are those of `run`.
    """
    return _perform("sweep", locals())


def check(
    scenario: Scenario,
    data: File | Sequence[File] | None = None,
    *,
    positions: ArrayLike | None = None,
    times: ArrayLike | None = None,
    tracks_in: Literal["rows", "columns"] | None = None,
    dataset: str | None = None,
    time_column: Column | None = None,
    position_column: Column | Sequence[Column] | None = None,
    track_column: Column | None = None,
    trigger_column: Column | None = None,
    frame_interval: Amount | None = None,
    length_unit: Amount | None = None,
    center: float | None = None,
    start: Amount | None = None,
    end: Amount | None = None,
    align: Literal["tracks"] | None = None,
    period: Amount | None = None,
    reset: Amount | None = None,
    exposure: Amount | None = None,
    localisation_error: Amount | None = None,
    fit: str | Sequence[str] | None = None,
    set: Settings | None = None,
    out: File | None = None,
    threads: int | None = None,
    kernel: Kernel | None = None,
    figures: bool = True,
    restart: bool = False,
) -> Result:
    """Judges measured tracks against a scenario: those in the files `data`, or in the array `positions`.

    `positions` is one track, or a matrix whose tracks lie as `tracks_in` says. Its frames are at `times`, or
    `frame_interval` apart. Columns count from 1, as for the command. In an SI scenario an amount is text with
    its unit, such as "2 ms". The other arguments are those of `run`.
    """
    flags = dict(locals())
    del flags["positions"], flags["times"]
    if (data is None) == (positions is None):
        raise InputError("give the tracks either as data, the path of a file, or as positions, an array.")
    if positions is None:
        if times is not None:
            raise InputError("times goes with positions. For a file, give time_column or frame_interval.")
        return _perform("check", flags)
    arrays, layout = _positions.prepare(positions, times, flags)
    return _perform("check", flags | layout, arrays)


def _perform(command: str, keywords: Mapping[str, Any], arrays: Mapping[str, NDArray[Any]] | None = None) -> Result:
    flags = dict(keywords)
    scenario, out = flags.pop("scenario"), flags.pop("out")
    flags["no_figures"] = not flags.pop("figures")
    # The dot marks a path that was relative, so that messages can name it as it was given.
    here = os.path.join(os.getcwd(), ".", "")
    from_dict = isinstance(scenario, Mapping)
    call = Call(
        arguments=(
            command,
            _path(here, DICT_NAME if from_dict else scenario, "the scenario must be a dict or a path"),
            *(flag for name, given in flags.items() for flag in _flags(name, given, here)),
        ),
        here=here,
        scenario=_toml.document(scenario) if from_dict else None,
        from_dict=from_dict,
        out=None if out is None else _path(here, out, "out must be a path"),
    )
    output = call.perform(REPEATABLE_SECONDS, arrays)
    return Result(dataclasses.replace(call, scenario=output.scenario), output)


def _path(here: str, file: object, rule: str) -> str:
    if not isinstance(file, str | os.PathLike):
        raise InputError(f"{rule}, not of the type {type(file).__name__}.")
    return os.path.join(here, os.path.expanduser(os.fsdecode(file)))


def _flags(name: str, given: object, here: str) -> Iterator[str]:
    flag = "--" + name.replace("_", "-")
    # A pandas table or series has keys, which its array would lose.
    if name in ("set", "vary") and hasattr(given, "items"):
        given = dict(given.items())
    given = _toml.plain(given, name)
    if name in ("gif", "restart", "design_only", "no_figures"):
        if given:
            yield flag
    elif name in ("set", "vary") and isinstance(given, Mapping):
        for key, item in _toml.entries(given):
            yield f"{flag}={key}={_toml.value(item, key) if name == 'set' else _values(item, key)}"
    elif given is not None:
        for item in given if isinstance(given, list | tuple) else [given]:
            if name == "data":
                yield f"{flag}={_path(here, item, 'an array goes in positions: data must be a path')}"
            else:
                yield f"{flag}={_word(_toml.plain(item, name), name)}"


def _word(item: object, name: str) -> str:
    if isinstance(item, str):
        return item
    if isinstance(item, numbers.Real) and not isinstance(item, bool):
        return _toml.number(item, name)
    raise InputError(f"{name} is of the type {type(item).__name__}. Give a number or text.")


def _values(values: object, key: str) -> str:
    values = _toml.plain(values, key)
    if isinstance(values, str):
        return values
    return ",".join(_toml.value(item, key) for item in (values if isinstance(values, Sequence) else [values]))
