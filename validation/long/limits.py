#!/usr/bin/env python3
"""Goes past each limit in a 256 MB heap, and prints how long the refusal takes."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

NELSON = Path(__file__).resolve().parents[2] / "nelson"
HEAD = "[initial]\nvariance = 1\n[final]\nvariance = 2\n[protocol]\n"
RAMP = HEAD + 'type = "ramp"\nduration = 1\n'
OPTIMAL = HEAD + 'type = "optimal"\ncost = "phase"\nlambda = 1\nmu = 0.1\n'
TABLE = HEAD + 'type = "table"\nfile = "{}"\n'
FORMULA = HEAD + 'type = "formula"\nduration = 1\nstiffness = "{}"\n'
RUN = ("run",)

# The scenario, the command with its flags, and the words that name the limit.
CASES = {
    "scenario size": (RAMP + "#" * 2**20, RUN, "1 MB"),
    "nested lists": ("a = " + "[" * 500_000, RUN, "64 levels"),
    "nested tables": ("a = " + "{a=" * 300_000, RUN, "64 levels"),
    "nested lines": ("a = " + "[\n" * 9_000, RUN, "64 levels"),
    "many lines": ("0 1\n" * 250_000, RUN, "10,000 lines"),
    "blank lines": ("\n" * 9_000, RUN, "500 blank"),
    "nested keys": ("a" + ".a" * 500_000 + "=1", RUN, "64 levels"),
    "nested headers": ("[a" + ".a" * 500_000 + "]", RUN, "64 levels"),
    "formula length": (FORMULA.format("1+" * 500_000 + "1"), RUN, "10,000 char"),
    "formula depth": (FORMULA.format("(" * 101 + "1" + ")" * 101), RUN, "100 levels"),
    "table size": (TABLE.format("huge.csv"), RUN, "1 GB"),
    "table line": (TABLE.format("line.csv"), RUN, "limit"),
    "table stream": (TABLE.format("/dev/zero"), RUN, "/dev/zero"),
    "data size": (RAMP, ("check", "--data=huge.csv"), "1 GB"),
    "trajectories": (OPTIMAL, "ensemble.trajectories=1.1e12", "1,000,000,000,000"),
    "resolution": (
        OPTIMAL,
        "ensemble.trajectories=auto validation.resolution=1e-7",
        "1,000,000,000,000",
    ),
    "ensemble steps": (OPTIMAL, "ensemble.dt=1e-9", "100,000,000 steps"),
    "wave steps": (OPTIMAL, "wave.dt=1e-9", "100,000,000 steps"),
    "automatic steps": (
        RAMP,
        "ensemble.trajectories=1e12 protocol.duration=300",
        "100,000,000 steps",
    ),
    "1,000 periods": (
        RAMP,
        "ensemble.trajectories=1e12 protocol.duration=1e4",
        "100,000,000 steps",
    ),
    "long protocol": (RAMP, "protocol.duration=1e12", "limit"),
    "long hold": (OPTIMAL, "record.hold=1e12", "limit"),
    "anharmonic steps": (RAMP, "system.quartic=0.1 ensemble.dt=1e-9", "100,000,000"),
    "anharmonic wave": (RAMP, "system.quartic=0.1 wave.dt=1e-9", "limit"),
    "recorded times": (OPTIMAL, "record.points=99951", "100,000"),
    "kept paths": (OPTIMAL, "record.paths=66226", "10,000,000"),
    "given grid": (OPTIMAL, "wave.points=2097152", "1,048,576"),
    "automatic grid": (RAMP, "final.variance=1e12 record.hold=0", "1,048,576"),
    "waveform": (RAMP, "export.rate=1e8 export.per_volt=1", "10,000,000 samples"),
    "sweep range": (RAMP, ("sweep", "--vary=protocol.duration=1:2:1e9"), "100,000"),
    "sweep grid": (
        RAMP,
        ("sweep", "--vary=protocol.duration=1:2:1e5", "--vary=ensemble.seed=1:1e5:1e5"),
        "100,000",
    ),
}


def nelson(*arguments):
    heap = {**os.environ, "NELSON_JAVA_OPTIONS": "-Xmx256m"}
    command = [NELSON, *arguments]
    return subprocess.run(command, env=heap, capture_output=True, text=True, timeout=60)


def refused_in_time(name, text, flags, words):
    if isinstance(flags, str):
        flags = ("run", *(f"--set={override}" for override in flags.split()))
    Path("case.toml").write_text(text)
    start = time.perf_counter()
    try:
        done = nelson(flags[0], "case.toml", *flags[1:])
    except subprocess.TimeoutExpired:
        done = subprocess.CompletedProcess([], -1, stderr="no answer")
    seconds = time.perf_counter() - start
    refused = done.returncode == 2 and words in done.stderr
    remark = f"NOT REFUSED: {done.stderr[:200]}" if not refused else ""
    print(f"{name:18}{seconds:5.2f} s", remark or ("TOO SLOW" if seconds > 2 else ""))
    return refused and seconds <= 2


def main():
    subprocess.run([NELSON, "--version"], check=True)
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        with open("huge.csv", "w") as huge:
            huge.truncate(2**30 + 1)
        with open("line.csv", "w") as line:
            line.write("".join(f"{row},0.5\n" for row in range(1000)))
            line.writelines("1" * 2**20 for _ in range(300))
        results = [refused_in_time(name, *case) for name, case in CASES.items()]
    sys.exit(0 if all(results) else 1)


if __name__ == "__main__":
    main()
