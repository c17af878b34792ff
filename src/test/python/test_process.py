"""The life of the Java process."""

import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import pytest

import nelsonsim
from command_line import example
from nelsonsim._java import SESSION

POLYNOMIAL = example("polynomial")
ENDLESS = {"ensemble.trajectories": 1e9}
PRELUDE = f"import nelsonsim, os, sys\ndef design(): return nelsonsim.design({POLYNOMIAL!r}).verdict\n"

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")


def wait_until(condition: Callable[[], object]) -> None:
    """The limit only keeps a broken test from hanging."""
    limit = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < limit
        time.sleep(0.02)


def has_ended(process: psutil.Process) -> bool:
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def warm_java() -> psutil.Process:
    assert nelsonsim.design(POLYNOMIAL).verdict == "pass"
    (java,) = psutil.Process().children()
    return java


def once_busy(java: psutil.Process, action: Callable[[], object]) -> threading.Thread:
    """Acts once the call has opened its folder, and Java has worked on for a while."""

    def watch() -> None:
        wait_until(lambda: Path("out").exists() or list(SESSION.java.folder.glob("*/out")))
        start = java.cpu_times().user
        wait_until(lambda: java.cpu_times().user > start + 0.5)
        action()

    thread = threading.Thread(target=watch)
    thread.start()
    return thread


def test_one_java_serves_all_calls_and_threads() -> None:
    java = warm_java()
    durations = [1, 2, 3, 4]
    with ThreadPoolExecutor(4) as pool:
        results = pool.map(lambda time: nelsonsim.design(POLYNOMIAL, set={"protocol.duration": time}), durations)
    assert [result.protocol["t"][-1] for result in results] == durations
    assert warm_java() == java


@pytest.mark.parametrize("out", [None, "out"])
def test_ctrl_c_stops_the_work_and_the_next_call_works(out: str | None) -> None:
    java = warm_java()
    folder = SESSION.java.folder
    # A shell starts its background jobs with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    watcher = once_busy(java, lambda: signal.pthread_kill(threading.main_thread().ident, signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        nelsonsim.run(POLYNOMIAL, set=ENDLESS, out=out, threads=1)
    watcher.join()
    assert has_ended(java)
    assert not folder.exists()
    assert bool(list(Path().glob("out/checkpoint*"))) == (out is not None)
    assert warm_java() != java


def test_a_killed_java_gives_no_result_and_is_replaced() -> None:
    java = warm_java()
    watcher = once_busy(java, java.kill)
    with pytest.raises(nelsonsim.JavaError, match="ended during the call"):
        nelsonsim.run(POLYNOMIAL, set=ENDLESS, threads=1)
    watcher.join()
    assert warm_java() != java


@pytest.mark.parametrize("variable", ["PATH", "JAVA_HOME"])
def test_a_missing_java_says_how_to_install_it(variable: str, tmp_path: Path) -> None:
    environment = os.environ | {"JAVA_HOME": ""} | {variable: str(tmp_path)}
    done = subprocess.run([sys.executable, "-c", PRELUDE + "design()"], env=environment, capture_output=True, text=True)
    assert "JavaError: cannot find Java" in done.stderr
    assert variable in done.stderr
    assert "sudo apt install default-jdk" in done.stderr


def test_a_forked_child_has_its_own_java() -> None:
    program = """
import psutil
design()
java = psutil.Process().children()
if (child := os.fork()) == 0:
    print(design(), len(psutil.Process().children()), flush=True)
    sys.exit()
os.waitpid(child, 0)
print(design(), psutil.Process().children() == java)
"""
    printed = subprocess.check_output([sys.executable, "-c", PRELUDE + program], text=True, timeout=120)
    assert printed.splitlines() == ["pass 1", "pass True"]


@pytest.mark.parametrize("killed", [False, True])
def test_java_and_its_files_end_with_python(killed: bool, tmp_path: Path) -> None:
    with subprocess.Popen(
        [sys.executable, "-c", PRELUDE + "print(design(), flush=True); sys.stdin.read()"],
        env=os.environ | {"TMPDIR": str(tmp_path)},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    ) as python:
        assert python.stdout.readline() == "pass\n"
        (java,) = psutil.Process(python.pid).children()
        assert list(tmp_path.iterdir())
        assert not java.net_connections()
        if killed:
            python.kill()
    if killed:
        wait_until(lambda: has_ended(java))
    assert has_ended(java)
    assert not list(tmp_path.iterdir())
