"""The one Java process, and the pipes to it. Its other end is the class PipeMain."""

import atexit
import collections
import contextlib
import io
import json
import os
import re
import shutil
import subprocess
import tempfile
import threading
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any

from nelsonsim._errors import JavaError

JAR = Path(__file__).absolute().with_name("nelson.jar")
MAIN = "org.nelsonsim.internal.command.PipeMain"
MARK = b"\x1e"
OLDEST_JAVA = 17
SECONDS_TO_END = 10
INSTALL = (
    f"Install Java {OLDEST_JAVA} or later (Debian, Ubuntu: sudo apt install default-jdk; macOS: brew install openjdk;"
    " Windows: winget install Microsoft.OpenJDK.21; conda: conda install -c conda-forge openjdk),"
    " or point JAVA_HOME at it."
)
OPTION_VARIABLES = ("NELSON_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")

# These are the options of the script "nelson", which gives the reasons for them.
MEMORY = ("-XX:+UseSerialGC", "-Xms64m")
KERNELS = "org.nelsonsim.internal.kernel"
HINTS = (
    "-XX:-UsePerfData",
    "-Xlog:disable",
    "-XX:Tier3InvocationThreshold=1000",
    "-XX:Tier3MinInvocationThreshold=300",
    "-XX:Tier3CompileThreshold=5000",
    "-XX:Tier3BackEdgeThreshold=20000",
    "-XX:Tier4InvocationThreshold=50000",
    "-XX:Tier4MinInvocationThreshold=6000",
    "-XX:Tier4CompileThreshold=150000",
    "-XX:Tier4BackEdgeThreshold=400000",
    "-XX:ProfileMaturityPercentage=2",
    "-XX:CompileCommand=quiet",
    f"-XX:CompileCommand=CompileThresholdScaling,{KERNELS}.*::*,0.1",
    *(
        f"-XX:CompileCommand={hint.format(f'{KERNELS}.{loops}::*')}"
        for loops in ("VectorPaths", "VectorArrays")
        for hint in ("CompileThresholdScaling,{},0.002", "BackgroundCompilation,{},false", "dontinline,{}")
    ),
)


def _executable() -> str:
    home = os.environ.get("JAVA_HOME", "").strip('"')
    found = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if found is None:
        raise JavaError(f"cannot find Java {f'in JAVA_HOME, {home}' if home else 'on the PATH'}. {INSTALL}")
    return os.path.abspath(found)


def _environment() -> dict[str, str]:
    variables = dict(os.environ)
    # With no locale, as in a batch job, Java could open no file whose path has an accent.
    if (variables.get("LC_ALL") or variables.get("LC_CTYPE") or variables.get("LANG") or "C") in ("C", "POSIX"):
        variables["LC_ALL"] = "C.UTF-8"
    return variables


def _has_own_options() -> bool:
    return any(os.environ.get(name) for name in OPTION_VARIABLES)


