#!/usr/bin/env python3
"""Time each NAME.ajs as WebAssembly, under Wasmtime and Node, beside its native executable.

It needs `ajsc target add wasm`, Node, and a Python with the package `wasmtime`. Wasmtime's own
compiling is not timed, and Node's is. The time that each host takes for an empty program is taken
off. Outputs must agree.
"""

import sys
import tempfile
from pathlib import Path
from statistics import geometric_mean

from measuring import ROOT, Command, fastest, measure, options_parser, require_agreement

HOSTS = ["Wasmtime", "Node"]
WASMTIME: Command = [sys.executable, ROOT / "tools/run_wasmtime.py"]


def seconds(source: Path, ajsc: str, runs: int) -> list[float]:
    """Natively, and then under each host."""
    with tempfile.TemporaryDirectory() as scratch:
        native, module, compiled = (Path(scratch, it) for it in ["a", "a.wasm", "a.cwasm"])
        measure([ajsc, "-o", native, source])
        measure([ajsc, "--target", "wasm", "-o", module, source])
        measure([*WASMTIME, "--precompile", module, compiled])
        commands: list[Command] = [
            [native],
            [*WASMTIME, compiled],
            [ROOT / "tools/run_node.mjs", module],
        ]
        best = fastest(commands, runs)
    require_agreement(source.stem, best)
    return [run.seconds for run in best]


def main() -> None:
    parser = options_parser(__doc__, runs=3)
    usual = [ROOT / "bench" / name for name in ("typed", "sets")]
    parser.add_argument("folders", nargs="*", type=Path, default=usual)
    options = parser.parse_args()
    with tempfile.NamedTemporaryFile(suffix=".ajs") as empty:
        starts = seconds(Path(empty.name), options.ajsc, options.runs)
    ratios: dict[str, list[float]] = {host: [] for host in HOSTS}
    for source in (it for folder in options.folders for it in sorted(folder.glob("*.ajs"))):
        whole = seconds(source, options.ajsc, options.runs)
        native, *hosted = (time - start for time, start in zip(whole, starts))
        line = f"{source.stem:14}  native {native:6.3f} s"
        for host, time in zip(HOSTS, hosted):
            ratios[host].append(time / native)
            line += f"  {host} {time:6.3f} s, ratio {time / native:.2f}"
        print(line, flush=True)
    for host, found in ratios.items():
        print(f"{host}: geometric mean {geometric_mean(found):.2f}, worst {max(found):.2f}")


if __name__ == "__main__":
    main()
