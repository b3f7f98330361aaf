#!/usr/bin/env python3
"""Time the StateMap and Equal programs of bench/languages, each beside a twin.

A StateMap program's twin is C, compiled by `cc -O2`; an Equal program's is JavaScript, compiled by
ajsc. Outputs must agree.
"""

import tempfile
from pathlib import Path

from measuring import ROOT, fastest, measure, options_parser, require_agreement

# Each program, its twin, and their command line.
PAIRS = [
    ("remainders.sm", "remainders.c", ["100000000"]),
    ("digits.sm", "digits.c", ["10000000"]),
    ("fibonacci.eq", "fibonacci.js", []),
]


def build(name: str, ajsc: str, scratch: str) -> Path:
    program = Path(scratch, name + ".exe")
    compiler = ["cc", "-O2"] if name.endswith(".c") else [ajsc]
    measure([*compiler, "-o", program, ROOT / "bench/languages" / name])
    return program


def main() -> None:
    options = options_parser(__doc__, runs=5).parse_args()
    for name, twin, arguments in PAIRS:
        with tempfile.TemporaryDirectory() as scratch:
            programs = [build(source, options.ajsc, scratch) for source in (name, twin)]
            runs = fastest([[program, *arguments] for program in programs], options.runs)
        require_agreement(name, runs)
        ours, theirs = (run.seconds for run in runs)
        print(f"{name:14} {ours:6.3f} s  {twin:14} {theirs:6.3f} s  ratio {ours / theirs:.2f}")


if __name__ == "__main__":
    main()
