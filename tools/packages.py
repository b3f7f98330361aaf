"""Pack an installation of ajsc as an archive, a wheel and an npm package.

Each holds the files in a fixed order and with no owner or time, so the same files give the same
bytes.
"""

import base64
import gzip
import hashlib
import io
import json
import struct
import tarfile
import zipfile
from dataclasses import dataclass
from pathlib import Path

SUMMARY = "An ahead-of-time compiler for AutomatonJS"
LICENSE = "MIT"
EARLIEST_ZIP_TIME = (1980, 1, 1, 0, 0, 0)
NPM_PROCESSORS = {"x86_64": "x64", "aarch64": "arm64"}

# Each file's contents, by its path in a package.
Files = dict[str, bytes]


@dataclass(frozen=True)
class Installation:
    files: Files
    version: str
    triple: str

    @staticmethod
    def read(prefix: Path, version: str, triple: str) -> "Installation":
        paths = sorted(path for path in prefix.rglob("*") if path.is_file())
        files = {path.relative_to(prefix).as_posix(): path.read_bytes() for path in paths}
        return Installation(files, version, triple)

    @property
    def processor(self) -> str:
        return self.triple.split("-")[0].removesuffix("gc")

    @property
    def system(self) -> str:
        """As Node names it."""
        if "windows" in self.triple:
            return "win32"
        return "darwin" if "darwin" in self.triple else "linux"

    @property
    def compiler(self) -> str:
        return "bin/ajsc.exe" if self.system == "win32" else "bin/ajsc"

    def under(self, folder: str) -> Files:
        return {f"{folder}/{path}": data for path, data in self.files.items()}


def archive(installation: Installation) -> tuple[str, bytes]:
    name = f"ajsc-{installation.version}-{installation.triple}"
    if installation.system == "win32":
        return f"{name}.zip", zipped(installation.under(name))
    return f"{name}.tar.gz", tarred(installation.under(name))


def wheel(installation: Installation) -> tuple[str, bytes]:
    """pip puts `scripts` on the path, and `data` in the folder above it."""
    name, platforms = f"ajsc-{installation.version}", wheel_platforms(installation)
    files = installation.under(f"{name}.data/data")
    compiler = files.pop(f"{name}.data/data/{installation.compiler}")
    files[f"{name}.data/scripts/{Path(installation.compiler).name}"] = compiler
    files[f"{name}.dist-info/METADATA"] = lines(
        "Metadata-Version: 2.1",
        "Name: ajsc",
        f"Version: {installation.version}",
        f"Summary: {SUMMARY}",
        f"License: {LICENSE}",
    )
    tags = [f"Tag: py3-none-{platform}" for platform in platforms]
    files[f"{name}.dist-info/WHEEL"] = lines(
        "Wheel-Version: 1.0", "Generator: ajsc", "Root-Is-Purelib: false", *tags
    )
    record = f"{name}.dist-info/RECORD"
    rows = [f'"{path}",sha256={digest(data)},{len(data)}' for path, data in files.items()]
    files[record] = lines(*rows, f"{record},,")
    return f"{name}-py3-none-{'.'.join(platforms)}.whl", zipped(files)


def npm_package(installation: Installation) -> tuple[str, bytes]:
    system = installation.system
    processor = NPM_PROCESSORS.get(installation.processor, installation.processor)
    manifest = {
        "name": "ajsc",
        "version": installation.version,
        "description": SUMMARY,
        "license": LICENSE,
        "bin": {"ajsc": installation.compiler},
        "os": [system],
        "cpu": [processor],
    }
    files = {"package/package.json": lines(json.dumps(manifest, indent=2))}
    name = f"ajsc-{installation.version}-{system}-{processor}.tgz"
    return name, tarred(files | installation.under("package"))


def wheel_platforms(installation: Installation) -> list[str]:
    processor = installation.processor
    if installation.system == "win32":
        return ["win_amd64"]
    if installation.system == "darwin":
        return ["macosx_11_0_arm64" if processor == "aarch64" else "macosx_10_12_x86_64"]
    if names_a_loader(installation.files[installation.compiler]):
        return [f"linux_{processor}"]
    return [f"manylinux_2_17_{processor}", f"musllinux_1_1_{processor}"]


def names_a_loader(elf: bytes) -> bool:
    """Whether a 64-bit ELF executable has a PT_INTERP segment."""
    order = "<" if elf[5] == 1 else ">"
    table, size, count = struct.unpack_from(order + "Q14xHH", elf, 32)
    return any(struct.unpack_from(order + "I", elf, table + size * i) == (3,) for i in range(count))


def lines(*texts: str) -> bytes:
    return "".join(text + "\n" for text in texts).encode()


def digest(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")


def mode(path: str) -> int:
    return 0o755 if Path(path).parent.name in ("bin", "scripts") else 0o644


def zipped(files: Files) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as output:
        for path, data in files.items():
            entry = zipfile.ZipInfo(path, EARLIEST_ZIP_TIME)
            entry.external_attr = (0o100000 | mode(path)) << 16
            output.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def tarred(files: Files) -> bytes:
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w") as output:
        for path, data in files.items():
            entry = tarfile.TarInfo(path)
            entry.size, entry.mode = len(data), mode(path)
            output.addfile(entry, io.BytesIO(data))
    return gzip.compress(packed.getvalue(), compresslevel=6, mtime=0)
