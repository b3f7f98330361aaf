//! Compiled programs under tight limits: little memory, a full disk, a closed pipe, a signal.
#![cfg(target_os = "linux")]

mod support;

use std::fs;
use std::process::Command;

use support::{Finished, run};
use tempfile::TempDir;

/// A folder with the executable `./program` in it.
struct Program(TempDir);

impl Program {
    fn compile(source: &str) -> Self {
        let folder = TempDir::new().expect("a scratch folder");
        fs::write(folder.path().join("program.ajs"), source).expect("writing the source");
        let built = run(support::ajsc().current_dir(&folder).arg("program.ajs"), "");
        assert_eq!(built.status, Some(0), "{}", built.stderr);
        Self(folder)
    }

    fn shell(&self, script: &str) -> Finished {
        run(Command::new("sh").args(["-c", script]).current_dir(&self.0), "")
    }
}

#[track_caller]
fn assert_fails(finished: &Finished, message: &str) {
    assert!(finished.status == Some(1) && finished.stderr.contains(message), "{finished:?}");
}

#[test]
#[cfg_attr(any(debug_assertions, not(target_arch = "x86_64")), ignore = "for the x86-64 release")]
fn a_program_holds_only_the_runtime_that_it_can_reach() {
    for (source, kibibytes) in [
        ("return ({1, 2} union {3}).card();", 300),
        ("alert({2 * x | x in {1, 2}});", 300),
        ("console.log({1, 2});", 325),
    ] {
        let program = Program::compile(source);
        let size = fs::metadata(program.0.path().join("program")).expect("its size").len();
        assert!(size <= kibibytes << 10, "{source} takes {size} bytes");
    }
}

/// A gigabyte here; `GARBAGE_GB=10` asks for more.
#[test]
fn garbage_with_cycles_takes_little_memory() {
    let program = Program::compile(
        r#"const kept = [], text = "x".repeat(1000);
        for (let i = 0; i < (process.env.GARBAGE_GB ?? 1) * 250000; i++) {
            const node = {i, members: {i, "q" + i}, text: text + i, row: new Array(350)};
            node.self = [node, () => node];
            kept[i % 1000] = node;
        }
        const status = readFile("/proc/self/status");
        return parseInt(status.slice(status.indexOf("VmHWM:") + 6));"#,
    );
    let peak_kilobytes: u32 = program.shell("./program").stdout.trim().parse().expect("a number");
    assert!(peak_kilobytes < 100_000, "{peak_kilobytes} KB");
}

#[test]
fn a_runaway_loop_meets_the_cap_and_keeps_its_output() {
    let program = Program::compile(
        r#"const all = [], members = emptySet;
        const grow = {
            objects: () => all.push({}),
            lists: () => all.push(new Array(5000)),
            strings: () => all.push("text".repeat(all.length)),
            set: () => members.add([members.card()]),
        }[process.argv[2]];
        alert("before");
        for (;;) grow();"#,
    );
    for (kind, line) in [("objects", 3), ("lists", 4), ("strings", 5), ("set", 6)] {
        for cap in ["AJS_MAX_MEMORY=20M", "ulimit -v 60000;"] {
            let finished = program.shell(&format!("{cap} ./program {kind}"));
            assert_fails(&finished, "out of memory");
            assert_fails(&finished, &format!("program.ajs:{line}:"));
            assert_eq!(finished.stdout, "before\n");
        }
    }
    assert_fails(&program.shell("AJS_MAX_MEMORY=lots ./program"), "a size such as 200M");
}

#[test]
fn endless_recursion_under_a_low_cap_is_an_ordinary_error() {
    let program = Program::compile("function endless() { return endless() + 1; }\nendless();");
    let finished = program.shell("ulimit -v 60000; ./program");
    assert_fails(&finished, "RangeError: Maximum call stack size exceeded\n  | function endless");
}

#[test]
fn an_uncaught_error_shows_its_line_and_each_call_once() {
    let program = Program::compile(
        "function inner() { throw new Error('no good'); }
function outer() { try { inner(); } finally { alert('cleaned'); } }
outer();",
    );
    let calls = ["inner (program.ajs:1:20)", "outer (program.ajs:2:26)", "program.ajs:3:1"];
    let wanted = format!(
        "program.ajs:1:20: Error: no good
  | function inner() {{ throw new Error('no good'); }}
  |                    ^
    at {}\n",
        calls.join("\n    at ")
    );
    assert_eq!(program.shell("./program").stderr, wanted);
}

