#!/usr/bin/env python3
"""Times Nelson beside each installed peer, interleaved, and prints the ratios."""

import argparse
import csv
import json
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
NELSON = ROOT / "nelson"
JAR = ROOT / "target" / "nelson.jar"
README_RUN = ROOT / "ensembles" / "phase-optimal.toml"
CPU = Path("/proc/cpuinfo").read_text()
HAS_AVX512 = "avx512dq" in CPU
SCRIPTED = ("Numba", "NumPy", "JAX", "XMDS2")

# The exact results of the schemes themselves.
ENSEMBLE_VARIANCE = 0.255857
WAVE_VARIANCE = 0.161708735671


def call(*command, allowed=(0,), **environment):
    done = subprocess.run(
        [str(word) for word in command],
        env={**os.environ, **environment},
        capture_output=True,
        text=True,
    )
    if done.returncode not in allowed:
        raise OSError(f"{command[0]} failed: {done.stderr.strip()[-300:]}")
    return done.stdout + done.stderr


def confirm(name, variance, paths):
    """An ensemble may be five standard errors off; a wave, only by round-off."""
    exact = ENSEMBLE_VARIANCE if paths else WAVE_VARIANCE
    if not abs(variance / exact - 1) < (5 * (2 / paths) ** 0.5 if paths else 1e-9):
        sys.exit(f"{name} got the variance {variance}, not {exact}.")


def program(paths, *command, **environment):
    """A contestant that prints its own time and its answer."""

    def measure():
        output = call(*command, **environment)
        nanoseconds, variance = re.search(r"(?m)^([\d.]+) ([\d.]+)$", output).groups()
        confirm(command, float(variance), paths)
        return float(nanoseconds)

    return measure


def route_seconds():
    return json.loads(Path("out/run.json").read_text())["seconds"]


def w1(paths, threads, **environment):
    def measure():
        size = f"--set=ensemble.trajectories={paths}"
        flags = (size, f"--threads={threads}", "--no-figures", "--out=out")
        call(NELSON, "run", HERE / "w1.toml", *flags, allowed=(0, 3), **environment)
        with open("out/series.csv") as series:
            last = list(csv.DictReader(series))[-1]
        confirm("nelson run", float(last["langevin_variance"]), paths)
        return route_seconds()["langevin"] * 1e6 / paths

    return measure


def nelson_over_langevin(home):
    flags = ("--set=ensemble.trajectories=1e6", "--threads=1", "--no-figures")
    call(NELSON, "run", README_RUN, *flags, "--out=out", JAVA_HOME=home)
    seconds = route_seconds()
    return (seconds["nelson"] + seconds["wave"]) / seconds["langevin"]


def wall(home, *arguments):
    def measure():
        start = time.perf_counter()
        call(NELSON, *arguments, "--out=out", JAVA_HOME=home)
        return time.perf_counter() - start

    return measure


