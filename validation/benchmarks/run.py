#!/usr/bin/env python3
"""Times Nelson beside each installed peer and its first release, interleaved, and prints the ratios as a table."""

import argparse
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import others
from measures import CPU, HAS_AVX512, HERE, HESTON, JAR, NELSON, ROOT, W1, W4, W5, WAVE
from measures import Answer, Measure, call, command, program, route

EXAMPLES = ("excited-state", "double-well", "quartic", "phase-optimal")
ONE_THREAD = "W1"
RELEASE = "release 0.1.0"


@dataclass(frozen=True)
class Row:
    """Nelson's contestant on a JDK, and the names of those that it is held against."""

    work: str
    ours: Callable[[str], Measure]
    against: tuple[str, ...]
    unit: str = "ns"


def workload(answer: Answer, name: str, size: int, java: str) -> Measure:
    start = (f"{java}/bin/java", "--add-modules=jdk.incubator.vector")
    return program(answer, size, *start, "-cp", f"{JAR}:.", "Workloads", name, size)


def rows(paths: int) -> list[Row]:
    scripted = ("Numba W1", "NumPy W1", "JAX W1", "XMDS2 W1")
    found = [
        Row(ONE_THREAD, partial(route, W1, paths), ("MKL W1", *scripted)),
        Row("W1 on two threads", partial(route, W1, paths, threads=2), (ONE_THREAD,)),
        Row("plain loop", partial(workload, W1.answer, "loop", 1 << 17), ()),
        Row(
            "lambdas", partial(workload, W1.answer, "lambdas", 1 << 18), ("plain loop",)
        ),
        Row(
            "naive lambdas",
            partial(workload, W1.answer, "naive", 1 << 14),
            ("plain loop",),
        ),
        Row("W2, 1,024 points", partial(workload, WAVE, "wave", 1024), ("FFTW 1024",)),
        Row("W2, 4,096 points", partial(workload, WAVE, "wave", 4096), ("FFTW 4096",)),
        Row("W3", partial(workload, W1.answer, "table", 1 << 17), ("MKL W3",)),
        Row("W4", partial(route, W4, paths // 2), ("MKL W4", "Numba W4")),
        Row("W5", partial(route, W5, paths // 4), ("MKL W5", "Numba W5")),
        Row(
            "W5, heston",
            partial(route, HESTON, paths // 2),
            ("MKL heston", "Numba heston"),
        ),
        Row("W6", partial(workload, WAVE, "matrix", 256), ("FFTW 256",)),
    ]
    if HAS_AVX512:
        limited = partial(route, W1, paths, options="-XX:UseAVX=2")
        found.append(Row("W1 on AVX2", limited, ("MKL AVX2",)))
    whole = [
        Row(name, partial(command, ROOT, name), (f"{RELEASE} {name}",), "s")
        for name in EXAMPLES
    ]
    return found + whole


def contestants(
    chosen: list[Row], homes: list[str], peers: dict[str, Measure]
) -> dict[tuple[str, str], Measure]:
    """By name and JDK, with each row's side by side, because the machine's speed drifts. A peer has no JDK."""
    found = {}
    for row in chosen:
        found.update({(name, ""): peers[name] for name in row.against if name in peers})
        for home in homes:
            found[row.work, home] = row.ours(home)
            if row.work in EXAMPLES:
                first = others.release()
                # This builds the jar and its class archive, which is not timed.
                call(first / "nelson", "--version", java=home)
                found[row.against[0], home] = command(first, row.work, home)
    return found


def report(
    chosen: list[Row], homes: list[str], times: dict[tuple[str, str], list[float]]
) -> None:
    """Medians over the rounds. A ratio is taken within each round first."""
    model = re.search(r"model name\s*: (.*)", CPU)
    print(model[1] if model else "", "with" if HAS_AVX512 else "without", "AVX-512")
    versions = [call(f"{home}/bin/java", "-version").splitlines()[0] for home in homes]
    print("| work | against | its time |", " | ".join(versions), "|")
    for row in chosen:
        for name in row.against:
            theirs = [
                times[name, home]
                if (name, home) in times
                else times.get((name, ""), [])
                for home in homes
            ]
            if not theirs[0]:
                continue
            cells = [row.work, name, f"{statistics.median(theirs[0]):.3g} {row.unit}"]
            for home, other in zip(homes, theirs):
                ratios = sorted(a / b for a, b in zip(times[row.work, home], other))
                spread = f"({ratios[0]:.2f} to {ratios[-1]:.2f})"
                cells.append(f"{statistics.median(ratios):.2f} {spread}")
            print("|", " | ".join(cells), "|")


def compare(homes: list[str], options: argparse.Namespace) -> None:
    source = HERE / "Workloads.java"
    call(f"{homes[0]}/bin/javac", "--release", "17", "-cp", JAR, "-d", ".", source)
    chosen = [row for row in rows(options.paths) if re.search(options.rows, row.work)]
    measures = contestants(chosen, homes, others.peers(options.mkl, options.python))
    times: dict[tuple[str, str], list[float]] = {key: [] for key in measures}
    for number in range(options.rounds):
        for key, measure in measures.items():
            times[key].append(measure())
        latest = [f"{name} {values[-1]:.3g}" for (name, _), values in times.items()]
        print(f"round {number + 1}:", "; ".join(latest), file=sys.stderr)
    report(chosen, homes, times)


def jmh(home: str, arguments: list[str]) -> None:
    goal = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy"
    for artifact in (
        "org.openjdk.jmh:jmh-core:1.37",
        "org.openjdk.jmh:jmh-generator-annprocess:1.37",
        "net.sf.jopt-simple:jopt-simple:5.0.4",
        "org.apache.commons:commons-math3:3.6.1",
    ):
        call("mvn", "-q", goal, f"-Dartifact={artifact}", "-DoutputDirectory=.")
    path = ":".join([str(JAR), ".", *map(str, Path().glob("*.jar"))])
    source = HERE / "jmh/KernelBenchmark.java"
    call(f"{home}/bin/javac", "-cp", path, "-processorpath", path, "-d", ".", source)
    start = [f"{home}/bin/java", "-cp", path, "org.openjdk.jmh.Main"]
    sys.exit(subprocess.run([*start, *arguments]).returncode)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jdk", action="append", help="a JDK's home; may be repeated")
    parser.add_argument("--mkl", default="/usr", help="its home")
    parser.add_argument("--python", default=sys.executable, help="one with the peers")
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument(
        "--paths", type=int, default=1 << 23, help="for W1; W4 and W5 take a part"
    )
    parser.add_argument("--rows", default="", help="a pattern that picks rows by work")
    parser.add_argument(
        "--jmh", nargs=argparse.REMAINDER, help="time the loops instead"
    )
    options = parser.parse_args()
    usual = (
        os.environ.get("JAVA_HOME")
        or Path(shutil.which("java") or "/usr/bin/java").resolve().parents[1]
    )
    homes = [os.path.abspath(home) for home in options.jdk or [usual]]
    options.mkl = os.path.abspath(options.mkl)
    options.python = os.path.abspath(shutil.which(options.python) or options.python)
    for home in homes:
        call(NELSON, "--version", java=home)
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        if options.jmh is None:
            compare(homes, options)
        else:
            jmh(homes[0], options.jmh)


if __name__ == "__main__":
    try:
        main()
    except OSError as failure:
        sys.exit(str(failure))
