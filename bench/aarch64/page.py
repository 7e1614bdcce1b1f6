"""Counts instructions beside GMP, prints the tables, and writes them: page.py ARCHIVE PAGE COMMAND..."""

import subprocess
import sys
from pathlib import Path

import loops
from report import Row, mean, parse, select, table

SERIES = ["multiply", "square", "divide", "print"]
BANDS = [(4, 16), (17, 256), (257, 2_999), (3_000, 7_999), (8_000, 60_000)]
SWEEPS = [["4", "256", "1"], ["257", "2999", "31"], ["3000", "7999", "125"], ["8000", "60000"]]
METHOD = """\
These are **counts of instructions, not times**: abak's over GMP's, so below 1 is fewer. No Arm processor was measured.
The program is that of the [integer benchmarks](integers.md), run under QEMU with a clock that counts instructions, and
the libraries' results are checked against each other. GMP is Debian's 6.2.1 for arm64, with its assembly. Sizes are every
one up to 256 limbs, every 31st up to 3,000, every 125th up to 8,000, and then steps of about a fifth. Each cell has the
geometric mean, and in brackets the worst size's ratio."""
MODELS = """\
Cycles as llvm-mca 19 simulates them, with data in the first cache, and in brackets the least that the model's execution
units allow. A gap between the two means a chain of dependencies. LLVM's model for every Apple core is that of the A7, which
has fewer units than later ones."""


def cell(rows: list[Row]) -> str:
    return f"{mean(rows)} ({max(row.ratio for row in rows):.2f})"


def main() -> None:
    archive, path, command = Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3:]
    inner_loops = table(["loop", "instructions", *loops.PROCESSORS], list(loops.rows(archive)))
    rows: list[Row] = []
    for series in SERIES:
        for sweep in SWEEPS:
            rows += parse(subprocess.run([*command, series, *sweep], check=True, stdout=subprocess.PIPE, text=True).stdout)
    header = ["instructions on Armv8-A, by limbs", *(f"{first:,}–{last:,}" for first, last in BANDS)]
    body = [[series, *(cell(select(rows, [series], *band)) for band in BANDS)] for series in SERIES]
    versions = [subprocess.check_output([tool, "--version"], text=True).split() for tool in ["rustc", command[0]]]
    sections = [
        "# Performance: 64-bit Arm",
        f"Written by `make bench-aarch64`, with rustc {versions[0][1]} and QEMU {versions[1][2]}.",
        METHOD,
        table(header, body),
        "## Inner loops",
        MODELS,
        inner_loops,
    ]
    page = "\n\n".join(sections) + "\n"
    print(page)
    path.write_text(page)


if __name__ == "__main__":
    main()
