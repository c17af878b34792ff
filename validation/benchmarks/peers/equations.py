"""W4 and W5 on Numba. Usage: equations.py w4|w5|heston PATHS.

Prints the nanoseconds per path and step, and the last variance, or for Heston's model
the price. Compiling is not timed.
"""

import sys
import time
from collections.abc import Callable
from typing import TypeAlias, TypeVar

import numba
import numpy as np
from numpy.typing import NDArray

BLOCK = 1024
Moments: TypeAlias = NDArray[np.float64]
Function = TypeVar("Function")


def compiled(function: Function) -> Function:
    fast: Function = numba.njit(fastmath=True)(function)
    return fast


@compiled
def w4_drift(x: float, force: float) -> float:
    return x - x**3 + force


@compiled
def w5_drift(x: float, force: float) -> float:
    return float(-np.sin(x) + 0.3 * np.exp(-x * x))


def additive(
    drift: Callable[[float, float], float]
) -> Callable[[np.random.Generator], Moments]:
    @compiled
    def block(random: np.random.Generator) -> Moments:
        dt = 1e-3
        x = np.full(BLOCK, -1.0)
        moments = np.zeros((100, 2))
        for step in range(1000):
            force = 0.3 * np.cos(step * dt)
            normals = random.standard_normal(BLOCK)
            for i in range(BLOCK):
                x[i] += dt * drift(x[i], force) + 0.5 * dt**0.5 * normals[i]
            if step % 10 == 9:
                moments[step // 10] = x.sum(), (x * x).sum()
        return moments

    return block


@compiled
def heston(random: np.random.Generator) -> Moments:
    dt = 4e-3
    s = np.full(BLOCK, 100.0)
    v = np.full(BLOCK, 0.010201)
    moments = np.zeros((50, 2))
    for step in range(250):
        first = random.standard_normal(BLOCK)
        second = random.standard_normal(BLOCK)
        for i in range(BLOCK):
            seen = max(v[i], 0.0)
            root = np.sqrt(seen * dt)
            mixed = -0.7 * first[i] + 0.51**0.5 * second[i]
            s[i] += s[i] * (0.0319 * dt + root * first[i])
            v[i] += 6.21 * dt * (0.019 - seen) + 0.61 * root * mixed
        if step % 5 == 4:
            call = np.exp(-0.0319 * (step + 1) * dt) * np.maximum(s - 100, 0.0)
            moments[step // 5] = call.sum(), (call * call).sum()
    return moments


def main(work: str, paths: int) -> None:
    block = {"w4": additive(w4_drift), "w5": additive(w5_drift), "heston": heston}[work]
    random = np.random.Generator(np.random.SFC64(1))
    block(random)
    start = time.perf_counter()
    mean, square = np.sum([block(random)[-1] for _ in range(paths // BLOCK)], 0) / paths
    nanoseconds = (time.perf_counter() - start) * 1e9 / paths
    if work == "heston":
        print(nanoseconds / 250, mean)
    else:
        print(nanoseconds / 1000, square - mean * mean)


main(sys.argv[1], int(sys.argv[2]))
