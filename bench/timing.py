"""Runs whole processes in a scratch folder, and measures them."""
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

BENCH = Path(__file__).resolve().parent
ROOT = BENCH.parent
_FOLDER = tempfile.TemporaryDirectory()
WORK = Path(_FOLDER.name)


@dataclass(frozen=True)
class Timing:
    seconds: float
    megabytes: float
    output: str

    def __str__(self) -> str:
        return f"{show(self.seconds)}, {self.megabytes:.0f} MB"

    def last(self) -> list[float]:
        return [float(word) for word in self.output.strip().splitlines()[-1].split()]

    def against(self, other: "Timing", what: str) -> str:
        return f"{self}: {self.seconds / other.seconds:.1f} times {what}"


def show(seconds: float) -> str:
    if seconds >= 0.2:
        return f"{seconds:.2f} s"
    return f"{seconds * 1000:.{0 if seconds >= 0.01 else 1}f} ms"


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(*columns: str) -> None:
    print()
    row(*columns)
    print("|---" * len(columns) + "|")


def prepare(*command: object) -> None:
    done = subprocess.run([str(word) for word in command], cwd=WORK, capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(f"{command} failed:\n{done.stdout}{done.stderr}")


def measure(*command: object, runs: int = 5, status: int = 0, env: dict[str, str] | None = None) -> Timing:
    """The median wall time of whole processes, and their largest resident size."""
    words, times, sizes = [str(word) for word in command], [], []
    for _ in range(runs):
        with open(WORK / "stdout", "w") as output, open(WORK / "stderr", "w") as error:
            start = time.perf_counter()
            process = subprocess.Popen(words, cwd=WORK, stdout=output, stderr=error, stdin=subprocess.DEVNULL, env=env)
            _, ended, usage = os.wait4(process.pid, 0)
            times.append(time.perf_counter() - start)
        if os.waitstatus_to_exitcode(ended) != status:
            sys.exit(f"{command} failed:\n{(WORK / 'stderr').read_text()[:2000]}")
        sizes.append(usage.ru_maxrss / 1024)
    return Timing(statistics.median(times), max(sizes), (WORK / "stdout").read_text())


def workload(kind: str, size: int, script: str = "workloads.py") -> Path:
    path = WORK / f"{kind}-{size}.csv"
    with open(path, "w") as file:
        subprocess.run([sys.executable, BENCH / script, kind, str(size)], stdout=file, check=True)
    return path