#[test]
fn a_closed_pipe_is_quiet_and_a_full_disk_is_an_error() {
    let program = Program::compile("for (let i = 0; i != process.argv[2]; i++) alert(i);");
    let piped = program.shell("./program | head -n 2");
    assert_eq!((piped.stdout.as_str(), piped.stderr.as_str()), ("0\n1\n", ""));
    for script in ["./program > /dev/full", "./program 1 > /dev/full"] {
        assert_fails(&program.shell(script), "cannot write to standard output: No space left");
    }
}

/// Starts the program, and ends it once the file `ready` exists.
const END_WHEN_READY: &str = "until [ -e ready ]; do sleep 0.01; done; kill $!; wait $!; echo $?";

#[test]
fn what_was_printed_survives_a_signal() {
    let program = Program::compile(r#"alert("so far"); writeFile("ready", ""); for (;;);"#);
    assert_eq!(program.shell(&format!("./program & {END_WHEN_READY}")).stdout, "so far\n143\n");
}

/// Each call writes its process's id, and then spins.
const ENDLESS_CALLS: &str = r#"parallelMap(["a", "b"], name => {
    writeFile(name, String(parseInt(readFile("/proc/self/stat"))));
    while (true);
}, {jobs: 2});"#;

#[test]
fn no_call_of_parallel_map_outlives_the_program_or_dies_unnoticed() {
    let program = Program::compile(ENDLESS_CALLS);
    let after = |kill: &str| {
        program.shell(&format!(
            "rm -f a b; ./program & until [ -s a -a -s b ]; do sleep 0.01; done; {kill}; wait $!; status=$?
            for id in $(cat a) $(cat b); do
                while grep -qs '^State:.[^Z]' /proc/$id/status; do sleep 0.01; done
            done; exit $status"
        ))
    };
    assert_eq!(after("kill -TERM $!").status, Some(128 + 15));
    assert_eq!(after("kill -KILL $!").status, Some(128 + 9));
    assert_fails(&after("kill -KILL $(cat a)"), "for index 0 was ended by signal 9");
}

#[test]
fn a_failed_or_interrupted_write_leaves_a_whole_file_and_no_litter() {
    let program = Program::compile(
        r#"const text = "x".repeat(1000000);
        for (;;) {
            writeFile("out/file", text);
            if (!process.ready) writeFile("ready", process.ready = "yes");
        }"#,
    );
    let failed = program.shell("mkdir out; echo old > out/file; ulimit -f 8; ./program");
    assert_fails(&failed, "program.ajs:3:13: Error: cannot write out/file: File too large");
    assert_eq!(program.shell("ls -A out; cat out/file").stdout, "file\nold\n");

    let script = format!("./program & {END_WHEN_READY}; ls -A out; wc -c < out/file");
    assert_eq!(program.shell(&script).stdout, "143\nfile\n1000000\n");
}

#[test]
fn writing_to_a_descriptor_keeps_the_log_and_the_order() {
    let program = Program::compile(
        r#"alert("one");
        writeFile("/dev/stdout", "two\n");
        alert("three");
        Automaton.fromRegex("a").minimize().write("/dev/fd/1");
        writeFile("/dev/stderr", "aside\n");
        writeFile("/dev/fd/3", "third\n");
        alert("last");"#,
    );
    let printed = "one\ntwo\nthree\n0\n1\n\n1\n\n0 a 1\nlast\n";
    let script =
        "echo old | tee log err > more; ./program >> log 2>> err 3>> more; cat log err more";
    assert_eq!(program.shell(script).stdout, format!("old\n{printed}old\naside\nold\nthird\n"));
    assert_eq!(program.shell("./program > log 3> more; cat log").stdout, printed);

    let tool = Program::compile("run(() => 1); run(() => 2);");
    assert_eq!(
        tool.shell("echo 0 > log; ./program -o /dev/stdout >> log; cat log").stdout,
        "0\n1\n2\n"
    );
}

#[test]
fn a_flag_appends_or_spares_a_file() {
    let program = Program::compile(
        r#"writeFile("file", process.argv[3] ?? new Uint8Array([33]), {flag: process.argv[2]});"#,
    );
    assert_eq!(
        program.shell("./program a one; ./program a two; ./program a; cat file").stdout,
        "onetwo!"
    );
    assert_fails(&program.shell("./program wx new"), "cannot write file: File exists");
    assert_fails(&program.shell("./program r+ new"), "takes the flag");
    assert_fails(
        &program.shell("ulimit -f 1; ./program a $(printf %2000d 1 | tr ' ' x)"),
        "too large",
    );
    assert_eq!(program.shell("cat file").stdout, "onetwo!");
}
