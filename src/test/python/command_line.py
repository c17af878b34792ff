"""Compares the package's numbers with the command line's. As a program, it checks a fresh installation."""

import csv
import importlib.metadata
import json
import subprocess
import tempfile
import tomllib
from pathlib import Path
from xml.etree import ElementTree

import numpy as np

import nelsonsim

ROOT = Path(__file__).resolve().parents[3]
EXAMPLES = ROOT / "ensembles"
BEAD = EXAMPLES / "bead-trace.toml"
CAMERA = {
    "frame_interval": "2.5 ms",
    "period": "80 ms",
    "reset": "30 ms",
    "exposure": "2 ms",
    "localisation_error": "5 nm",
}


def example(name: str) -> dict:
    return tomllib.loads((EXAMPLES / f"{name}.toml").read_text(encoding="utf-8"))


def command(out: Path, *arguments: object) -> None:
    subprocess.run([ROOT / "nelson", *map(str, arguments), "--no-figures", "--quiet", f"--out={out}"], check=True)


def assert_same_tables(result: nelsonsim.Result, out: Path) -> None:
    assert result.tables
    assert set(result.tables) == {file.stem for file in out.glob("*.csv")}
    for name, table in result.tables.items():
        with (out / f"{name}.csv").open(encoding="utf-8", newline="") as file:
            header, *rows = csv.reader(file)
        assert list(table) == header
        for column, cells in zip(table.values(), zip(*rows, strict=True), strict=True):
            expected = cells if column.dtype.kind == "U" else [float(cell or "nan") for cell in cells]
            np.testing.assert_array_equal(column, expected)


def assert_same(result: nelsonsim.Result, out: Path, *arguments: object) -> None:
    """Every number of every table and of result.json, to the last bit."""
    command(out, *arguments)
    assert_same_tables(result, out)
    expected = json.loads((out / "result.json").read_text(encoding="utf-8"))
    assert result.json == expected, [key for key in expected if result.json.get(key) != expected[key]]
    assert result.verdict == "pass"


def compare_trap(out: Path) -> None:
    result = nelsonsim.run(example("polynomial"), set={"ensemble.trajectories": 2e4})
    assert_same(result, out, "run", EXAMPLES / "polynomial.toml", "--set=ensemble.trajectories=20000")


def compare_equation(out: Path) -> None:
    result = nelsonsim.run(example("kubo"), set={"ensemble.trajectories": np.int32(20000)})
    assert_same(result, out, "run", EXAMPLES / "kubo.toml", "--set=ensemble.trajectories=20000")


def compare_positions(out: Path) -> None:
    data = EXAMPLES / "bead-trace.csv"
    result = nelsonsim.check(BEAD, positions=np.loadtxt(data, skiprows=2), length_unit="1 nm", **CAMERA)
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in CAMERA.items()]
    assert_same(result, out, "check", BEAD, f"--data={data}", *flags)


COMPARISONS = (compare_trap, compare_equation, compare_positions)


def check_installation() -> None:
    assert ROOT not in Path(nelsonsim.__file__).parents
    assert nelsonsim.__version__ == ElementTree.parse(ROOT / "pom.xml").findtext("{*}version")
    files = {file.name: file for file in importlib.metadata.files("nelsonsim")}
    for note in (ROOT / "LICENSE", ROOT / "THIRD-PARTY.md", *(ROOT / "licenses").iterdir()):
        assert files[note.name].read_binary() == note.read_bytes(), note
    assert "py.typed" in files
    assert any(file.match("jfreechart-*-sources.jar") for file in files.values())


if __name__ == "__main__":
    check_installation()
    for compare in COMPARISONS:
        with tempfile.TemporaryDirectory() as folder:
            compare(Path(folder))
    print(f"nelsonsim {nelsonsim.__version__}, with NumPy {np.__version__}, gives the command line's numbers.")
