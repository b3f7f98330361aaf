#!/usr/bin/env python3
"""Show how time and memory grow when the input grows ten times.

Each task runs at two sizes. The tasks other than parsing are in scaling.ajs.
"""

import os
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

from measuring import ROOT, fastest, measure, options_parser

TASKS = [
    "sets of numbers",
    "sets of strings",
    "sets of pairs",
    "sets of sets",
    "draining a set",
    "changing member sets",
    "mappings",
    "removing states",
    "printing a set",
    "appending to a string",
    "prepending to a string",
    "split, join and replace",
    "slicing off each word",
]
FORMATS = ["txt", "mata", "att", "json", "jff"]


def report(name: str, size: int, command_for: Callable[[int], list[str]], runs: int) -> None:
    small, large = fastest([command_for(size), command_for(10 * size)], runs)
    print(
        f"{name:24} {10 * size:9,}  {large.seconds:5.2f} s x{large.seconds / small.seconds:<4.1f}"
        f"  {large.peak_mib:4.0f} MiB x{large.peak_mib / small.peak_mib:.1f}",
        flush=True,
    )


def checking(ajsc: str, lines: int) -> list[str]:
    source = Path(f"{lines}.ajs")
    with source.open("w") as file:
        for n in range(lines):
            file.write(f"function f{n}(s : Set) {{ return s union {{{n}, f{n // 2}(s)}}; }}\n")
    return [ajsc, "check", str(source)]


def reading(extension: str, transitions: int) -> list[str]:
    arguments = [str(transitions), f"{transitions}.{extension}"]
    measure(["./scaling", "write", *arguments])
    return ["./scaling", "read", *arguments]


def computing(task: str, size: int) -> list[str]:
    return ["./scaling", task, str(size)]


def main() -> None:
    options = options_parser(__doc__, runs=3).parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        measure([options.ajsc, "-o", "scaling", ROOT / "tools/scaling.ajs"])
        report("parsing and checking", 10_000, partial(checking, options.ajsc), options.runs)
        for extension in FORMATS:
            report(f"reading .{extension}", 100_000, partial(reading, extension), options.runs)
        for task in TASKS:
            report(task, 100_000, partial(computing, task), options.runs)


if __name__ == "__main__":
    main()