class Java:
    """A Java process, with the temporary folder that lasts as long as it does."""

    def __init__(self, executable: str, memory: tuple[str, ...]) -> None:
        self.folder = Path(tempfile.mkdtemp(prefix="nelsonsim-")).absolute()
        self._said: collections.deque[str] = collections.deque(maxlen=12)
        command = [
            executable,
            "-XX:+IgnoreUnrecognizedVMOptions",
            *memory,
            *HINTS,
            # The jar's manifest grants this only under -jar. It lets Nelson load the vector kernel.
            "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
            f"-Dnelson.defaultOptions={str(not _has_own_options()).lower()}",
            f"-Djava.io.tmpdir={self.folder}",
            *os.environ.get("NELSON_JAVA_OPTIONS", "").split(),
            *("-cp", str(JAR), MAIN, str(self.folder)),
        ]
        try:
            # Apart from the terminal's group of processes, a Ctrl-C that is meant for other work leaves Java warm.
            self.process = subprocess.Popen(
                command,
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                cwd=self.folder.parent,
                env=_environment(),
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError as failure:
            self.folder.rmdir()
            raise JavaError(f"cannot start {executable}: {failure.strerror}. {INSTALL}") from None
        assert isinstance(self.process.stdin, io.FileIO) and isinstance(self.process.stdout, io.FileIO)
        self._requests = self.process.stdin
        self._replies = io.BufferedReader(self.process.stdout)

    def is_usable(self) -> bool:
        return self.process.poll() is None and self.folder.is_dir()

    def receive(self) -> dict[str, Any] | None:
        """The next reply, or None once Java has ended."""
        while (line := self._replies.readline()).endswith(b"\n"):
            other, mark, reply = line.partition(MARK)
            if mark:
                return dict(json.loads(reply))
            if other.strip(b"# \r\n"):
                self._said.append(other.decode(errors="replace").rstrip())
        return None

    def last_words(self) -> str:
        return "".join(f"\n    {line}" for line in self._said)

    def ask(self, request: Mapping[str, object], warn: Callable[[str], None]) -> dict[str, Any]:
        """Runs one command. Whatever interrupts that also ends Java, and so the work."""
        try:
            unsent = memoryview(json.dumps(request).encode() + MARK + b"\n")
            # If Java has ended, the missing reply shows it.
            with contextlib.suppress(OSError):
                while unsent:
                    unsent = unsent[self._requests.write(unsent) :]
            while (reply := self.receive()) is not None:
                if "warning" not in reply:
                    return reply
                warn(reply["warning"])
        except BaseException:
            self.end()
            raise
        self.end()
        code = self.process.returncode
        raise JavaError(
            f"Java ended during the call, {f'by signal {-code}' if code < 0 else f'with exit code {code}'},"
            " so there is no result. It may have been killed, or have run out of memory."
            f" The next call starts another.{self.last_words()}"
        )

    def end(self) -> None:
        """Java ends with its input, once it has saved the checkpoint of a run that has a folder."""
        try:
            self._requests.close()
            with contextlib.suppress(subprocess.TimeoutExpired):
                self.process.wait(SECONDS_TO_END)
        finally:
            self.process.kill()
            self.process.wait()
            self._replies.raw.close()
            shutil.rmtree(self.folder, ignore_errors=True)

    def disown(self) -> None:
        """For a forked child. While it held the pipes, the parent's Java would not see its input end."""
        self._requests.close()
        self._replies.raw.close()
        self.process.returncode = 0


class Session:
    """Gives the calls of one Python process their turns with its Java, and starts that when it is needed."""

    def __init__(self) -> None:
        self.java: Java | None = None
        self._turn = threading.Lock()
        # A fork waits while pipes are being made, so that the child knows all that it must close.
        self.starting = threading.Lock()

    @contextlib.contextmanager
    def turn(self) -> Iterator[Java]:
        with self._turn:
            if self.java is None or not self.java.is_usable():
                self.end()
                self.java = self._start()
            yield self.java

    def _start(self) -> Java:
        if not JAR.is_file():
            raise JavaError(f"cannot find {JAR}. Install nelsonsim with pip, which builds it.")
        executable = _executable()
        # The user's own collector, or a smaller heap, clashes with the defaults.
        for memory in (MEMORY, ()) if _has_own_options() else (MEMORY,):
            with self.starting:
                java = self.java = Java(executable, memory)
            try:
                if java.receive() is not None:
                    return java
            except BaseException:
                java.end()
                raise
            java.end()
        said = subprocess.run([executable, "-fullversion"], stdin=subprocess.DEVNULL, capture_output=True, check=False)
        version = re.search(rb'version "(?:1\.)?(\d+)', said.stdout + said.stderr)
        if version and int(version[1]) < OLDEST_JAVA:
            raise JavaError(f"{executable} is Java {int(version[1])}, which is too old. {INSTALL}")
        remedy = f"Check {', '.join(OPTION_VARIABLES[:3])} and any limit on memory." if version else INSTALL
        raise JavaError(f"{executable} cannot start Nelson. {remedy}{java.last_words()}")

    def end(self) -> None:
        if self.java is not None:
            self.java.end()

    def after_fork(self) -> None:
        if self.java is not None:
            self.java.disown()
        self.java = None
        self._turn = threading.Lock()
        self.starting.release()


SESSION = Session()
atexit.register(SESSION.end)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=SESSION.starting.acquire, after_in_parent=SESSION.starting.release, after_in_child=SESSION.after_fork
    )
