"""Ways to time a contestant. Each stops the benchmark if the answer is wrong."""

import csv
import json
import os
import re
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
NELSON = ROOT / "nelson"
JAR = ROOT / "target" / "nelson.jar"
CPU = Path("/proc/cpuinfo").read_text()
HAS_AVX512 = "avx512dq" in CPU

Measure = Callable[[], float]


@dataclass(frozen=True)
class Answer:
    """The exact result of a workload's own scheme, and the relative deviation of one path's estimate."""

    exact: float
    deviation: float = 0

    def confirm(self, name: object, found: float, paths: int) -> None:
        """An ensemble may be five standard errors off; a wave, only by round-off."""
        allowed = 5 * self.deviation / paths**0.5 if self.deviation else 1e-9
        if not abs(found / self.exact - 1) < allowed:
            sys.exit(f"{name} got {found}, not {self.exact}.")


@dataclass(frozen=True)
class Ensemble:
    """A workload for `nelson run`, with the route that is timed and the column that holds its answer."""

    file: str
    route: str
    column: str
    steps: int
    answer: Answer


WAVE = Answer(0.161708735671)
W1 = Ensemble("w1", "langevin", "langevin_variance", 1000, Answer(0.255857, 2**0.5))
# euler_answers.py finds these three by quadrature.
W4 = Ensemble("w4", "ensemble", "x_variance", 1000, Answer(0.117598526, 1.92))
W5 = Ensemble("w5", "ensemble", "x_variance", 1000, Answer(0.138586221, 1.47))
HESTON = Ensemble("w5-heston", "ensemble", "call_mean", 250, Answer(6.80573, 1.1))


def call(
    *command: object, allowed: tuple[int, ...] = (0,), java: str = "", options: str = ""
) -> str:
    environment = dict(os.environ)
    if java:
        environment["JAVA_HOME"] = java
    if options:
        environment["NELSON_JAVA_OPTIONS"] = options
    words = [str(word) for word in command]
    done = subprocess.run(words, env=environment, capture_output=True, text=True)
    if done.returncode not in allowed:
        raise OSError(f"{command[0]} failed: {done.stderr.strip()[-300:]}")
    return done.stdout + done.stderr


def program(answer: Answer, paths: int, *command: object) -> Measure:
    """A contestant that prints its own nanoseconds and its answer."""

    def measure() -> float:
        printed = re.search(r"(?m)^([\d.eE+]+) ([\d.]+)$", call(*command))
        if not printed:
            raise OSError(f"{command} printed no result.")
        answer.confirm(command, float(printed[2]), paths)
        return float(printed[1])

    return measure


def route(
    work: Ensemble, paths: int, java: str, threads: int = 1, options: str = ""
) -> Measure:
    """The nanoseconds per path and step of `nelson run`, with the JIT compiler's warm-up."""

    def measure() -> float:
        flags = [f"--set=ensemble.trajectories={paths}", f"--threads={threads}"]
        flags += ["--no-figures", "--out=out"]
        scenario = HERE / f"{work.file}.toml"
        call(
            NELSON, "run", scenario, *flags, allowed=(0, 3), java=java, options=options
        )
        with open("out/series.csv") as series:
            last = list(csv.DictReader(series))[-1]
        work.answer.confirm(scenario, float(last[work.column]), paths)
        seconds = json.loads(Path("out/run.json").read_text())["seconds"]
        return float(seconds[work.route]) * 1e9 / paths / work.steps

    return measure


def command(checkout: Path, example: str, java: str) -> Measure:
    """The seconds of a whole run with its report, in a new folder. It must pass."""

    def measure() -> float:
        scenario = checkout / "ensembles" / f"{example}.toml"
        out = f"--out=run-{time.monotonic_ns()}"
        start = time.perf_counter()
        call(checkout / "nelson", "run", scenario, out, java=java)
        return time.perf_counter() - start

    return measure
