#!/usr/bin/env python3
"""Time the compiler: on one line beside `cc -O2`, and on long programs.

A long program repeats one part, with new names and constants each time. Every part runs, so none
can be dropped as unused.
"""

import os
import tempfile
from pathlib import Path
from string import Template

from measuring import fastest, measure, options_parser, require_agreement

ONE_LINE = "return ({1, 2} union {3}).card();\n"
ONE_LINE_OF_C = '#include <stdio.h>\nint main(void) { puts("3"); }\n'

PART = Template("""\
class Walker$n {
    constructor(start) {
        this.seen = {start};
        this.trail = [start];
    }
    visit(state) {
        if (this.seen contains state) return false;
        this.seen.add(state);
        this.trail.push(state);
        return true;
    }
}
function walk$n(size : Integer) {
    const walker = new Walker$n($n % size);
    steps : Integer = 0;
    for (let i = 0; i < walker.trail.length; i++) {
        foreach (stride in [1, $n + 2]) {
            if (walker.visit((walker.trail[i] * 3 + stride) % size)) steps += 1;
        }
    }
    const even = {q | q in walker.seen, q % 2 == 0};
    const names = walker.trail.map(q => "q" + q).join(",");
    return steps + even.card() + names.length;
}
total += walk$n(50);
""")


def one_line(ajsc: str, runs: int) -> None:
    Path("line.ajs").write_text(ONE_LINE)
    Path("line.c").write_text(ONE_LINE_OF_C)
    compiles = fastest([[ajsc, "-o", "ours", "line.ajs"], ["cc", "-O2", "-o", "c", "line.c"]], runs)
    starts = fastest([["./ours"], ["./c"]], 20 * runs)
    require_agreement("one line", starts)
    for label, (ours, theirs) in {"compile and link": compiles, "start and end": starts}.items():
        print(
            f"one line: {label:17} {ours.seconds * 1000:6.2f} ms"
            f"  C {theirs.seconds * 1000:6.2f} ms  ratio {ours.seconds / theirs.seconds:.2f}"
        )
    print(f"one line: executable        {Path('ours').stat().st_size / 1024:6.0f} KiB", flush=True)


def long_program(ajsc: str, lines: int) -> None:
    parts = (PART.substitute(n=n) for n in range(lines // PART.template.count("\n")))
    Path("long.ajs").write_text(f"total : Integer;\n{''.join(parts)}return total;\n")
    run = measure([ajsc, "-o", "long", "long.ajs"])
    measure(["./long"])
    size = Path("long").stat().st_size / 2**20
    print(f"{lines:7,} lines: {run.seconds:6.2f} s {run.peak_mib:5.0f} MiB  output {size:.1f} MiB")


def main() -> None:
    options = options_parser(__doc__, runs=20).parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        one_line(options.ajsc, options.runs)
        for lines in (1_000, 10_000, 100_000):
            long_program(options.ajsc, lines)


if __name__ == "__main__":
    main()
