#!/usr/bin/env python3
"""Times 1e8 paths in a 256 MB heap, and ten times the paths, steps and table rows at a fixed step."""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
OPTIMAL = ROOT / "ensembles/phase-optimal.toml"
PARSER = argparse.ArgumentParser(description=__doc__)
PARSER.add_argument("--short", action="store_true", help="one round, at 1% of the size")
SHRINK, ROUNDS = (100, 1) if PARSER.parse_args().short else (1, 3)


def run(scenario, heap, **ensemble):
    """The seconds of the whole command, and its peak memory in MB."""
    ensemble["trajectories"] = max(10**4, ensemble["trajectories"] // SHRINK)
    command = [ROOT / "nelson", "run", scenario, "--quiet", "--out=out"]
    command += [f"--set=ensemble.{key}={value}" for key, value in ensemble.items()]
    start = time.perf_counter()
    process = subprocess.Popen(
        command, env={**os.environ, "NELSON_JAVA_OPTIONS": f"-Xmx{heap}"}
    )
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"FAILED: {command} did not pass")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def table(rows):
    """A scenario whose table holds the polynomial protocol that doubles the variance."""
    with open(f"{rows}.csv", "w") as file:
        for row in range(rows + 1):
            t, gain = row / rows, 2**0.5 - 1
            width = 1 + gain * t**3 * (10 - 15 * t + 6 * t * t)
            bend = gain * 60 * t * (1 - t) * (1 - 2 * t)
            print(t, (width**-4 - bend / width) / 2, sep=",", file=file)
    scenario = Path(f"{rows}.toml")
    scenario.write_text(
        "initial.variance = 1\nfinal.variance = 2\n"
        f'protocol = {{ type = "table", file = "{rows}.csv" }}\n'
    )
    return scenario


def ratio(name, small, large):
    rounds = [(small()[0], large()[0]) for _ in range(ROUNDS)]
    less, more = map(statistics.median, zip(*rounds))
    print(f"{name:26}{less:6.1f} s {more:6.1f} s {more / less:5.1f} times", flush=True)
    return more / less


def main():
    subprocess.run([ROOT / "nelson", "--version"], check=True)
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        seconds, memory = run(OPTIMAL, "256m", scheme="heun", trajectories=10**8)
        size = json.loads(Path("out/result.json").read_text())["ensemble"]
        print(f"{size}: {seconds:.0f} s, {memory:.0f} MB resident", flush=True)

        def fixed(paths, dt, scenario=OPTIMAL, heap="256m"):
            return lambda: run(scenario, heap, scheme="heun", trajectories=paths, dt=dt)

        few, many = table(10**5 // SHRINK), table(10**6 // SHRINK)
        ratios = [
            ratio("paths, 1e6 to 1e7", fixed(10**6, 2e-3), fixed(10**7, 2e-3)),
            ratio("step, 2e-4 to 2e-5", fixed(10**5, 2e-4), fixed(10**5, 2e-5)),
            ratio(
                "table rows, 1e5 to 1e6",
                fixed(10**4, 1e-3, few, "2g"),
                fixed(10**4, 1e-3, many, "2g"),
            ),
        ]
    sys.exit(0 if max(ratios) <= 11 else "FAILED: a ratio is over 11")


if __name__ == "__main__":
    main()
