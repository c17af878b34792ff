#!/usr/bin/env python3
"""Starts a standalone Spark cluster on loopback, and holds its results against one process's.

It needs Linux. With SPARK_HOME set, it uses that Spark and its spark-submit. Otherwise it
fetches Spark's jars, and starts the class that spark-submit starts.
"""

import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1]))
from outputs import require, require_same_files

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
JAR = ROOT / "target" / "nelson-spark.jar"
LOOPBACK = "127.0.0.1"
PATIENCE = 300
# Of the packages that spark-submit opens, those that the network and Kryo need.
OPENED = "sun.nio.ch java.nio java.lang java.lang.invoke java.util java.util.concurrent".split()
SETTINGS = {
    "spark.driver.host": LOOPBACK,
    "spark.driver.bindAddress": LOOPBACK,
    "spark.ui.enabled": "false",
    "spark.executor.cores": "1",
    "spark.executor.memory": "512m",
    "spark.log.level": "INFO",
    # Many clusters set this, and it cannot serialise all that Java's own can.
    "spark.serializer": "org.apache.spark.serializer.KryoSerializer",
}


def await_line(log, pattern, process):
    """The first match in a log that a process is still writing."""
    deadline = time.monotonic() + PATIENCE
    while True:
        alive = process.poll() is None and time.monotonic() < deadline
        text = log.read_text(errors="replace")
        if match := re.search(pattern, text):
            return match
        require(alive, f"no {pattern} in {log.name}:\n{text[-3000:]}")
        time.sleep(0.05)


def group_of(leader):
    """A process that was started here, and all that it has started."""
    for entry in Path("/proc").glob("[0-9]*"):
        try:
            if os.getpgid(int(entry.name)) == leader.pid:
                yield entry
        except ProcessLookupError:
            pass


def listening(leader):
    """The addresses, as /proc prints them, on which a group of processes listens."""
    sockets = set()
    for entry in group_of(leader):
        for handle in entry.glob("fd/*"):
            try:
                sockets.add(os.readlink(handle))
            except OSError:
                pass
    for table in Path("/proc/net").glob("tcp*"):
        for fields in map(str.split, table.read_text().splitlines()[1:]):
            if fields[3] == "0A" and f"socket:[{fields[9]}]" in sockets:
                yield fields[1].split(":")[0]


class Cluster:
    """A master, and a worker that starts two executors for each application."""

    def __init__(self, scratch):
        self.scratch = scratch
        self.processes = []
        self.home = Path(os.environ.get("SPARK_HOME") or self.fetch())
        self.environment = {
            **os.environ,
            "SPARK_HOME": str(self.home),
            "SPARK_SCALA_VERSION": "2.13",
            "SPARK_LOCAL_IP": LOOPBACK,
            "SPARK_LOCAL_HOSTNAME": LOOPBACK,
            "SPARK_LOCAL_DIRS": str(scratch),
        }

    @staticmethod
    def fetch():
        maven("-f", HERE / "pom.xml", "dependency:copy-dependencies")
        home = ROOT / "target" / "spark-home"
        (home / "RELEASE").touch()
        return home

    def java(self, name):
        home = os.environ.get("JAVA_HOME")
        return [
            Path(home, "bin", "java") if home else "java",
            "-XX:+UseSerialGC",
            # Only the executors compute, and these need not take cores from them.
            "-XX:TieredStopAtLevel=1",
            "-Dspark.master.rest.enabled=false",
            *(f"--add-opens=java.base/{package}=ALL-UNNAMED" for package in OPENED),
            "--add-modules=jdk.incubator.vector",
            "-cp",
            self.home / "jars" / "*",
            f"org.apache.spark.deploy.{name}",
        ]

    def spawn(self, name, command):
        log = self.scratch / f"{name}.log"
        with log.open("w") as output:
            process = subprocess.Popen(
                list(map(str, command)),
                cwd=ROOT,
                env=self.environment,
                stdout=output,
                stderr=output,
                start_new_session=True,
            )
        self.processes.append(process)
        return process, log

    def start(self):
        ports = ["--host", LOOPBACK, "--port", "0", "--webui-port", "0"]
        master, log = self.spawn("master", self.java("master.Master") + ports)
        self.url = await_line(log, r"master at (spark://\S+)", master)[1]
        size = ["--cores", "2", "--memory", "2g", "--work-dir", self.scratch / "work"]
        command = self.java("worker.Worker") + ports + size + [self.url]
        self.worker, log = self.spawn("worker", command)
        await_line(log, "Successfully registered", self.worker)

    def submit(self, name, *arguments):
        script = self.home / "bin" / "spark-submit"
        command = [script] if script.exists() else self.java("SparkSubmit")
        for key, value in SETTINGS.items():
            command += ["--conf", f"{key}={value}"]
        return self.spawn(name, [*command, "--master", self.url, JAR, *arguments])

    def kill_executor(self, number):
        wanted = f"--executor-id\0{number}\0"
        for entry in group_of(self.worker):
            if wanted in (entry / "cmdline").read_text():
                return os.kill(int(entry.name), signal.SIGKILL)
        require(False, f"executor {number} is no process of its own")

    def require_loopback(self):
        found = [address for one in self.processes for address in listening(one)]
        require(len(found) >= 6, f"only these sockets listen: {found}")
        strays = [address for address in found if not address.endswith("0100007F")]
        require(not strays, f"sockets listen beyond loopback: {strays}")

    def stop(self):
        for process in self.processes:
            if any(group_of(process)):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()


