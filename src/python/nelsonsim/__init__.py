"""Nelson from Python: design a trap's protocol, simulate it or any stochastic equation, and judge measured tracks.

Each function runs the command of the same name, in one Java process that stays warm.
"""

from nelsonsim._commands import check, design, run, sweep
from nelsonsim._errors import InputError, JavaError, NelsonError, NoVerdictError
from nelsonsim._result import Result
from nelsonsim._tables import Table

__all__ = [
    "InputError",
    "JavaError",
    "NelsonError",
    "NoVerdictError",
    "Result",
    "Table",
    "check",
    "design",
    "run",
    "sweep",
]


def __getattr__(name: str) -> str:
    if name != "__version__":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    # This module is slow to import, and most programs never ask.
    from importlib.metadata import version

    return version(__name__)
