#!/usr/bin/env python3
"""Build every target's runtime, and pack ajsc with them as an archive, a wheel and an npm package.

A runtime that this machine's Rust cannot build is left out, with a warning. What Cargo has built is
kept under CARGO_TARGET_DIR, or else `target`.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from packages import Installation, archive, npm_package, wheel
from toolchain import output_of, rust_for

ROOT = Path(__file__).resolve().parent.parent
BUILDS = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()


def add_runtimes(ajsc: Path, triples: list[str]) -> list[str]:
    """Gives those that failed."""

    workers = os.cpu_count() or 1

    def add_share(worker: int) -> list[str]:
        # Cargo takes turns at one folder, and builds the macros' crates once in each.
        environment = os.environ | {"CARGO_TARGET_DIR": str(BUILDS / f"runtimes-{worker}")}
        return [
            triple
            for triple in triples[worker::workers]
            if subprocess.run([ajsc, "target", "add", triple], env=environment).returncode != 0
        ]

    with ThreadPoolExecutor(workers) as pool:
        return [triple for failed in pool.map(add_share, range(workers)) for triple in failed]


def build_compiler(triple: str, own_triple: str) -> bytes:
    command = ["cargo", "rustc", "--locked", "--release", "--bin", "ajsc"]
    settings, folder = {}, BUILDS
    if triple != own_triple:
        settings, folder = rust_for(triple), BUILDS / triple
        command += ["--target", triple]
        if triple.endswith("linux-gnu"):
            linker = f"CARGO_TARGET_{triple.upper().replace('-', '_')}_LINKER"
            settings[linker] = triple.split("-")[0].removesuffix("gc") + "-linux-gnu-gcc"
    if "linux" in triple:
        # So that ajsc itself runs on any Linux, as its programs do.
        command += ["--", "-Ctarget-feature=+crt-static"]
    subprocess.run(command, check=True, cwd=ROOT, env=settings | os.environ)
    return (folder / "release" / ("ajsc.exe" if "windows" in triple else "ajsc")).read_bytes()


def pack(ajsc: Path, compiler: bytes, triple: str, folder: Path) -> None:
    version = output_of(ajsc, "--version").split()[1]
    with tempfile.TemporaryDirectory(dir=folder) as stage:
        prefix = Path(stage, "prefix")
        subprocess.run([ROOT / "tools/install.sh", ajsc, prefix, triple], check=True)
        (prefix / "bin/ajsc").unlink()
        installation = Installation.read(prefix, version, triple)
        installation.files[installation.compiler] = compiler
        with ThreadPoolExecutor() as pool:
            for name, data in pool.map(lambda it: it(installation), [archive, wheel, npm_package]):
                Path(stage, name).write_bytes(data)
                print(Path(stage, name).replace(folder / name))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ajsc", type=Path, help="a release build for this machine")
    parser.add_argument("folder", type=Path, help="where the packages go")
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--hosts", nargs="*", metavar="TRIPLE", help="the machines to pack for")
    choice.add_argument("--as-built", action="store_true", help="pack that build, not a static one")
    parser.add_argument(
        "--without", nargs="*", default=[], metavar="TRIPLE", help="runtimes to omit"
    )
    options = parser.parse_args()

    listed = output_of(options.ajsc, "target", "list").splitlines()
    triples = [line.split()[0] for line in listed if not line.startswith(" ")]
    own_triple = next(line.split()[0] for line in listed if line.endswith("(this machine)"))
    hosts = options.hosts or [own_triple]
    for host in hosts:
        if host not in triples:
            parser.error(f"cannot pack for `{host}`; the triples are {', '.join(triples)}")

    options.folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as data:
        # The user's own runtimes may have been built with other settings.
        os.environ["XDG_DATA_HOME"] = data
        # musl's triples are linked with glibc's runtimes.
        wanted = [
            it for it in triples if "musl" not in it and it not in [own_triple, *options.without]
        ]
        missing = add_runtimes(options.ajsc, wanted)
        for host in hosts:
            as_built = options.as_built
            compiler = options.ajsc.read_bytes() if as_built else build_compiler(host, own_triple)
            pack(options.ajsc, compiler, host, options.folder)
    if missing:
        print(f"warning: the packages lack the runtimes for {', '.join(missing)}", file=sys.stderr)


if __name__ == "__main__":
    try:
        main()
    except (subprocess.CalledProcessError, OSError) as error:
        sys.exit(str(error))
