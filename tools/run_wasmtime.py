#!/usr/bin/env python3
"""Run a module under Wasmtime (`pip install wasmtime`) as if it were an executable: with all files
and this environment. Usage: run_wasmtime.py MODULE [ARGUMENT...]

Wasmtime compiles all of a module before it starts. `--precompile MODULE OUTPUT` does only that, and
OUTPUT, whose name must end in .cwasm, can then stand for the module.
"""

import os
import sys
from pathlib import Path

import wasmtime


def run(path: str, arguments: list[str]) -> int:
    engine = wasmtime.Engine()
    load = (
        wasmtime.Module.deserialize_file if path.endswith(".cwasm") else wasmtime.Module.from_file
    )
    module = load(engine, path)
    system = wasmtime.WasiConfig()
    system.argv = [path, *arguments]
    system.env = list((os.environ | {"PWD": os.getcwd()}).items())
    system.preopen_dir("/", "/")
    system.inherit_stdin()
    system.inherit_stdout()
    system.inherit_stderr()
    store, linker = wasmtime.Store(engine), wasmtime.Linker(engine)
    store.set_wasi(system)
    linker.define_wasi()
    start = linker.instantiate(store, module).exports(store)["_start"]
    assert isinstance(start, wasmtime.Func)
    try:
        start(store)
    except wasmtime.ExitTrap as ending:
        return ending.code
    return 0


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["--precompile", source, output]:
            compiled = wasmtime.Module.from_file(wasmtime.Engine(), source)
            Path(output).write_bytes(compiled.serialize())
        case [path, *arguments]:
            sys.exit(run(path, arguments))
        case _:
            sys.exit(__doc__)
