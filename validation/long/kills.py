#!/usr/bin/env python3
"""Kills a run at 20 random moments, resumes it each time, and holds it against an undisturbed one.

It takes about six minutes. The run is sized to the machine, so that it outlasts the kills.
"""

import json
import random
import signal
import struct
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1]))
from outputs import require, require_same_files

ROOT = Path(__file__).resolve().parents[2]
NELSON = ROOT / "nelson"
KILLS = 20
LONGEST_LIFE = 12


def job(paths, out):
    return [
        *(NELSON, "run", ROOT / "ensembles/phase-optimal.toml", "--quiet"),
        *("--set=ensemble.scheme=heun", f"--set=ensemble.trajectories={paths}"),
        f"--out={out}",
    ]


def facts(out):
    return json.loads((out / "run.json").read_text())


def kept(out):
    """The path steps in a checkpoint, which follow its first line, format and seconds."""
    head = (out / "checkpoint.bin").read_bytes()[len("Nelson checkpoint\n") :]
    return struct.unpack_from(">idq", head)[2]


def undisturbed(command, out):
    """Runs to the end, and returns the longest time without a new checkpoint."""
    process = subprocess.Popen(command)
    last, changes = None, [time.monotonic()]
    while process.poll() is None:
        try:
            written = (out / "checkpoint.bin").stat().st_mtime_ns
        except FileNotFoundError:
            written = None
        if written != last:
            last = written
            changes.append(time.monotonic())
        time.sleep(0.05)
    require(process.returncode == 0, f"exit code {process.returncode}")
    return max(later - earlier for earlier, later in zip(changes, changes[1:]))


def main():
    moments = random.Random(1)
    lives = [moments.uniform(0, LONGEST_LIFE) for _ in range(KILLS)]
    with tempfile.TemporaryDirectory() as scratch:
        pilot, whole, out = (Path(scratch, name) for name in ("pilot", "whole", "out"))
        subprocess.run(job(2 * 10**7, pilot), check=True)
        seconds = facts(pilot)["seconds"]
        paths = int(2e7 * sum(lives) / (seconds["langevin"] + seconds["nelson"]))
        gap = undisturbed(job(paths, whole), whole)
        print(f"{paths:,} paths; the longest time between checkpoints is {gap:.1f} s")
        require(gap <= 10, "that is too long")
        total = facts(whole)["path_steps"]

        done = 0
        for life in lives:
            if (out / "checkpoint.bin").exists():
                process = subprocess.Popen([NELSON, "resume", out, "--quiet"])
            else:
                process = subprocess.Popen(job(paths, out))
            time.sleep(life)
            process.kill()
            require(process.wait() == -signal.SIGKILL, "it ended before it was killed")
            earlier, done = done, kept(out) if (out / "checkpoint.bin").exists() else 0
            print(f"killed after {life:4.1f} s, with {done / total:6.1%} kept")
            require(done >= earlier, "work was lost")
        require(done > 0, "no work was kept")
        subprocess.run([NELSON, "resume", out, "--quiet"], check=True)

        require(facts(out)["path_steps"] == total - done, "kept work was repeated")
        count = require_same_files(out, whole)
        print(f"ok: all {count} files have the bytes of the undisturbed run")


if __name__ == "__main__":
    main()
