"""The answers of the Euler-Maruyama scheme itself to W4 and W5, with no random number.

It needs NumPy. An argument, such as 1.5, makes every grid that many times finer.
"""

import math
import sys
from collections.abc import Callable, Iterator
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Values: TypeAlias = NDArray[np.float64]
FINENESS = float(sys.argv[1]) if len(sys.argv) > 1 else 1


def additive(drift: Callable[[float, Values], Values]) -> str:
    """Carries the density through each Gaussian step, by the trapezoid rule."""
    dt, width = 1e-3, 0.5 * 1e-3**0.5
    spacing = width / 1.5 / FINENESS
    reach = np.arange(-int(14 * FINENESS), int(14 * FINENESS) + 1)
    x, mass = np.array([-1.0]), np.array([1.0])
    half = int(5 / spacing)
    for step in range(1000):
        centre = (x + dt * drift(step * dt, x))[:, None]
        nodes = np.rint(centre / spacing).astype(int) + reach
        shares = np.exp(-0.5 * ((nodes * spacing - centre) / width) ** 2)
        shares *= mass[:, None] * spacing / width / math.sqrt(2 * math.pi)
        places = np.clip(nodes + half, 0, 2 * half).ravel()
        mass = np.bincount(places, shares.ravel(), 2 * half + 1)
        x = spacing * np.arange(-half, half + 1)
    mean = mass @ x
    variance = mass @ (x - mean) ** 2
    kurtosis = mass @ (x - mean) ** 4 / variance**2
    return f"mean {mean:.9f}, variance {variance:.9f}, kurtosis {kurtosis:.4f}"


def heston() -> str:
    """Lewis's formula, with E[(s/100)^z] carried back over a grid of the variance."""
    dt, rate, rho = 4e-3, 0.0319, -0.7
    stretched = np.linspace(-4.5, 7, int(240 * FINENESS))
    v = 1e-3 * np.sinh(stretched)
    normal = np.linspace(-6, 6, int(61 * FINENESS))
    weights = np.exp(-0.5 * normal**2) / np.exp(-0.5 * normal**2).sum()
    other, other_weights = np.polynomial.hermite_e.hermegauss(12)

    def cubic(values: Values) -> Iterator[tuple[NDArray[np.int64], Values]]:
        place = (np.arcsinh(values / 1e-3) - stretched[0]) / np.diff(stretched)[0]
        place = np.clip(place, 0, v.size - 1)
        first = np.clip(place.astype(int) - 1, 0, v.size - 4)
        for k in range(4):
            factors = [(place - first - m) / (k - m) for m in range(4) if m != k]
            yield first + k, np.prod(factors, axis=0)

    seen = np.maximum(v, 0)[:, None]
    root = np.sqrt(seen * dt)
    moved = list(cubic(v[:, None] + 6.21 * dt * (0.019 - seen) + 0.61 * root * normal))
    mixed = rho * normal[:, None] + math.sqrt(1 - rho**2) * other
    logarithm = np.log(1 + rate * dt + root[:, :, None] * mixed)

    def moment(z: complex) -> complex:
        factor = weights * (np.exp(z * logarithm) @ other_weights) / other_weights.sum()
        matrix = np.zeros((v.size, v.size), complex)
        for columns, share in moved:
            np.add.at(matrix, (np.arange(v.size)[:, None], columns), factor * share)
        value = np.ones(v.size, complex)
        for _ in range(250):
            value = matrix @ value
        start = cubic(np.array([0.010201]))
        return complex(sum(value[at[0]] * share[0] for at, share in start))

    # A lognormal price of the same mean takes the poles out of the integrand.
    growth, spread = 250 * math.log(1 + rate * dt), 0.13
    above = [(growth / spread + side * spread / 2) / math.sqrt(2) for side in (1, -1)]
    price = (math.exp(growth) * math.erfc(-above[0]) - math.erfc(-above[1])) / 2
    spacing = 2.5 / FINENESS
    for u in np.arange(spacing / 2, 120, spacing):
        z = 0.5 + 1j * u
        lognormal = np.exp(z * growth + (z * z - z) * spread**2 / 2)
        price -= spacing / math.pi * (moment(z) - lognormal).real / (u * u + 0.25)
    return f"price {100 * math.exp(-rate) * price:.5f}"


print("W4:", additive(lambda t, x: x - x**3 + 0.3 * math.cos(t)))
print("W5:", additive(lambda t, x: -np.sin(x) + 0.3 * np.exp(-x * x)))
print("Heston:", heston())
