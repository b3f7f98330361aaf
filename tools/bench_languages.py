#!/usr/bin/env python3
"""Time the StateMap and Equal programs of bench/languages, each beside a twin.

A StateMap program's twin is C, compiled by `cc -O2`; an Equal program's is JavaScript, compiled by
ajsc. Figures are whole-process CPU seconds, the best of several interleaved runs. Outputs must agree.
"""

import argparse
import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

FOLDER = Path(__file__).resolve().parent.parent / "bench" / "languages"

# Each program, its twin, and their command line.
PAIRS = [
    ("remainders.sm", "remainders.c", ["100000000"]),
    ("digits.sm", "digits.c", ["10000000"]),
    ("fibonacci.eq", "fibonacci.js", []),
]


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(command: list[str]) -> tuple[float, bytes]:
    """CPU seconds and output of one run."""
    before = children_seconds()
    output = subprocess.check_output(command)
    return children_seconds() - before, output


def build(name: str, ajsc: str, scratch: str) -> str:
    program = os.path.join(scratch, name + ".exe")
    compiler = ["cc", "-O2"] if name.endswith(".c") else [ajsc]
    subprocess.run([*compiler, "-o", program, str(FOLDER / name)], check=True)
    return program


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--ajsc", default="target/release/ajsc", type=os.path.abspath)
    parser.add_argument("--runs", type=int, default=5)
    options = parser.parse_args()
    for name, twin, arguments in PAIRS:
        with tempfile.TemporaryDirectory() as scratch:
            programs = [build(source, options.ajsc, scratch) for source in (name, twin)]
            runs = [measure([it, *arguments]) for _ in range(options.runs) for it in programs]
        if len({output for _, output in runs}) != 1:
            sys.exit(f"{name}: the outputs differ")
        ours, theirs = (min(seconds for seconds, _ in runs[side::2]) for side in (0, 1))
        print(f"{name:14} {ours:6.3f} s  {twin:14} {theirs:6.3f} s  ratio {ours / theirs:.2f}")


if __name__ == "__main__":
    main()
