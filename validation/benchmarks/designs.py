#!/usr/bin/env python3
"""Times designs of the polynomial from Python, and as commands. It needs the package nelsonsim.

Python's time includes the start of Java, and reading each protocol into arrays. A command also
draws its report, which Python leaves until it is asked for; --no-figures leaves out the figures.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import nelsonsim

ROOT = Path(__file__).resolve().parents[2]
SCENARIO = ROOT / "ensembles" / "polynomial.toml"
TARGET = 0.1


def from_python(duration: float) -> object:
    result = nelsonsim.design(SCENARIO, set={"protocol.duration": duration})
    if result.verdict != "pass" or result.protocol["t"][-1] != duration:
        sys.exit(f"The design for the duration {duration} is wrong:\n{result}")
    return result.json


def from_command(duration: float, out: Path, flags: list[str]) -> object:
    words = [str(ROOT / "nelson"), "design", str(SCENARIO), f"--out={out}", "--quiet"]
    subprocess.run([*words, f"--set=protocol.duration={duration}", *flags], check=True)
    return json.loads((out / "result.json").read_text(encoding="utf-8"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=100, help="designs of each kind")
    parser.add_argument("--no-figures", action="store_true", help="for the commands")
    arguments = parser.parse_args()
    count = arguments.count
    if count < 1:
        parser.error("--count must be 1 or more")
    flags = ["--no-figures"] if arguments.no_figures else []
    # No two designs are the same.
    durations = [1 + index / (10 * count) for index in range(count)]

    with tempfile.TemporaryDirectory() as folder:
        # The first command may build the jar, and its archive of classes.
        from_command(1, Path(folder, "first"), flags)
        start = time.perf_counter()
        expected = [from_command(t, Path(folder, str(t)), flags) for t in durations]
        commands = time.perf_counter() - start

    start = time.perf_counter()
    found = [from_python(duration) for duration in durations]
    python = time.perf_counter() - start
    if found != expected:
        sys.exit("Python's results differ from those of the commands.")

    print(f"{count} designs on {os.cpu_count()} cores")
    print(f"commands  {commands:.1f} s")
    print(f"Python    {python:.1f} s")
    print(f"ratio     {python / commands:.3f} (the target for 100: under {TARGET})")


if __name__ == "__main__":
    main()
