//! Choosing a target, its runtime and its linker. `.ci/targets` runs the results on each machine.
#![cfg(target_os = "linux")]

mod support;

use std::fs;

use support::folder::{Folder, assert_fails};
use support::{Finished, root, run};

const HELLO: &str = "alert([2, 1].sort());\n";
const FOREIGN: &str = "s390x-unknown-linux-gnu";
const INSTALLED: &str = "data/ajsc/runtimes/s390x-unknown-linux-gnu/libajs_rt.a";
const VERSION: &str = env!("CARGO_PKG_VERSION");

/// Each target, with how its objects start and, for ELF, their `e_machine`.
const OBJECTS: [(&str, &[u8], &[u8]); 10] = [
    ("x86_64-unknown-linux-gnu", b"\x7fELF\x02\x01", &[62, 0]),
    ("aarch64-unknown-linux-gnu", b"\x7fELF\x02\x01", &[183, 0]),
    ("riscv64gc-unknown-linux-gnu", b"\x7fELF\x02\x01", &[243, 0]),
    ("s390x-unknown-linux-gnu", b"\x7fELF\x02\x02", &[0, 22]),
    ("x86_64-pc-windows-gnu", b"\x64\x86", &[]),
    ("x86_64-unknown-linux-musl", b"\x7fELF\x02\x01", &[62, 0]),
    ("aarch64-unknown-linux-musl", b"\x7fELF\x02\x01", &[183, 0]),
    ("x86_64-apple-darwin", b"\xcf\xfa\xed\xfe\x07\0\0\x01", &[]),
    ("aarch64-apple-darwin", b"\xcf\xfa\xed\xfe\x0c\0\0\x01", &[]),
    ("wasm32-wasip1", b"\0asm\x01", &[]),
];

/// A machine with no tools but those in `bin/`, and a Rust that has no other target.
fn bare_machine() -> Folder {
    let folder = Folder::with(&[("hello.ajs", HELLO)]);
    folder.script("bin/rustc", "#!/bin/sh\necho rust\n");
    folder
}

fn on(machine: &Folder, line: &str) -> Finished {
    let mut command = machine.command(&line.split(' ').collect::<Vec<_>>());
    command.env_remove("RUSTC").env_remove("CARGO").env_remove("CARGO_TARGET_DIR");
    run(command.env("PATH", machine.path("bin")), "")
}

/// An archive that holds only a stamp.
fn archive(stamp: &str) -> Vec<u8> {
    let member = format!("{:\0<128}", format!("ajsc runtime stamp: {stamp}"));
    format!("!<arch>\n{:48}{:<10}`\n{member}", "stamp/", member.len()).into_bytes()
}

/// The fingerprint of the ajsc under test, which it tells when it refuses a runtime.
fn fingerprint(machine: &Folder) -> String {
    machine.write("old.a", &archive("0.0.1 1234 nowhere"));
    let refusal = on(machine, "target add s390x --from old.a").stderr;
    refusal.rsplit("(build ").next().expect("a build")[..16].to_owned()
}

#[test]
fn every_target_gets_its_kind_of_object_and_the_same_bytes_each_time() {
    let folder = Folder::with(&[]);
    let source = root().join("tests/released/2154abf/programs/targets/registers.ajs");
    for (triple, start, machine) in OBJECTS {
        for name in ["first.o", "second.o"] {
            let mut command = folder.command(&["-c", "--target", triple, "-o", name]);
            assert_eq!(run(command.arg(&source), "").stderr, "", "{triple}");
        }
        let object = folder.read("first.o");
        assert!(object.starts_with(start) && object[18..].starts_with(machine), "{triple}");
        assert!(object == folder.read("second.o"), "{triple}");
    }
}

#[test]
fn executables_do_not_depend_on_the_folder_or_their_name() {
    let [first, second] = ["one", "another"].map(|name| {
        let folder = Folder::with(&[("hello.ajs", HELLO)]);
        assert_eq!(folder.ajsc(&["-o", name, "hello.ajs"]).stderr, "");
        folder.read(name)
    });
    assert!(first == second);
}

#[test]
fn short_spellings_name_a_target_and_wrong_ones_get_the_list() {
    let machine = bare_machine();
    for (short, triple) in [
        ("aarch64-linux-gnu", "aarch64-unknown-linux-gnu"),
        ("ARM64", "aarch64-unknown-linux-gnu"),
        ("riscv64-linux", "riscv64gc-unknown-linux-gnu"),
        ("x86_64-w64-mingw32", "x86_64-pc-windows-gnu"),
        ("x86-64-windows", "x86_64-pc-windows-gnu"),
        ("amd64-musl", "x86_64-unknown-linux-musl"),
        ("arm64-macos", "aarch64-apple-darwin"),
    ] {
        assert_fails(on(&machine, &format!("target remove {short}")), 1, triple);
    }
    for wrong in ["mips-linux", "x86_64-pc-windows-msvc", "s390x-darwin", "linux", "", "../x"] {
        let finished = on(&machine, &format!("--target={wrong} hello.ajs"));
        assert!(OBJECTS.iter().all(|(triple, ..)| finished.stderr.contains(triple)), "{wrong}");
        assert_fails(finished, 2, "unknown target");
    }
}