def peers(options):
    found = {}

    def offer(name, measure, remedy, *build):
        try:
            if build:
                call(*build)
            measure()
            found[name] = measure
        except OSError:
            print(f"{name} is missing. To install it: {remedy}")

    conda = "micromamba create -p DIR -c conda-forge"
    gcc = ("gcc", "-O3", "-fopenmp", "-mprefer-vector-width=512")
    mkl = (HERE / "peers/mkl.c", "-rdynamic", f"-I{options.mkl}/include")
    mkl += (f"-L{options.mkl}/lib", f"-Wl,-rpath,{options.mkl}/lib")
    mkl += ("-lmkl_intel_lp64", "-lmkl_sequential", "-lmkl_core", "-lm")
    get = f"{conda} mkl=2023.2 mkl-include=2023.2, then pass --mkl DIR"
    native = (*gcc, "-march=native")
    paths = 1 << 20
    offer("MKL", program(paths, "./mkl", paths), get, *native, *mkl, "-o", "mkl")
    if HAS_AVX512:
        limited = program(paths, "./avx2", paths, MKL_ENABLE_INSTRUCTIONS="AVX2")
        offer("MKL AVX2", limited, get, *gcc, "-march=haswell", *mkl, "-o", "avx2")
    # The peer is faster without gather instructions.
    no_gather = "-mtune-ctrl=^use_gather,^use_gather_2parts,^use_gather_4parts"
    table = (*native, "-DTABLE", "-ffast-math", no_gather, *mkl, "-o", "w3")
    offer("MKL W3", program(paths // 2, "./w3", paths // 2), get, *table)
    fftw = (*native, "-fcx-limited-range", HERE / "peers/fftw.c", "-lfftw3", "-lm")
    for points in (1024, 4096):
        measure = program(0, "./a.out", points)
        offer(f"FFTW {points}", measure, "apt install libfftw3-dev", *fftw)
    for name in SCRIPTED[:3]:
        script = (options.python, HERE / "peers/arrays.py", name.lower(), 32768)
        get = f"{conda} {name.lower()}, then pass --python DIR/bin/python"
        offer(name, program(32768, *script), get)
    shutil.copy(HERE / "peers/w1.xmds", ".")
    offer("XMDS2", program(65536, "./w1"), "apt install xmds2", "xmds2", "w1.xmds")
    return found


def ours(home, paths):
    java = (f"{home}/bin/java", "--add-modules=jdk.incubator.vector")
    java += ("-cp", f"{JAR}:.", "Workloads")
    found = {
        "W1": w1(paths, 1, JAVA_HOME=home),
        "W1 two threads": w1(paths // 2, 2, JAVA_HOME=home),
        "W3": program(1 << 18, *java, "table", 1 << 18),
        "W1 lambdas": program(1 << 18, *java, "lambdas", 1 << 18),
        "W1 naive lambdas": program(1 << 14, *java, "naive", 1 << 14),
        "plain loop": program(1 << 17, *java, "loop", 1 << 17),
        "W2 1024": program(0, *java, "wave", 1024),
        "W2 4096": program(0, *java, "wave", 4096),
        "Nelson over Langevin": lambda: nelson_over_langevin(home),
        "run, seconds": wall(home, "run", README_RUN),
        "design, seconds": wall(home, "design", README_RUN, "--no-figures"),
    }
    if HAS_AVX512:
        limited = {"JAVA_HOME": home, "NELSON_JAVA_OPTIONS": "-XX:UseAVX=2"}
        found["W1 AVX2"] = w1(paths, 1, **limited)
    return found


def report(times):
    """Medians over the rounds. A ratio is taken within each round first."""
    for name, values in times.items():
        print(f"  {name:24}{statistics.median(values):10.3f}")
    scripted = [name for name in SCRIPTED if name in times]
    fastest = min(scripted, key=lambda name: statistics.median(times[name]), default="")
    pairs = [("W1", "MKL"), ("W1 AVX2", "MKL AVX2"), ("W1", fastest), ("W3", "MKL W3")]
    pairs += [("W2 1024", "FFTW 1024"), ("W2 4096", "FFTW 4096")]
    for mine, peer in pairs + [("W1 two threads", "W1"), ("W1 lambdas", "plain loop")]:
        if mine in times and peer in times:
            ratios = sorted(a / b for a, b in zip(times[mine], times[peer]))
            spread = f"({ratios[0]:.2f} to {ratios[-1]:.2f})"
            print(
                f"  {mine + ' / ' + peer:24}{statistics.median(ratios):10.3f} {spread}"
            )


def jmh(home, arguments):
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
    subprocess.run(
        [f"{home}/bin/java", "-cp", path, "org.openjdk.jmh.Main", *arguments]
    )


def compare(homes, options):
    source = HERE / "Workloads.java"
    call(f"{homes[0]}/bin/javac", "--release", "17", "-cp", JAR, "-d", ".", source)
    contestants = {("", name): one for name, one in peers(options).items()}
    for home in homes:
        contestants |= {(home, n): one for n, one in ours(home, options.paths).items()}
    times = {key: [] for key in contestants}
    for number in range(options.rounds):
        for key, measure in contestants.items():
            times[key].append(measure())
        latest = [f"{values[-1]:.3g}" for values in times.values()]
        print(f"round {number + 1}:", *latest, file=sys.stderr)
    model = re.search(r"model name\s*: (.*)", CPU)
    print(model[1] if model else "", "with" if HAS_AVX512 else "without", "AVX-512")
    print("Nanoseconds per path and step; for W2, per step. Under 1, Nelson wins.")
    for home in homes:
        print(call(f"{home}/bin/java", "-version").splitlines()[0])
        report({n: one for (owner, n), one in times.items() if owner in ("", home)})


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jdk", action="append", help="a JDK's home; may be repeated")
    parser.add_argument("--mkl", type=os.path.abspath, default="/usr", help="its home")
    parser.add_argument("--python", default=sys.executable, help="one with the peers")
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--paths", type=int, default=1 << 25, help="for W1")
    parser.add_argument(
        "--jmh", nargs=argparse.REMAINDER, help="time the loops instead"
    )
    options = parser.parse_args()
    usual = (
        os.environ.get("JAVA_HOME") or Path(shutil.which("java")).resolve().parents[1]
    )
    homes = [os.path.abspath(home) for home in options.jdk or [usual]]
    options.python = os.path.abspath(shutil.which(options.python) or options.python)
    for home in homes:
        call(NELSON, "--version", JAVA_HOME=home)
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
