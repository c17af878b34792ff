"""The step of a wheel's build that makes the jar with Maven."""

import os
import re
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

OLDEST_JDK = 17
INSTALL = (
    f"Building nelsonsim needs a JDK, {OLDEST_JDK} or later, and Maven 3.8 or later. Install them (Debian, Ubuntu:"
    " sudo apt install default-jdk maven; macOS: brew install openjdk maven; conda: conda install -c conda-forge"
    " openjdk maven), or install a wheel of nelsonsim, which needs neither."
)


def find_maven() -> str:
    """Maven's path, once it is known that there is a compiler for it."""
    home = os.environ.get("JAVA_HOME")
    javac = shutil.which("javac", path=os.path.join(home, "bin") if home else None)
    if javac is None:
        raise SystemExit(f"Cannot find javac {f'in JAVA_HOME, {home}' if home else 'on the PATH'}. {INSTALL}")
    said = subprocess.run([javac, "-version"], capture_output=True, check=False)
    version = re.search(rb"javac (\d+)", said.stdout + said.stderr)
    if version is None or int(version[1]) < OLDEST_JDK:
        raise SystemExit(f"{javac} is too old, or does not run. {INSTALL}")
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit(f"Cannot find Maven's mvn on the PATH. {INSTALL}")
    return maven


class JarHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # The profile fetches JFreeChart's source, which its licence asks to go with the jar.
        command = [find_maven(), "-B", "-ntp", "-q", "-Prelease", "-Dassembly.skipAssembly=true", "package"]
        if subprocess.run(command, cwd=self.root, stdin=subprocess.DEVNULL, check=False).returncode != 0:
            raise SystemExit("Maven could not build the jar; its messages are above. It must reach Maven Central.")
        target = Path(self.root, "target")
        if version == "editable":
            shutil.copy(target / "nelson.jar", Path(self.root, "src", "python", "nelsonsim"))
        else:
            for file in (target / "nelson.jar", *target.glob("jfreechart-*-sources.jar")):
                build_data["force_include"][str(file)] = f"nelsonsim/{file.name}"
