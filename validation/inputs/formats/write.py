"""Writes the files of this folder with each format's usual tools.

It needs NumPy 1, SciPy, h5py on HDF5 2, hdf5storage, pandas, PyTables, openpyxl, XlsxWriter and Octave.
Every file called same-* holds the numbers of same.csv. The files called bad-* must be refused.
"""

import datetime
import os
import subprocess
from pathlib import Path
from typing import Any

import h5py
import hdf5storage
import numpy as np
import openpyxl
import pandas as pd
import scipy.io
import scipy.sparse
import xlsxwriter

T = np.arange(41) / 40
# Five digits, which a 32-bit number holds too. Read as a protocol, it is a stiffness.
X = np.round(1 - 0.75 * T + 0.1 * np.sin(np.pi * T) ** 2, 5)
MATRIX = np.column_stack([T, X])
FRAME = pd.DataFrame({"t": T, "x": X})
RECORDS = np.rec.fromarrays([T, X], names="t,x")
TYPES = [
    order + code
    for order in "<>"
    for code in "f2 f4 f8 i1 i2 i4 i8 u1 u2 u4 u8".split()
]


def extremes(code: str) -> np.ndarray:
    """Three values that show a wrong sign, width or byte order."""
    if code[1] == "f":
        return np.array([-2.5, 0.125, 1024], dtype=code)
    return np.array([np.iinfo(code).min, 1, np.iinfo(code).max], dtype=code)


def numpy_files() -> None:
    np.save("same-plain.npy", MATRIX)
    np.save("same-fortran-big-endian.npy", np.asfortranarray(MATRIX.astype(">f8")))
    np.save("same-single.npy", MATRIX.astype("f4"))
    np.save(
        "same-structured.npy",
        RECORDS.astype(np.dtype([("t", "<f4"), ("x", ">f8")], align=True)),
    )
    for version in (2, 3):
        with open(f"same-version-{version}.npy", "wb") as file:
            np.lib.format.write_array(file, RECORDS, version=(version, 0))
    np.savez("same-vectors.npz", t=T, x=X, temperature=295.0, note="bead 3")
    np.savez_compressed("same-compressed.npz", MATRIX)
    np.savez_compressed(
        "types.npz",
        **{code.replace("<", "l").replace(">", "b"): extremes(code) for code in TYPES},
    )
    np.save("vector.npy", X)
    np.save("rows.npy", MATRIX.T)
    np.save(
        "named-tracks.npy",
        np.array([("µ1", 0, 1.5), ("b", 1, np.nan)], dtype="U3,i4,f8"),
    )
    np.savez_compressed(
        "several.npz", t=T, x=X, calibration=np.eye(3), movie=np.zeros((4, 3, 2))
    )
    np.save("bad-pickle.npy", np.array([{"t": 1}, None], dtype=object))
    np.save("bad-complex.npy", X + 1j)
    np.save("bad-dates.npy", np.arange(3).astype("datetime64[s]"))
    with open("bad-appended.npy", "wb") as file:
        np.save(file, T)
        np.save(file, X)


def matlab_files() -> None:
    vectors: dict[str, Any] = {"t": T, "x": X, "fs": 40.0, "note": "bead 3"}
    scipy.io.savemat("same-matrix.mat", {"data": MATRIX})
    scipy.io.savemat("same-compressed.mat", vectors, do_compression=True)
    scipy.io.savemat(
        "same-struct.mat", {"bead": {**vectors, "t": T.astype("f4")}}, oned_as="column"
    )
    scipy.io.savemat("times-and-tracks.mat", {"X": np.outer([1, 2, 3], X), "t": T})
    scipy.io.savemat("bad-cell.mat", {"tracks": np.array([T, X[:5]], dtype=object)})
    scipy.io.savemat("bad-sparse.mat", {"data": scipy.sparse.eye(3).tocsc()})
    scipy.io.savemat("bad-complex.mat", {"t": T, "x": X + 1j})
    scipy.io.savemat("bad-version-4.mat", {"data": MATRIX}, format="4")
    newest = {
        "same-matrix-7.3.mat": {"data": MATRIX},
        "same-struct-7.3.mat": {"bead": vectors},
        "bad-cell-7.3.mat": {"tracks": [T, X[:5]]},
    }
    for name, variables in newest.items():
        hdf5storage.savemat(
            name, variables, store_python_metadata=False, truncate_existing=True
        )


