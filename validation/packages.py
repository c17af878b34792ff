#!/usr/bin/env python3
"""Runs the README's job from the release archives and from a clone, and compares the bytes.

It needs Linux, a JDK with jlink, Maven, git, and glibc's localedef with its sources.
"""

import os
import shutil
import subprocess
import tarfile
import tempfile
import zipfile
from pathlib import Path

from outputs import require, require_same_files

ROOT = Path(__file__).resolve().parent.parent
JOB = "ensembles/phase-optimal.toml"
LOCALES = {"de_DE.UTF-8": "de", "tr_TR.ISO-8859-9": "tr"}
# All that the launcher may need beside Java.
TOOLS = "cksum dirname find ls mktemp mv readlink rm sed touch".split()


def call(*command, code=0, **options):
    done = subprocess.run(
        list(map(str, command)), capture_output=True, timeout=600, **options
    )
    said = (done.stdout + done.stderr).decode(errors="replace")
    require(done.returncode == code, f"{command} gave {done.returncode}:\n{said}")
    return said


def require_same(what, found, expected):
    print(f"ok: {what} gives the same {require_same_files(found, expected)} files")


def unpack(scratch):
    call("mvn", "-B", "-Prelease", "package", cwd=ROOT)
    name = call(ROOT / "nelson", "--version").splitlines()[-1].replace(" ", "-")
    with tarfile.open(ROOT / "target" / f"{name}.tar.gz") as archive:
        archive.extractall(scratch / "a folder")
    home = scratch / "a folder" / name
    with zipfile.ZipFile(ROOT / "target" / f"{name}.zip") as archive:
        for file in filter(Path.is_file, home.rglob("*")):
            inside = str(file.relative_to(home.parent))
            require(archive.read(inside) == file.read_bytes(), f"{inside} differs")
    with zipfile.ZipFile(home / "nelson.jar") as jar:
        require(not any("spark" in entry for entry in jar.namelist()), "Spark got in")
    return home


def bare_machine(scratch, home):
    """An environment with no compiler, Maven or locale, and only the standard's Java modules."""
    java_home = os.environ.get("JAVA_HOME")
    jdk = Path(java_home or Path(shutil.which("javac")).resolve().parents[1])
    call(jdk / "bin/jlink", "--add-modules=java.se", "--output", scratch / "a jre")
    tools = scratch / "bin"
    tools.mkdir()
    for tool in TOOLS:
        (tools / tool).symlink_to(shutil.which(tool))
    (tools / "nelson").symlink_to(home / "nelson")
    return {"PATH": f"{tools}:{scratch / 'a jre/bin'}"}


def under_locale(scratch, name):
    (scratch / "locales").mkdir(exist_ok=True)
    source, charset = name.split(".")
    call("localedef", "-i", source, "-f", charset, scratch / "locales" / name)
    settings = {**os.environ, "LOCPATH": str(scratch / "locales"), "LC_ALL": name}
    seen = call("java", "-XshowSettings:properties", "-version", env=settings)
    require(f"user.language = {LOCALES[name]}" in seen, f"Java ignores {name}")
    return settings


def require_completion(home):
    script = """source <(./nelson completion)
        COMP_WORDS=(nelson "$@"); COMP_CWORD=$#; COMP_LINE="nelson $*"
        _complete_nelson 2>/dev/null; echo "${COMPREPLY[@]}"
    """
    for typed, offered in {
        "res": "resume",
        "sweep --va": "--vary",
        "run --kernel sc": "scalar",
        "example rub": "rubidium-cooling",
        "run ensembles/ph": JOB,
    }.items():
        said = call("bash", "-c", script, "bash", *typed.split(), cwd=home)
        require(said.split() == [offered], f"{typed} is completed to {said}")
    print("ok: bash completes commands, flags, values and files")


def main():
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        home = unpack(scratch)
        expected = scratch / "expected"
        call("./nelson", "run", JOB, "--out", expected, cwd=ROOT)

        bare = bare_machine(scratch, home)
        (scratch / "données").symlink_to(home)
        call("nelson", "run", scratch / "données" / JOB, cwd=scratch, env=bare)
        require_same("the archive on a JRE", scratch / "out/phase-optimal", expected)
        said = call(home / "nelson", env={"PATH": str(scratch / "bin")}, code=2)
        require("Install Java 17" in said, f"with no Java it says: {said}")

        for locale in LOCALES:
            settings = under_locale(scratch, locale)
            call("./nelson", "run", JOB, "--out", locale, cwd=home, env=settings)
            require_same(locale, home / locale, expected)
        require_completion(home)

        # A clone holds the last commit, so any uncommitted change to the results shows here.
        clone = scratch / "a clone"
        call("git", "clone", ROOT.as_uri(), clone)
        call("./nelson", "run", JOB, cwd=clone)
        require_same("a clone", clone / "out/phase-optimal", expected)


if __name__ == "__main__":
    main()
