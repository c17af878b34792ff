#!/usr/bin/env python3
"""Runs the README's job from the release archives and from a clone, and compares the bytes.

It needs Linux, a JDK with jlink, Maven, git, and glibc's localedef with its sources.
"""

import json
import os
import shutil
import subprocess
import tarfile
import tempfile
import time
import zipfile
from pathlib import Path

from outputs import require, require_same_files

ROOT = Path(__file__).resolve().parent.parent
JOB = "ensembles/phase-optimal.toml"
LOCALES = {"de_DE.UTF-8": "de", "tr_TR.ISO-8859-9": "tr"}
OPTIONS = ("NELSON_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS")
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
    libraries = ("dependency:build-classpath", "-DincludeScope=runtime")
    libraries += (f"-Dmdep.outputFile={scratch / 'libraries'}",)
    call("mvn", "-B", "-Prelease", "package", *libraries, cwd=ROOT)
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


def terms(text):
    """The words of a licence, less those of Apache's own text at its start."""
    return b" ".join(text.split()).split(b"limitations under the License.", 1)[-1]


def require_licences(scratch, home):
    with zipfile.ZipFile(home / "nelson.jar") as jar:
        packed = set(jar.namelist())
        ours = [name for name in packed if name.startswith("META-INF/nelson/licenses/")]
        held = b" ".join(b" ".join(map(jar.read, ours)).split())
        notices = jar.read("META-INF/NOTICE") + jar.read("META-INF/NOTICE.txt")
    libraries = (scratch / "libraries").read_text().split(os.pathsep)
    for library in map(Path, libraries):
        with zipfile.ZipFile(library) as jar:
            # Of the fonts' jar, only the font and its own licence are packed.
            fonts = "fonts" in library.name
            for name in jar.namelist():
                if "/LICENSE" in name and (name in packed or not fonts):
                    known = terms(jar.read(name)) in held
                    require(known, f"licenses/ lacks {name} of {library.name}")
                if name.startswith("META-INF/NOTICE"):
                    require(jar.read(name) in notices, f"{library.name} lost {name}")
    # tomlj holds ANTLR's classes, but not its licence.
    require(b"The ANTLR Project" in held, "licenses/ lacks ANTLR's")
    chart = next(Path(name).stem for name in libraries if "jfreechart" in name)
    source = f"licenses/{chart}-sources.jar"
    require(source in (home / "THIRD-PARTY.md").read_text(), f"{source} is not named")
    with zipfile.ZipFile(home / source) as jar:
        require("org/jfree/chart/JFreeChart.java" in jar.namelist(), "no source")
    print(f"ok: the licences and notices of {len(libraries)} libraries are there")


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


def require_exit_codes(scratch, home):
    """Only a failed check may give 1, and only Nelson may give 0."""
    nelson = home / "nelson"

    def run(variable, options, *arguments, code=0):
        settings = {**os.environ, variable: options}
        return call(nelson, *arguments, code=code, cwd=home, env=settings)

    for variable in OPTIONS:
        for options in ("-XX:+UseG1GC", "-Xmx32m"):
            run(variable, options, "--version")
        said = run(variable, "-Xmx4gb", "--version", code=2)
        require("-Xmx4gb" in said and "cannot start" in said, f"it says: {said}")
    for options in ("-version", "-Xms1g -Xmx64m", "-javaagent:missing.jar"):
        run(OPTIONS[0], options, "--version", code=2)
    failing = ("design", "ensembles/quench.toml", "--no-figures")
    run(OPTIONS[0], "-XX:+UseParallelGC", *failing, "--out", scratch / "fail", code=1)
    for shell in ('ulimit -v 200000; "$@"', '"$@" >/dev/full'):
        call("sh", "-c", shell, "sh", nelson, "example", "polynomial", code=2)

    broken = scratch / "broken"
    broken.mkdir()
    shutil.copy(nelson, broken)
    (broken / "nelson.jar").write_bytes((home / "nelson.jar").read_bytes()[:1000])
    call(broken / "nelson", "--version", code=2)
    print("ok: no option, limit, full disk or broken jar passes for a verdict")


def require_signal(scratch, home):
    out = scratch / "stopped"
    command = [home / "nelson", "run", JOB, "--set=ensemble.trajectories=1e9"]
    command += ["--set=ensemble.scheme=heun", "--out", out]
    settings = {**os.environ, OPTIONS[0]: "-XX:+UseG1GC"}
    process = subprocess.Popen(command, cwd=home, env=settings, stderr=subprocess.PIPE)
    try:
        while process.poll() is None and not (out / "checkpoint.bin").exists():
            time.sleep(0.05)
        process.terminate()
        said = process.communicate(timeout=60)[1]
    finally:
        process.kill()
    require(process.returncode == 143 and b"is kept" in said, f"it says: {said}")
    print("ok: a signal to the launcher reaches Java")


def main():
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        home = unpack(scratch)
        expected = scratch / "expected"
        call("./nelson", "run", JOB, "--out", expected, cwd=ROOT)
        kernel = json.loads((expected / "run.json").read_text())["kernel"]
        require(kernel == "vector", f"the launcher takes the {kernel} kernel")
        require_licences(scratch, home)

        small = {**os.environ, OPTIONS[0]: "-Xmx32m", "DISPLAY": "nowhere"}
        call("./nelson", "run", JOB, "--out", "small", cwd=home, env=small)
        require_same("a small heap with no screen", home / "small", expected)
        require_exit_codes(scratch, home)
        require_signal(scratch, home)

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