#[test]
fn what_is_lacking_comes_with_the_command_that_mends_it() {
    let machine = bare_machine();
    let commands = [
        "`apt install gcc-s390x-linux-gnu libc6-dev-s390x-cross`",
        "`rustup target add s390x-unknown-linux-gnu`",
        "`ajsc target add s390x-unknown-linux-gnu`",
    ];
    let list = on(&machine, "target list").stdout;
    for command in commands {
        assert!(list.contains(command), "{list}");
        assert_fails(on(&machine, "--target s390x hello.ajs"), 1, command);
        assert_fails(on(&machine, "target add s390x"), 1, command);
    }
    fs::remove_file(machine.path("bin/rustc")).expect("removing Rust");
    assert_fails(on(&machine, "target add s390x"), 1, "https://rustup.rs");
    assert_eq!(machine.files(), ["hello.ajs"]);
}

#[test]
fn a_target_that_ajsc_links_for_lacks_only_its_runtime() {
    let machine = bare_machine();
    for (short, to_add) in [
        ("riscv64", "riscv64gc-unknown-linux-gnu"),
        ("x64-windows", "x86_64-pc-windows-gnu"),
        ("arm64-macos", "aarch64-apple-darwin"),
    ] {
        let finished = on(&machine, &format!("--target {short} hello.ajs"));
        assert!(!finished.stderr.contains("apt") && !finished.stderr.contains("zig"), "{short}");
        assert_fails(finished, 1, &format!("`ajsc target add {to_add}`"));
    }
}

#[test]
fn only_a_whole_runtime_of_this_build_and_target_is_linked() {
    let machine = bare_machine();
    machine.script("bin/s390x-linux-gnu-gcc", "#!/bin/sh\necho linked > program.exe\n");
    let build = fingerprint(&machine);
    let right = archive(&format!("{VERSION} {build} {FOREIGN}"));
    for (wrong, complaint) in [
        (archive(&format!("0.0.1 {build} {FOREIGN}")), "another version, 0.0.1"),
        (archive(&format!("{VERSION} 0123456789abcdef {FOREIGN}")), "another version"),
        (archive(&format!("{VERSION} {build} x86_64-apple-darwin")), "for x86_64-apple-darwin"),
        ([&right[..], &right[8..100]].concat(), "cut short"),
        (Vec::new(), "not a runtime"),
    ] {
        machine.write(INSTALLED, &wrong);
        machine.write("wrong.a", &wrong);
        assert_fails(on(&machine, "--target s390x hello.ajs"), 1, complaint);
        assert_fails(on(&machine, "target add s390x --from wrong.a"), 1, complaint);
        let mut overridden = machine.command(&["--target", "s390x", "hello.ajs"]);
        assert_fails(run(overridden.env("AJSC_RUNTIME", "wrong.a"), ""), 1, complaint);
    }
    assert!(!machine.path("hello").exists());

    machine.write("right.a", &right);
    assert_eq!(on(&machine, "target add s390x --from right.a").status, Some(0));
    assert_eq!(on(&machine, "--target s390x hello.ajs").stderr, "");
    assert_eq!(machine.read("hello"), b"linked\n");
    assert!(on(&machine, "target list").stdout.contains(&format!("{FOREIGN:29} ready")));
    assert_eq!(on(&machine, "target export s390x -o -").stdout.as_bytes(), right);
    assert_eq!(on(&machine, "target remove s390x").status, Some(0));
    assert_fails(on(&machine, "--target s390x hello.ajs"), 1, "there is no runtime");
}

#[test]
fn a_failed_build_leaves_the_old_runtime_and_no_litter() {
    let machine = bare_machine();
    machine.write(&format!("rust/lib/rustlib/{FOREIGN}/lib/libstd.rlib"), b"");
    machine.write(INSTALLED, b"old");
    machine
        .script("bin/cargo", "#!/bin/sh\ntest -f rt/src/lib.rs && echo no network >&2\nexit 1\n");
    let before = machine.files();
    assert_fails(on(&machine, "target add s390x"), 1, "no network");
    assert_eq!((machine.files(), machine.read(INSTALLED)), (before, b"old".into()));
}