def maven(*arguments):
    subprocess.run(["mvn", "-B", "-q", *map(str, arguments)], cwd=ROOT, check=True)


def alone(out, *arguments):
    command = [ROOT / "nelson", *arguments, "--quiet", "--out", out]
    require(subprocess.run(command, cwd=ROOT).returncode == 0, f"{command} failed")


def require_same(driver, log, found, expected, table):
    code = driver.wait(PATIENCE)
    require(code == 0, f"exit code {code}:\n{log.read_text()[-3000:]}")
    require_same_files(found, expected, [table])
    executors = set(re.findall(r"Finished task .*\(executor (\d+)\)", log.read_text()))
    require(len(executors) > 1, f"only the executors {executors} did any work")
    print(f"ok: {found.name} has the bytes of one process, from executors", *executors)


def run_with_a_killed_executor(cluster, scratch):
    job = ("run", "ensembles/measured-table.toml", "--no-figures")
    job += ("--set=ensemble.trajectories=2e7", "--set=ensemble.scheme=heun")
    alone(scratch / "alone", *job)
    driver, log = cluster.submit("run", *job, "--out", scratch / "run")
    busy = await_line(log, r"Finished task .*\(executor (\d+)\)", driver)[1]
    cluster.kill_executor(busy)
    cluster.require_loopback()
    await_line(log, r"Lost task .*ExecutorLostFailure", driver)
    require_same(driver, log, scratch / "run", scratch / "alone", "series.csv")


def sweep_with_a_killed_driver(cluster, scratch):
    job = ("sweep", "ensembles/polynomial.toml", "--no-figures")
    job += ("--set=ensemble.trajectories=2e4", "--vary=protocol.duration=-1:4:21")
    alone(scratch / "alone", *job)
    driver, log = cluster.submit("first", *job, "--out", scratch / "sweep")
    await_line(log, r"(?m)^0.5 +pass", driver)
    driver.kill()
    require(driver.wait() != 0, "the sweep ended before it was killed")
    driver, log = cluster.submit("second", "resume", scratch / "sweep")
    require_same(driver, log, scratch / "sweep", scratch / "alone", "sweep.csv")


def equation_killed_alone_and_resumed_on_the_cluster(cluster, scratch):
    job = ("run", "ensembles/heston.toml", "--no-figures")
    job += ("--set=ensemble.trajectories=4e6", "--set=ensemble.dt=0.002")
    alone(scratch / "whole", *job)
    out = scratch / "equation"
    process, _ = cluster.spawn("killed", [ROOT / "nelson", *job, "--out", out])
    # The first checkpoint is written before any work.
    sizes = set()
    while len(sizes) < 2:
        require(process.poll() is None, "the equation ended before it was killed")
        sizes.update(path.stat().st_size for path in out.glob("checkpoint.bin"))
        time.sleep(0.05)
    os.killpg(process.pid, signal.SIGKILL)
    process.wait()
    driver, log = cluster.submit("equation", "resume", out)
    require_same(driver, log, out, scratch / "whole", "series.csv")


def main():
    if "--no-build" not in sys.argv:
        maven("-Pspark", "package")
    scratch = Path(tempfile.mkdtemp(prefix="nelson-cluster"))
    cluster = Cluster(scratch)
    signal.signal(signal.SIGTERM, lambda *ignored: sys.exit("stopped"))
    try:
        cluster.start()
        run_with_a_killed_executor(cluster, scratch)
        sweep_with_a_killed_driver(cluster, scratch)
        equation_killed_alone_and_resumed_on_the_cluster(cluster, scratch)
    finally:
        cluster.stop()
        shutil.rmtree(scratch, ignore_errors=True)


if __name__ == "__main__":
    main()
