"""W1 on a Python library. Usage: arrays.py numpy|numba|jax PATHS.

Prints the nanoseconds per path and step, and the variance. Compiling is not timed.
"""

import os
import sys
import time

os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
import numpy as np  # noqa: E402  (the libraries size their thread pools on import)

DT = 1e-3
DECAYS = 1 - DT * (3 + np.tanh((DT * np.arange(1000) - 0.5) / 0.1))
AMPLITUDE = (2 * DT) ** 0.5


def numpy_block(random, size):
    x = 0.5**0.5 * random.standard_normal(size)
    moments = []
    for step, decay in enumerate(DECAYS):
        x *= decay
        x += AMPLITUDE * random.standard_normal(size)
        if step % 10 == 9:
            moments.append((x.sum(), x @ x))
    return np.array(moments)


def loop_block(random, size):
    x = 0.5**0.5 * random.standard_normal(size)
    moments = np.zeros((100, 2))
    for step in range(DECAYS.size):
        for i in range(size):
            x[i] = DECAYS[step] * x[i] + AMPLITUDE * random.standard_normal()
        if step % 10 == 9:
            moments[step // 10, 0] = x.sum()
            moments[step // 10, 1] = (x * x).sum()
    return moments


def in_blocks(block, size, paths):
    random = np.random.Generator(np.random.SFC64(1))
    return lambda: sum(block(random, size) for _ in range(paths // size))


def with_numba(paths):
    import numba

    return in_blocks(numba.njit(fastmath=True)(loop_block), 1024, paths)


def with_jax(paths):
    import jax

    jax.config.update("jax_enable_x64", True)

    def step(x, given):
        return given[0] * x + AMPLITUDE * jax.random.normal(given[1], x.shape), None

    def stretch(x, given):
        x = jax.lax.scan(step, x, given)[0]
        return x, jax.numpy.array([x.sum(), x @ x])

    @jax.jit
    def simulate(key):
        keys = jax.random.split(key, 1001)
        x = 0.5**0.5 * jax.random.normal(keys[0], (paths,))
        given = (DECAYS.reshape(100, 10), keys[1:].reshape(100, 10))
        return jax.lax.scan(stretch, x, given)[1]

    return lambda: np.array(simulate(jax.random.key(1)))


def main(library, paths):
    makers = {
        "numpy": lambda paths: in_blocks(numpy_block, 16384, paths),
        "numba": with_numba,
        "jax": with_jax,
    }
    simulate = makers[library](paths)
    simulate()
    start = time.perf_counter()
    mean, square = simulate()[-1] / paths
    print((time.perf_counter() - start) * 1e6 / paths, square - mean * mean)


main(sys.argv[1], int(sys.argv[2]))
