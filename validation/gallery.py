#!/usr/bin/env python3
"""Draws the manual's pictures again: each is the figure of its name, from the command above it."""

import re
import shlex
import shutil
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PICTURE = re.compile(r"(?ms)^    (\./nelson [^\n]*).*?^!\[[^]]*\]\(([^)]*)\)")

for page in (ROOT / "README.md", ROOT / "docs" / "gallery.md"):
    for command, link in PICTURE.findall(page.read_text(encoding="utf-8")):
        picture = page.parent / link
        picture.parent.mkdir(exist_ok=True)
        with tempfile.TemporaryDirectory() as out:
            words = [*shlex.split(command), "--quiet", "--out", out]
            subprocess.run(words, cwd=ROOT, check=True)
            shutil.copyfile(Path(out, "figures", picture.name), picture)
