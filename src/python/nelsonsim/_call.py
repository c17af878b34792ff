"""One command: from its arguments to the files that it wrote."""

import dataclasses
import os
import re
import tempfile
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nelsonsim._errors import InputError, NoVerdictError
from nelsonsim._java import SESSION

DICT_NAME = "scenario"
BAD_INPUT = 2


@dataclasses.dataclass(frozen=True)
class Output:
    """What a command left: its summary, its tables, JSON and pages by name, and the scenario's text."""

    summary: str
    files: dict[str, str]
    scenario: str


@dataclasses.dataclass(frozen=True)
class Call:
    """A command that can be repeated. Java cannot change its working folder, so all its paths are absolute."""

    arguments: tuple[str, ...]
    here: str
    """What stands before each path that was relative."""
    scenario: str | None
    """The text that stands for the scenario's file."""
    from_dict: bool
    out: str | None

    def perform(self, repeatable_seconds: float, arrays: Mapping[str, NDArray[Any]] | None = None) -> Output:
        """Leaves out the page if the command was quicker than `repeatable_seconds`. `arrays` are the tracks."""
        with (
            SESSION.turn() as java,
            tempfile.TemporaryDirectory(dir=java.folder, ignore_cleanup_errors=True) as scratch,
        ):
            out = self.out or os.path.join(scratch, "out")
            arguments = [*self.arguments, f"--out={out}"]
            if arrays:
                arguments.append(f"--data={_save(arrays, Path(scratch, 'positions'))}")

            def tidy(text: str) -> str:
                text = text.replace(os.path.join(scratch, "out"), "the temporary folder")
                return self._as_given(text.replace(scratch + os.sep, "")).strip()

            reply = java.ask(
                {
                    "arguments": arguments,
                    "scenario": self.scenario,
                    "temporary": self.out is None,
                    "repeatable_seconds": repeatable_seconds,
                },
                lambda text: warnings.warn(tidy(text), RuntimeWarning, stacklevel=6),
            )
            if reply["exit"] == BAD_INPUT:
                raise InputError(tidy(reply["error"]))
            if reply["error"]:
                raise NoVerdictError(tidy(reply["error"]))
            files = {
                name: self._as_given(Path(out, name).read_bytes().decode())
                for name in reply["files"]
                if name.endswith((".csv", ".json", ".html")) and not name.startswith("figures/")
            }
            return Output(tidy(reply["output"]), files, reply["scenario"])

    def _as_given(self, text: str) -> str:
        """With each path as the user gave it, and no number of a line that the user never saw."""
        if self.here not in text:
            return text
        if self.from_dict:
            text = re.sub(re.escape(self.here + DICT_NAME) + r":\d+", DICT_NAME, text)
        return text.replace(self.here, "")


def _save(arrays: Mapping[str, NDArray[Any]], file: Path) -> Path:
    with file.open("wb") as stream:
        if "t" in arrays:
            np.savez(stream, t=arrays["t"], x=arrays["x"])
        else:
            np.save(stream, arrays["x"])
    return file
