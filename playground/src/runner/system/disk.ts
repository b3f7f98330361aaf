// A program's file system, which lives in memory and has a size.
import {
    ConsoleStdout,
    Directory,
    type Fd,
    File,
    OpenFile,
    PreopenDirectory,
    wasi,
} from "@bjorn3/browser_wasi_shim";
import { areEqual } from "../../base/bytes.ts";
import type { DiskFile } from "../protocol.ts";

const CAPACITY_BYTES = 64 << 20;
/** What a file or folder takes even when it is empty. */
const ENTRY_BYTES = 4096;
const NEW_FOLDER: number = wasi.OFLAGS_CREAT | wasi.OFLAGS_DIRECTORY;

type Opened = { ret: number; fd_obj: Fd | null };

export class Disk extends PreopenDirectory {
    readonly #given: readonly DiskFile[];
    readonly #devices = new Map<string, (bytes: Uint8Array) => void>();
    /** Never too low. It is counted anew when the disk seems full. */
    #usedBytes: number;

    constructor(files: readonly DiskFile[]) {
        super("/", new Map());
        this.#given = files;
        for (const { path, bytes } of files) {
            const names = path.split("/");
            for (let depth = 1; depth < names.length; depth++) {
                super.path_open(0, names.slice(0, depth).join("/"), NEW_FOLDER, 0n, 0n, 0);
            }
            this.path_link(path, new File(bytes), false);
        }
        this.#usedBytes = this.#count();
    }

    /** A name in the root that no listing has, and whose writes go to the function. */
    addDevice(name: string, write: (bytes: Uint8Array) => void): void {
        this.#devices.set(name, write);
    }

    /** The files that are new, or not as they were given. */
    written(): DiskFile[] {
        const given = new Map(this.#given.map(({ path, bytes }) => [path, bytes]));
        return [...entriesUnder(this.dir, "")].flatMap(([path, entry]) => {
            if (!(entry instanceof File)) return [];
            const before = given.get(path);
            if (before !== undefined && areEqual(before, entry.data)) return [];
            return [{ path, bytes: entry.data.slice() }];
        });
    }

    /** Tells whether there was room. */
    claim(bytes: number): boolean {
        if (this.#usedBytes + bytes > CAPACITY_BYTES) this.#usedBytes = this.#count();
        if (this.#usedBytes + bytes > CAPACITY_BYTES) return false;
        this.#usedBytes += bytes;
        return true;
    }

    override path_open(...parameters: Parameters<Fd["path_open"]>): Opened {
        const [, path, flags] = parameters;
        const device = this.#devices.get(path);
        if (device !== undefined) return { ret: 0, fd_obj: new ConsoleStdout(device) };
        if (flags & wasi.OFLAGS_CREAT && !this.claim(ENTRY_BYTES)) {
            return { ret: wasi.ERRNO_NOSPC, fd_obj: null };
        }
        const opened = super.path_open(...parameters);
        if (!(opened.fd_obj instanceof OpenFile)) return opened;
        return { ret: 0, fd_obj: new GrowingFile(opened.fd_obj, this) };
    }

    override path_create_directory(path: string): number {
        return this.path_open(0, path, NEW_FOLDER | wasi.OFLAGS_EXCL, 0n, 0n, 0).ret;
    }

    #count(): number {
        let bytes = 0;
        for (const [, entry] of entriesUnder(this.dir, "")) {
            bytes += ENTRY_BYTES + (entry instanceof File ? entry.data.length : 0);
        }
        return bytes;
    }
}

function* entriesUnder(folder: Directory, prefix: string): Generator<[string, unknown]> {
    for (const [name, entry] of folder.contents) {
        yield [prefix + name, entry];
        if (entry instanceof Directory) yield* entriesUnder(entry, `${prefix}${name}/`);
    }
}

/** The library's own file has no bound, and copies itself at every write. */
class GrowingFile extends OpenFile {
    readonly #disk: Disk;

    constructor(opened: OpenFile, disk: Disk) {
        super(opened.file);
        this.file_pos = opened.file_pos;
        this.#disk = disk;
    }

    override fd_write(data: Uint8Array): { ret: number; nwritten: number } {
        const hasRoom = this.#growTo(Number(this.file_pos) + data.length);
        return hasRoom ? super.fd_write(data) : { ret: wasi.ERRNO_NOSPC, nwritten: 0 };
    }

    override fd_pwrite(data: Uint8Array, offset: bigint): { ret: number; nwritten: number } {
        const hasRoom = this.#growTo(Number(offset) + data.length);
        return hasRoom ? super.fd_pwrite(data, offset) : { ret: wasi.ERRNO_NOSPC, nwritten: 0 };
    }

    override fd_filestat_set_size(size: bigint): number {
        return this.#growTo(Number(size)) ? super.fd_filestat_set_size(size) : wasi.ERRNO_NOSPC;
    }

    #growTo(size: number): boolean {
        const { data } = this.file;
        if (size <= data.length) return true;
        if (!this.#disk.claim(size - data.length)) return false;
        const hasSpare = size <= data.buffer.byteLength;
        const buffer = hasSpare ? data.buffer : new ArrayBuffer(Math.max(size, 2 * data.length));
        this.file.data = new Uint8Array(buffer, 0, size);
        if (!hasSpare) this.file.data.set(data);
        return true;
    }
}
