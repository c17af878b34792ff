"""Builds the peers and the first release, which Nelson is timed against."""

import shutil
from pathlib import Path

from measures import HAS_AVX512, HERE, HESTON, ROOT, W1, W4, W5, WAVE
from measures import Ensemble, Measure, call, program

RELEASE = "a6587b9"
CONDA = "micromamba create -p DIR -c conda-forge"
GCC = ("gcc", "-O3", "-fopenmp", "-mprefer-vector-width=512")
NATIVE = (*GCC, "-march=native")
PEERS = HERE / "peers"


def release() -> Path:
    """A checkout of release 0.1.0, from the history. Its launcher builds it."""
    folder = ROOT / "target" / f"release-{RELEASE}"
    if not folder.exists():
        call("git", "clone", "--quiet", "--no-checkout", ROOT, folder)
    call("git", "-C", folder, "checkout", "--quiet", RELEASE)
    return folder


def peers(mkl: str, python: str) -> dict[str, Measure]:
    """Those that are installed, by name. It says how to install each other one."""
    found: dict[str, Measure] = {}

    def offer(name: str, measure: Measure, remedy: str, *build: object) -> None:
        try:
            call(*build)
            found[name] = measure
        except OSError:
            print(f"{name} is missing. To install it: {remedy}")

    link = ["-rdynamic", f"-I{mkl}/include", f"-L{mkl}/lib", f"-Wl,-rpath,{mkl}/lib"]
    link += ["-lmkl_intel_lp64", "-lmkl_sequential", "-lmkl_core", "-lm"]
    get = f"{CONDA} mkl=2023.2 mkl-include=2023.2, then pass --mkl DIR"
    # The table's peer is faster without gather instructions.
    no_gather = "-mtune-ctrl=^use_gather,^use_gather_2parts,^use_gather_4parts"
    paths = 1 << 19
    programs: tuple[tuple[str, Ensemble, str, list[str]], ...] = (
        ("W1", W1, "mkl.c", []),
        ("W3", W1, "mkl.c", ["-ffast-math", "-DTABLE", no_gather]),
        ("W4", W4, "equations.c", ["-ffast-math", "-DW4"]),
        ("W5", W5, "equations.c", ["-ffast-math", "-DW5"]),
        ("heston", HESTON, "equations.c", ["-ffast-math", "-DHESTON"]),
    )
    for name, work, source, flags in programs:
        measure = program(work.answer, paths, f"./mkl-{name}", paths)
        build = (*NATIVE, *flags, PEERS / source, *link, "-o", f"mkl-{name}")
        offer(f"MKL {name}", measure, get, *build)
    if HAS_AVX512:
        limited = ("env", "MKL_ENABLE_INSTRUCTIONS=AVX2", "./avx2", paths)
        build = (*GCC, "-march=haswell", PEERS / "mkl.c", *link, "-o", "avx2")
        offer("MKL AVX2", program(W1.answer, paths, *limited), get, *build)
    for name, points in (("fftw", 1024), ("fftw", 4096), ("matrix", 256)):
        build = (
            *NATIVE,
            "-ffast-math",
            PEERS / f"{name}.c",
            "-lfftw3",
            "-lm",
            "-o",
            name,
        )
        measure = program(WAVE, 0, f"./{name}", points)
        offer(f"FFTW {points}", measure, "apt install libfftw3-dev", *build)
    paths = 1 << 15
    for name, work, script, argument in (
        ("Numba W1", W1, "arrays.py", "numba"),
        ("Numba W4", W4, "equations.py", "w4"),
        ("Numba W5", W5, "equations.py", "w5"),
        ("Numba heston", HESTON, "equations.py", "heston"),
        ("NumPy W1", W1, "arrays.py", "numpy"),
        ("JAX W1", W1, "arrays.py", "jax"),
    ):
        library = name.split()[0].lower()
        measure = program(work.answer, paths, python, PEERS / script, argument, paths)
        get = f"{CONDA} {library}, then pass --python DIR/bin/python"
        offer(name, measure, get, python, "-c", f"import {library}")
    shutil.copy(PEERS / "w1.xmds", ".")
    measure = program(W1.answer, 65536, "./w1")
    offer("XMDS2 W1", measure, "apt install xmds2", "xmds2", "w1.xmds")
    return found
