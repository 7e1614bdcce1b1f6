"""Runs real programs and single calls on two libraries, and prints and writes the page: report.py CALLS OURS THEIRS PAGE."""

import os
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean, median
from typing import NamedTuple

from everyday.report import INTRODUCTION, Point, by_size, table

FOLDER = Path(__file__).with_name("programs")
ROUNDS = 9
PROGRAMS = f"""\
Debian's own binaries run the scripts in `bench/gmp/programs`, with `LD_LIBRARY_PATH` choosing the library. The time is the
whole process's, start-up included, and the figure is the median of {ROUNDS} pairs."""
CALLS = """\
Both shared libraries are loaded into one program, which calls each through a pointer with the same operands every time,
but for the test of squares (`bench/gmp/rows.h`). Sizes are in limbs; a dividend has twice as many. Each point is the median of
five runs, and the tables have geometric means."""


class Workload(NamedTuple):
    program: str
    name: str
    command: list[str]
    script: str = ""


def workloads() -> Iterator[Workload]:
    def named(file: str) -> Iterator[list[str]]:
        return (line.split(": ", 1) for line in (FOLDER / file).read_text().splitlines())

    for name, script in named("gp.txt"):
        yield Workload("PARI/GP", name, ["gp", "-q", "-f", "-s", "1G", "-D", "nbthreads=1"], script + "\n")
    for name, script in named("gawk.txt"):
        yield Workload("gawk -M", name, ["gawk", "-M", script])
    python = ["/usr/bin/python3", str(FOLDER / "with_gmpy2.py")]
    for name in subprocess.run(python, check=True, stdout=subprocess.PIPE, text=True).stdout.splitlines():
        yield Workload("gmpy2", name, [*python, name])


def run(workload: Workload, library: Path) -> tuple[float, str]:
    environment = {**os.environ, "LD_LIBRARY_PATH": str(library.parent.resolve())}
    start = time.perf_counter()
    done = subprocess.run(workload.command, input=workload.script, env=environment, capture_output=True, text=True)
    seconds = time.perf_counter() - start
    if done.returncode or done.stderr:
        sys.exit(f"{workload.name} failed on {library}: {done.stderr}")
    return seconds, done.stdout


def measure(workload: Workload, ours: Path, theirs: Path, rounds: int) -> tuple[float, float]:
    """GMP's seconds, and ours over those."""
    pairs = [(run(workload, ours), run(workload, theirs)) for _ in range(rounds)]
    if any(mine[1] != other[1] for mine, other in pairs):
        sys.exit(f"the libraries disagree on {workload.name}")
    return median(other[0] for _, other in pairs), median(mine[0] / other[0] for mine, other in pairs)


def programs(ours: Path, theirs: Path) -> str:
    rows = [(workload, *measure(workload, ours, theirs, ROUNDS)) for workload in workloads()]
    body = [[each.program, each.name, f"{seconds:.2f}", f"{ratio:.2f}"] for each, seconds, ratio in rows]
    ratios = [ratio for _, _, ratio in rows]
    body += [["**geometric mean**", "", "", f"{geometric_mean(ratios):.2f}"], ["**worst**", "", "", f"{max(ratios):.2f}"]]
    return table(["program", "work", "seconds on GMP", "ratio"], body)


def main() -> None:
    program, ours, theirs, path = map(Path, sys.argv[1:])
    runs: dict[tuple[str, int], list[float]] = {}
    for _ in range(5):
        output = subprocess.run([program, ours, theirs], check=True, stdout=subprocess.PIPE, text=True).stdout
        for row, limbs, ratio, _ in (line.split("\t") for line in output.splitlines()):
            runs.setdefault((row, int(limbs)), []).append(float(ratio))
    points = [Point(row, "", limbs, median(ratios)) for (row, limbs), ratios in runs.items()]
    primitives = [point for point in points if point.row[:2] not in ("z_", "q_", "f_")]
    others = [point._replace(row="mp" + point.row) for point in points if point not in primitives]

    machine = subprocess.run(["bench/machine.sh"], check=True, stdout=subprocess.PIPE, text=True).stdout.strip()
    sections = ["# Performance: the GMP adapter", f"Written by `make bench-gmp`. {machine}", INTRODUCTION]
    sections += ["## Programs", PROGRAMS, programs(ours, theirs), "## Calls", CALLS]
    sections += ["### mpn", by_size(primitives, 1.15), "### mpz, mpq and mpf", by_size(others, 1.15)]
    page = "\n\n".join(sections) + "\n"
    print(page)
    path.write_text(page)


if __name__ == "__main__":
    main()
