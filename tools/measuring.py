"""What the benchmark scripts share: their options, and how a process is measured."""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent

Command = Sequence[str | Path]


class Run(NamedTuple):
    """Ordered by time, so that `min` picks the fastest."""

    seconds: float
    peak_mib: float
    output: bytes


def options_parser(description: str | None, runs: int) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--ajsc", default=ROOT / "target/release/ajsc", type=os.path.abspath)
    parser.add_argument("--runs", type=int, default=runs)
    return parser


def measure(command: Command) -> Run:
    """Times the whole process by the wall clock. A failure ends the script."""
    with tempfile.TemporaryFile() as output:
        began = time.perf_counter()
        # Without a name, it would be dropped at once, and that may reap a quick process.
        process = subprocess.Popen(command, stdout=output)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = status
        seconds = time.perf_counter() - began
        if status != 0:
            sys.exit(f"{' '.join(map(str, command))} failed")
        output.seek(0)
        return Run(seconds, usage.ru_maxrss / 1024, output.read())


def fastest(commands: Sequence[Command], runs: int) -> list[Run]:
    """The best run of each command. They take turns, so that noise falls on all alike."""
    rounds = [[measure(command) for command in commands] for _ in range(runs)]
    return [min(of_one_command) for of_one_command in zip(*rounds)]


def require_agreement(name: str, runs: Sequence[Run]) -> None:
    if len({run.output for run in runs}) != 1:
        sys.exit(f"{name}: the outputs differ")