#[test]
fn an_installation_finds_its_runtimes_wherever_it_is_moved() {
    let machine = bare_machine();
    let runtime = archive(&format!("{VERSION} {} x86_64-pc-windows-gnu", fingerprint(&machine)));
    machine.write("windows.a", &runtime);
    assert_eq!(on(&machine, "target add x64-windows --from windows.a").status, Some(0));
    let mut install = std::process::Command::new(root().join("tools/install.sh"));
    install.arg(support::ajsc_path()).arg(machine.path("prefix"));
    assert_eq!(run(install.env("XDG_DATA_HOME", machine.path("data")), "").stderr, "");

    machine.script("bin/fake", "#!/bin/sh\necho linked > program.exe\n");
    let moved = machine.shell(
        "mv prefix moved; rm -r data; ln -s ../moved/bin/ajsc bin/ajsc
         XDG_DATA_HOME=$PWD/data ajsc --target x64-windows --linker fake hello.ajs",
    );
    assert_eq!((&*moved.stderr, machine.read("hello.exe")), ("", b"linked\n".into()));
    for (file, text) in [
        ("man/man1/ajsc.1", "target\\-cpu"),
        ("man/man1/ajsc-target-add.1", "from"),
        ("bash-completion/completions/ajsc", FOREIGN),
        ("zsh/site-functions/_ajsc", FOREIGN),
        ("fish/vendor_completions.d/ajsc.fish", FOREIGN),
    ] {
        let bytes = machine.read(&format!("moved/share/{file}"));
        assert!(String::from_utf8_lossy(&bytes).contains(text), "{file}");
    }
}

#[test]
fn the_linker_may_be_named_by_a_relative_path() {
    let folder = Folder::with(&[("hello.ajs", HELLO)]);
    folder.script("my tools/cc", "#!/bin/sh\n: > \"$0.used\"; exec cc \"$@\"\n");
    assert_eq!(folder.ajsc(&["--linker", "my tools/cc", "hello.ajs"]).stderr, "");
    assert!(folder.path("my tools/cc.used").exists());
    assert_eq!(folder.output_of("hello"), "1,2\n");
    assert_fails(folder.ajsc(&["--linker", "absent", "hello.ajs"]), 1, "linker `absent`");
}

#[test]
fn a_c_compiler_links_the_c_library_in_only_if_asked() {
    let folder = Folder::with(&[("hello.ajs", HELLO)]);
    for (option, loaders) in [("-O2", "1\n"), ("--static", "0\n")] {
        let options = [option, "--linker", "cc", "--target-cpu", "native", "hello.ajs"];
        assert_eq!(folder.ajsc(&options).stderr, "");
        assert_eq!(folder.output_of("hello"), "1,2\n");
        assert_eq!(folder.shell("readelf -l hello | grep -c INTERP").stdout, loaders);
    }
}

#[test]
fn options_that_a_target_cannot_honour_are_refused() {
    let machine = bare_machine();
    assert_fails(on(&machine, "--target arm64-macos --static hello.ajs"), 1, "no static");
    assert_fails(on(&machine, "--target s390x --target-cpu native -c hello.ajs"), 1, "native");
    assert_fails(on(&machine, "run --target s390x hello.ajs"), 1, "cannot run");
    assert_fails(on(&machine, "-c --emit ir hello.ajs"), 2, "--emit");
}

#[test]
fn what_is_not_built_for_webassembly_is_named() {
    let machine = bare_machine();
    machine.write("lib.ajs", b"export function one() : Integer { return 1; }");
    for (line, words) in [
        ("--target wasm hello.ajs", "ajsc target add wasm32-wasip1"),
        ("--target wasm32-wasi --emit asm hello.ajs", "`--emit asm` is not built for WebAssembly"),
        ("--target wasm32 --lib lib.ajs", "`--lib` is not built for WebAssembly"),
        ("--target wasm --linker cc hello.ajs", "only ajsc's own linker"),
        ("run --target wasm hello.ajs", "wasmtime run"),
    ] {
        assert_fails(on(&machine, line), 1, words);
    }
    assert_fails(on(&machine, "--target wasm32-unknown-unknown hello.ajs"), 2, "unknown target");
}

#[test]
fn a_damaged_runtime_for_webassembly_is_refused() {
    let machine = bare_machine();
    let stamp = format!("{VERSION} {} wasm32-wasip1", fingerprint(&machine));
    for bytes in [archive(&stamp), archive(&stamp)[1..].to_vec()] {
        machine.write("data/ajsc/runtimes/wasm32-wasip1/libajs_rt.a", &bytes);
        assert_fails(on(&machine, "--target wasm hello.ajs"), 1, "damaged");
        assert!(!machine.path("hello.wasm").exists());
    }
}

#[test]
fn more_parameters_than_webassembly_takes_are_refused() {
    let list = |prefix: &str| (0..1200).map(|it| format!("{prefix}{it}")).collect::<Vec<_>>();
    let (names, arguments) = (list("a"), list("prompt() + ").join(", "));
    let (params, sum) = (names.join(", "), names.join(" + "));
    let machine = bare_machine();
    let calls = format!("alert(wide({arguments}));\n").repeat(2);
    machine.write(
        "wide.js",
        format!("function wide({params}) {{ return {sum}; }}\n{calls}").as_bytes(),
    );
    assert_fails(on(&machine, "-c --target wasm wide.js"), 1, "has 1200 parameters");
}
