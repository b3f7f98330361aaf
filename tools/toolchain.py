"""Finds a Rust that can compile for another machine."""

import os
import subprocess
import sys
from pathlib import Path


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def sysroots(only_chosen: bool = True) -> dict[str, Path]:
    """Each compiler on the path, unless RUSTC chooses one, and the folder of its libraries."""
    on_path = [Path(folder, "rustc") for folder in os.get_exec_path()]
    is_chosen = only_chosen and "RUSTC" in os.environ
    compilers = [os.environ["RUSTC"]] if is_chosen else filter(Path.is_file, on_path)
    return {str(it): Path(output_of(it, "--print", "sysroot").strip()) for it in compilers}


def rust_for(triple: str) -> dict[str, str]:
    """Cargo's settings for the first Rust that has the target, or else its library's sources."""
    from_sources = {"RUSTC_BOOTSTRAP": "1", "CARGO_UNSTABLE_BUILD_STD": "std,panic_abort"}
    for folder, settings in [(f"{triple}/lib", {}), ("src/rust/library/std", from_sources)]:
        for rustc, root in sysroots().items():
            if (root / "lib/rustlib" / folder).is_dir():
                return {"RUSTC": rustc, **settings}
    sys.exit(f"Rust lacks the target {triple}: run `rustup target add {triple}`")