def octave_files() -> None:
    script = """
        load same-matrix.mat; t = data(:, 1); x = data(:, 2)'; bead.t = t; bead.x = single(x); bead.gain = 2;
        save -v6 same-octave-6.mat t x; save -v7 same-octave-7.mat bead; save -text bad-octave-text.mat t x;
    """
    subprocess.run(["octave-cli", "--eval", script], check=True)
    # Its first line would name the computer.
    text = Path("bad-octave-text.mat")
    text.write_text("# Created by Octave\n" + text.read_text().split("\n", 1)[1])


def hdf5_files() -> None:
    with h5py.File("same-matrix.h5", "w") as file:
        file["data"] = MATRIX
    # No chunk's edge falls on the array's.
    with h5py.File("same-chunked.h5", "w") as file:
        file.create_dataset(
            "data",
            data=MATRIX.astype(">f8"),
            chunks=(7, 1),
            compression="gzip",
            shuffle=True,
        )
    with h5py.File("same-lzf.h5", "w", libver=("v110", "v110")) as file:
        file.create_dataset(
            "data",
            data=MATRIX,
            chunks=(16, 3),
            maxshape=(None, 3),
            compression="lzf",
            shuffle=True,
        )
    with h5py.File("same-compound.h5", "w") as file:
        file.create_dataset("run/bead", data=RECORDS, chunks=(10,), compression="gzip")
    with h5py.File("same-group.h5", "w") as file:
        file["bead/t"], file["bead/x"], file["bead/radius"], file["bead/note"] = (
            T,
            X,
            0.5,
            "bead 3",
        )
        file["bead/t"].attrs["units"] = "ms"
        file["bead/x"].attrs["unit"] = np.bytes_("um")
    with h5py.File("types.h5", "w") as file:
        for code in TYPES:
            file[code.replace("<", "l").replace(">", "b")] = extremes(code)
    # The layout of Bluelake, the program of Lumicks' optical tweezers.
    with h5py.File("bluelake.h5", "w") as file:
        for name, rate in (
            ("Force HF/Force 1x", 78125.0),
            ("Force HF/Force 1y", 78125.0),
            ("Slow/x", 100.0),
        ):
            file[name] = X
            file[name].attrs.update({"Kind": "Continuous", "Sample rate (Hz)": rate})
        file["Bare/x"] = X
        file["Bare/x"].attrs["dt"] = 2.0
    with h5py.File("bad-unwritten.h5", "w") as file:
        file.create_dataset("x", shape=(100,), dtype="f8", chunks=(10,))[:41] = X
    with h5py.File("bad-too-long.h5", "w") as file:
        file.create_dataset("x", shape=(100_000_001,), dtype="f4", compression="gzip")
    with h5py.File("bad-filter.h5", "w") as file:
        file.create_dataset("x", data=X, scaleoffset=3)
    with h5py.File("bad-hdf5-2.h5", "w", libver="latest") as file:
        file.create_dataset("x", data=X, compression="gzip")
    FRAME.to_hdf("bad-pandas.h5", key="tracks", mode="w")


def excel_files() -> None:
    FRAME.to_excel("same-pandas.xlsx", index=False, engine="openpyxl")
    # As a person lays it out: a title, a margin, a row of units, formulas, numbers as text and an empty row.
    with xlsxwriter.Workbook("same-by-hand.xlsx") as book:
        book.add_worksheet("Notes").write("A1", "Measured on the upper table")
        sheet = book.add_worksheet("Bead")
        sheet.write("B1", "Expansion, bead 3")
        sheet.write_row("B3", ["t", "x"])
        sheet.write_row("B4", ["ms", "µm"])
        digits = book.add_format({"num_format": '[Red]0.0 "ms"'})
        for i, (t, x) in enumerate(MATRIX):
            row = 4 + i + (i > 20)
            sheet.write_formula(row, 1, f"={i}/40", digits, t)
            sheet.write(row, 2, str(x) if i % 3 else x)
    book = openpyxl.Workbook()
    sheets: dict[str, list[list[object]]] = {
        "gap": [[0, 1.5], [1, "#N/A"], [2, None], [3, 2.5]],
        "error": [[0, 1.5], [1, "#DIV/0!"], [2, 2.5]],
        "unsaved": [[0, 1.5], [1, "=B1+1"]],
        "clock": [[datetime.time(0, 0, second), 1.5] for second in (1, 2, 3)],
    }
    for name, rows in sheets.items():
        cells = book.create_sheet(name)
        for values in [["t", "x"], *rows]:
            cells.append(values)
    book.save("several.xlsx")


if __name__ == "__main__":
    os.chdir(Path(__file__).parent)
    FRAME.to_csv("same.csv", index=False)
    numpy_files()
    matlab_files()
    octave_files()
    hdf5_files()
    excel_files()
