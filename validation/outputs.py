"""What the scripts that hold one run against another have in common."""

import filecmp
import sys


def require(holds, complaint):
    if not holds:
        sys.exit(f"FAILED: {complaint}")


def require_same_files(found, expected, among=("result.json", "series.csv")):
    """Compares two output folders, but for run.json and the list that has its checksum. Returns the number of files."""
    names = {
        str(file.relative_to(folder))
        for folder in (found, expected)
        for file in folder.rglob("*")
        if file.is_file() and file.name not in ("run.json", ".nelson-files")
    }
    missing = {"report.html", *among} - names
    require(not missing, f"{found}: neither run wrote {missing}")
    different = names - set(filecmp.cmpfiles(found, expected, names, shallow=False)[0])
    require(not different, f"{found}: these differ: {different}")
    return len(names)
