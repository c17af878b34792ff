"""Writes ensembles/bead-trace.csv: a simulated film of the bead in ensembles/bead-trace.toml.

It shares no code with Nelson. Run it from the project's root; it needs only Python.
"""

import math
import random
from pathlib import Path

THERMAL_ENERGY = 1.380649e-23 * 295
DRAG = 6 * math.pi * 1e-3 * 0.5e-6
INITIAL, FINAL = 0.5e-6, 1e-6
DURATION, RESET = 10e-3, 30e-3
INTERVAL, FRAMES, REPEATS = 2.5e-3, 32, 1500
STEPS, EXPOSED_STEPS = 100, 80
LOCALISATION_ERROR, CENTER = 5e-9, 12e-9


def stiffness(time: float) -> float:
    """With the least work, the width changes linearly in time."""
    if time >= DURATION:
        return FINAL if time < RESET else INITIAL
    start, end = math.sqrt(THERMAL_ENERGY / INITIAL), math.sqrt(THERMAL_ENERGY / FINAL)
    rate = (end - start) / DURATION
    width = start + rate * time
    return (THERMAL_ENERGY - DRAG * width * rate) / width**2


def main() -> None:
    noise = random.Random(1)
    step = INTERVAL / STEPS
    traps = [stiffness((i + 0.5) * step) for i in range(FRAMES * STEPS)]
    decays = [math.exp(-trap * step / DRAG) for trap in traps]
    kicks = [
        math.sqrt(THERMAL_ENERGY / trap * (1 - decay**2))
        for trap, decay in zip(traps, decays, strict=True)
    ]
    position = noise.gauss(0, math.sqrt(THERMAL_ENERGY / INITIAL))
    lines = [
        "# Simulated, not measured. bead-trace.toml describes the trap and the camera.",
        "x (nm)",
    ]
    for frame in range(REPEATS * FRAMES):
        seen = CENTER + noise.gauss(0, LOCALISATION_ERROR)
        for i in range(STEPS):
            at = frame % FRAMES * STEPS + i
            before, position = position, decays[at] * position + noise.gauss(
                0, kicks[at]
            )
            if i < EXPOSED_STEPS:
                seen += (before + position) / (2 * EXPOSED_STEPS)
        lines.append(str(round(seen * 1e9)))
    Path("ensembles/bead-trace.csv").write_text(
        "\n".join(lines) + "\n", encoding="utf-8"
    )


if __name__ == "__main__":
    main()
