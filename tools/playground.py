#!/usr/bin/env python3
"""Build the playground: the compiler and the runtime as WebAssembly, and the page around them.

It needs Node, and a Rust with the targets wasm32-unknown-unknown and wasm32-wasip1 or else with its
library's sources. What Cargo has built is kept under CARGO_TARGET_DIR, or else `target`.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from toolchain import output_of, rust_for, sysroots

ROOT = Path(__file__).resolve().parent.parent
BUILDS = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()
CARGO_HOME = Path(os.environ.get("CARGO_HOME", Path.home() / ".cargo"))
TRIPLE = "wasm32-unknown-unknown"

# The parser's limit on nesting needs this much, but a browser's own stack ends sooner anyway.
STACK_SIZE = 16 << 20


def find_linker() -> str:
    """A distribution's Rust may come without one, so that of any other will do."""
    roots = sysroots(only_chosen=False).values()
    bundled = [it for root in roots for it in root.glob("lib/rustlib/*/bin/rust-lld*")]
    found = str(bundled[0]) if bundled else shutil.which("wasm-ld")
    return found or sys.exit("cannot find a linker for WebAssembly: install `lld`")


def build_compiler() -> Path:
    folder = BUILDS / "playground-compiler"
    # Paths would reach the page through the messages of panics.
    hidden = [CARGO_HOME, *sorted(CARGO_HOME.glob("registry/src/*"))]
    flags = [f"--remap-path-prefix={it}=/cargo" for it in hidden]
    settings = rust_for(TRIPLE) | {"CARGO_ENCODED_RUSTFLAGS": "\x1f".join(flags)}
    command = [os.environ.get("CARGO", "cargo"), "rustc", "--locked", "--package", "ajs-playground"]
    command += ["--crate-type", "cdylib", "--profile", "playground", "--target", TRIPLE]
    command += ["--target-dir", str(folder), "--", f"-Clinker={find_linker()}"]
    command += [f"-Clink-arg=-zstack-size={STACK_SIZE}"]
    subprocess.run(command, check=True, cwd=ROOT, env=settings | os.environ)
    return folder / TRIPLE / "playground/ajs_playground.wasm"


def export_runtime(ajsc: Path, path: Path) -> None:
    environment = os.environ | {"CARGO_TARGET_DIR": str(BUILDS / "runtimes-0")}
    subprocess.run([ajsc, "target", "add", "wasm"], check=True, env=environment)
    subprocess.run([ajsc, "target", "export", "wasm", "-o", path], check=True)


def crate_licences() -> str:
    """Each text once, under the names of the crates in the two modules that have it."""
    crates: set[str] = set()
    for package, triple in [("ajs-playground", TRIPLE), ("ajs-rt", "wasm32-wasip1")]:
        command = ["cargo", "tree", "--locked", "--manifest-path", str(ROOT / "Cargo.toml")]
        command += ["--package", package, "--target", triple, "--edges", "normal,no-proc-macro"]
        lines = output_of(*command, "--prefix", "none").splitlines()
        crates |= {"-".join(line.replace(" v", " ", 1).split()[:2]) for line in lines}
    holders: dict[str, list[str]] = {}
    for crate in sorted(crates):
        for file in sorted(CARGO_HOME.glob(f"registry/src/*/{crate}/LICEN[CS]E*")):
            holders.setdefault(file.read_text(encoding="utf-8"), []).append(crate)
    library = "Rust's standard library is under the MIT licence or the Apache License 2.0.\n"
    notices = [library, *(f"{', '.join(names)}\n\n{text}" for text, names in holders.items())]
    return "".join(f"\n{'-' * 80}\n\n{notice}" for notice in notices)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ajsc", type=Path, help="a build of these sources for this machine")
    parser.add_argument("folder", type=Path, help="where the page goes")
    options = parser.parse_args()

    npm = shutil.which("npm") or sys.exit("cannot find `npm`: install Node")
    page = ROOT / "playground"
    subprocess.run([npm, "ci", "--no-audit", "--no-fund"], check=True, cwd=page)
    with tempfile.TemporaryDirectory() as assets:
        export_runtime(options.ajsc.resolve(), Path(assets, "runtime.bin"))
        shutil.copy(build_compiler(), Path(assets, "compiler.wasm"))
        build = [npm, "run", "build", "--", assets, str(options.folder.resolve())]
        subprocess.run(build, check=True, cwd=page)
    with open(options.folder / "licences.txt", "a", encoding="utf-8") as licences:
        licences.write(crate_licences())


if __name__ == "__main__":
    try:
        main()
    except (subprocess.CalledProcessError, OSError) as error:
        sys.exit(str(error))
