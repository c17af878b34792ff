#!/usr/bin/env python3
"""Times `nelson check` on one trace of 1e6 and of 1e7 frames, in a 256 MB heap. It needs NumPy and SciPy."""

import argparse
import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.signal import lfilter

NELSON = Path(__file__).resolve().parents[2] / "nelson"
FRAMES_IN_HALF = 25
SCENARIO = """
system = { kind = "classical", radius = "0.5 um", viscosity = "1e-3 Pa s", temperature = "295 K" }
initial.stiffness = "0.5 pN/um"
final.stiffness = "1 pN/um"
protocol = { type = "quench", duration = "38 ms" }
"""


def trace(frames: int) -> NDArray[np.float64]:
    """Exact positions in nm, 2 ms apart, with the trap switched every 50 ms."""
    thermal, drag = 1.380649e-23 * 295, 6 * np.pi * 1e-3 * 0.5e-6
    random = np.random.default_rng(1)
    halves = random.standard_normal((frames // FRAMES_IN_HALF, FRAMES_IN_HALF))
    stiffness = np.array([1e-6, 0.5e-6])
    decay = np.exp(-stiffness * 2e-3 / drag)
    for half in (0, 1):
        kick = np.sqrt(thermal / stiffness[half] * (1 - decay[half] ** 2))
        halves[half::2] = lfilter([kick], [1, -decay[half]], halves[half::2])
    powers = decay[:, None] ** np.arange(1, FRAMES_IN_HALF + 1)
    first = position = np.sqrt(thermal / stiffness[1]) * random.standard_normal()
    for index, steps in enumerate(halves):
        steps += position * powers[index % 2]
        position = steps[-1]
    return 1e9 * np.append(first, halves)[:frames]


def seconds(data: Path, flags: list[str]) -> float:
    """Of the whole command, with its report. It must pass."""
    command = [str(NELSON), "check", "bead.toml", f"--data={data}", "--period=100 ms"]
    start = time.perf_counter()
    subprocess.run(
        command + flags,
        env={**os.environ, "NELSON_JAVA_OPTIONS": "-Xmx256m"},
        check=True,
        stdout=subprocess.DEVNULL,
    )
    return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--frames", type=int, default=10**6, help="of the short trace"
    )
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        Path("bead.toml").write_text(SCENARIO)
        sizes = (options.frames, 10 * options.frames)
        for size in sizes:
            positions = trace(size)
            np.save(f"{size}.npy", positions)
            rows = np.column_stack([2 * np.arange(size), positions])
            header = "t (ms),x (nm)"
            np.savetxt(f"{size}.csv", rows, "%d,%.2f", header=header, comments="")
        bare = ["--frame-interval=2 ms", "--length-unit=1 nm"]
        cases: list[tuple[str, list[str]]] = [("csv", []), ("npy", bare)]
        for kind, flags in cases:
            rounds = [
                [seconds(Path(f"{size}.{kind}"), flags) for size in sizes]
                for _ in range(options.rounds)
            ]
            small, large = (statistics.median(times) for times in zip(*rounds))
            name = " ".join([kind, *flags])
            print(
                f"{name}: {small:.1f} s, then {large:.1f} s: {large / small:.1f} times"
            )


if __name__ == "__main__":
    main()
