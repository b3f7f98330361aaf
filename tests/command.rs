//! The command line, and what ajsc does to the files around it.
#![cfg(unix)]

mod support;

use std::os::unix::fs::symlink;

use serde_json::{Value, json};
use support::folder::{Folder, assert_fails};
use support::run;

const HELLO: &str = "alert({2, 1});\n";

#[test]
fn the_output_is_named_after_the_source() {
    let folder = Folder::with(&[("src/hello.AJS", HELLO)]);
    for emit in ["exe", "types", "ir", "clif", "asm", "obj"] {
        assert_eq!(folder.ajsc(&["--emit", emit, "src/hello.AJS"]).stderr, "");
    }
    let written = ["hello", "hello.clif", "hello.ir", "hello.o", "hello.s", "hello.types"];
    assert_eq!(folder.files()[..6], written);
    assert_eq!(folder.files().len(), 7);
    assert_eq!(folder.output_of("hello"), "{1,2}\n");
    let piped = folder.ajsc(&["--emit", "ir", "-o", "-", "src/hello.AJS"]);
    assert_eq!(piped.stdout.as_bytes(), folder.read("hello.ir"));
}

#[test]
fn a_wrong_command_line_has_status_2() {
    let folder = Folder::with(&[]);
    assert_fails(folder.ajsc(&[]), 2, "Examples:");
    assert_fails(folder.ajsc(&["--emit", "exo", "a.ajs"]), 2, "exe");
    assert_fails(folder.ajsc(&["run"]), 2, "<FILE>");
    assert_fails(folder.ajsc(&["a.ajs"]), 1, "cannot read `a.ajs`: no such file");
    assert_fails(folder.ajsc(&["tmp"]), 1, "cannot read `tmp`: is a directory");
}

#[test]
fn slips_on_the_command_line_get_hints() {
    let folder = Folder::with(&[
        ("src/tool.ajs", HELLO),
        ("src/tool", "\x7fELF"),
        ("nfa.txt", "0\n\n0\n\n0 a 0\n"),
        ("notes.ajs", "{\\rtf1\\ansi alert(1);}"),
    ]);
    for (line, status, hint) in [
        ("chek src/tool.ajs", 2, "did you mean `check`?"),
        ("build src/tool.ajs", 2, "`ajsc src/tool.ajs` compiles"),
        ("-O0 run src/tool.ajs", 2, "`run` must come first"),
        ("src/tool.ajs nfa.txt", 2, "write `ajsc run src/tool.ajs nfa.txt`"),
        ("run src/tool", 1, "it is machine code"),
        ("run src/tool", 1, "did you mean `src/tool.ajs`?"),
        ("check ntoes.ajs", 1, "did you mean `notes.ajs`?"),
        ("run nfa.txt", 1, "`ajsc run PROGRAM.ajs nfa.txt`"),
        ("notes.ajs", 1, "save it as plain text"),
    ] {
        assert_fails(folder.ajsc(&line.split(' ').collect::<Vec<_>>()), status, hint);
    }
}

#[test]
fn run_passes_on_arguments_input_and_status() {
    let echo = "#!/usr/bin/env -S ajsc run\n\
                alert(process.argv.slice(2).join('|') + prompt()); process.exit(7);";
    let folder = Folder::with(&[]);
    folder.script("echo", echo);
    let ran =
        run(&mut folder.command(&["run", "-O0", "echo", "--help", "-O1", "--", "a b"]), "!\n");
    assert_eq!((ran.status, &*ran.stdout), (Some(7), "--help|-O1|--|a b!\n"));
    let ran = folder.shell("echo typed | ./echo -x");
    assert_eq!((ran.status, &*ran.stdout), (Some(7), "-xtyped\n"));
    assert_eq!(folder.files(), ["echo"]);
}

#[test]
fn include_folders_are_searched_in_order() {
    let files =
        [("main.ajs", "include lib;"), ("a/lib.ajs", "alert(1);"), ("b/lib.ajs", "alert(2);")];
    assert_eq!(Folder::with(&files).ajsc(&["run", "-I", "b", "-Ia", "main.ajs"]).stdout, "2\n");
}

#[test]
fn json_messages_have_these_fields() {
    let folder = Folder::with(&[("a.ajs", "/* é */ f(1, 2;\n")]);
    let checked = folder.ajsc(&["check", "--message-format", "json", "a.ajs", "b.ajs"]);
    let messages: Vec<Value> = checked.stdout.lines().flat_map(serde_json::from_str).collect();
    let wanted = json!([
        {
            "severity": "error", "message": "expected `,` or `)`, found `;`", "hint": null,
            "file": "a.ajs", "line": 1, "column": 15, "endLine": 1, "endColumn": 16, "label": null,
            "related": [{
                "file": "a.ajs", "line": 1, "column": 10, "endLine": 1, "endColumn": 11,
                "label": "this `(` is still open",
            }],
        },
        {
            "severity": "error", "message": "cannot read `b.ajs`: no such file or directory",
            "hint": null, "related": [],
        },
    ]);
    assert_eq!((checked.status, Value::from(messages), &*checked.stderr), (Some(1), wanted, ""));
}

#[test]
fn no_source_is_written_over() {
    let folder =
        Folder::with(&[("tool", "include 'lib.txt';"), ("lib.txt", HELLO), ("b.ajs", HELLO)]);
    symlink("lib.txt", folder.path("link")).unwrap();
    assert_fails(folder.ajsc(&["tool"]), 1, "one of the program's sources");
    for output in ["./tool", "tmp/../lib.txt", "link", "b.ajs", "tmp"] {
        assert_fails(folder.ajsc(&["-o", output, "tool"]), 1, "will not write over");
    }
    assert_eq!(folder.read("lib.txt"), HELLO.as_bytes());
}

#[test]
fn a_failed_or_interrupted_compile_keeps_the_old_output() {
    let folder = Folder::with(&[("good.ajs", HELLO), ("bad.ajs", "1 +"), ("out", "old")]);
    assert_fails(folder.ajsc(&["-o", "out", "bad.ajs"]), 1, "bad.ajs:1:3");
    folder.script("bin/cc", "#!/bin/sh\necho out of order >&2; exit 1\n");
    assert_fails(folder.shell("ajsc --linker cc -o out good.ajs"), 1, "out of order");
    folder.script("bin/cc", "#!/bin/sh\necho half > program.exe; kill -TERM $PPID\n");
    assert_eq!(folder.shell("exec ajsc --linker cc -o out good.ajs").status, None);
    let too_large = folder.shell("trap '' XFSZ; ulimit -f 1; ajsc -o out good.ajs");
    assert_fails(too_large, 1, "cannot write `out`");
    assert_eq!(folder.read("out"), b"old");
    assert_eq!(folder.files(), ["bad.ajs", "bin/cc", "good.ajs", "out"]);
}

#[test]
fn file_names_never_become_options() {
    let folder = Folder::with(&[("-Wl,@x \"y\".ajs", HELLO)]);
    assert_eq!(folder.ajsc(&["--", "-Wl,@x \"y\".ajs"]).stderr, "");
    assert_eq!(folder.output_of("-Wl,@x \"y\""), "{1,2}\n");
}

#[test]
fn compiles_at_once_give_the_same_bytes() {
    let folder = Folder::with(&[("a.ajs", HELLO)]);
    let all = folder.shell("for out in same same same other; do ajsc -o $out a.ajs & done; wait");
    assert_eq!(all.stderr, "");
    assert_eq!(folder.files(), ["a.ajs", "other", "same"]);
    assert!(folder.read("same") == folder.read("other"));
    assert_eq!(folder.output_of("same"), "{1,2}\n");
}

#[test]
fn a_source_saved_on_windows_means_the_same() {
    let text = "\r\n\tlet é = `à\r\n€`;  \r\nalert(escaped(é));\rfunction escaped(s) s.replace('\\n', '/')";
    let utf16: Vec<u8> =
        "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    let legacy: Vec<u8> = text.chars().map(|c| if c == '€' { 0x80 } else { c as u8 }).collect();
    let folder = Folder::with(&[]);
    for bytes in [&utf16, &legacy] {
        folder.write("a.ajs", bytes);
        assert_eq!(folder.ajsc(&["run", "a.ajs"]).stdout, "à/€\n");
    }
    folder.write("a.ajs", &utf16[..utf16.len() - 1]);
    assert_fails(
        folder.ajsc(&["check", "a.ajs"]),
        1,
        "`a.ajs`: its UTF-16LE text is damaged or cut",
    );
}

#[test]
fn sources_near_the_limits_compile_and_those_past_them_are_refused() {
    let nested = format!("alert({}1{}.length);", "[".repeat(2400), "]".repeat(2400));
    let chain = format!("alert(0{});", " + 1".repeat(49_000));
    let folder =
        Folder::with(&[("near.ajs", &(nested + &chain)), ("past.ajs", &"[".repeat(200_000))]);
    assert_eq!(folder.ajsc(&["run", "near.ajs"]).stdout, "1\n49000\n");
    assert_fails(folder.ajsc(&["past.ajs"]), 1, "nesting is too deep");
    let generators: String = (0..101).map(|index| format!("x{index} in S, ")).collect();
    for (source, message) in [
        (format!("1{}", "+1".repeat(200_000)), "the limit is 50000 operations"),
        ("foreach (x in S) ".repeat(101) + ";", "the limit is 100 levels"),
        (format!("[1 | {generators} true]"), "the limit is 100 levels"),
        (" ".repeat(65 << 20), "the limit of 64 MiB"),
        ("1 1;\n".repeat(300), "stopped reading this file after 100 errors"),
        ("{ n : Integer = ''; }\n".repeat(300), "100 more errors"),
    ] {
        folder.write("past.ajs", source.as_bytes());
        assert_fails(folder.ajsc(&["past.ajs"]), 1, message);
    }
}

#[test]
fn code_on_the_command_line_runs_in_the_current_folder() {
    let folder = Folder::with(&[("one.ajs", "let one = {1};"), ("two.js", "exports.two = 2;")]);
    let code = "include one; alert([one union {require('./two').two}, process.argv.slice(2)]);";
    assert_eq!(folder.ajsc(&["-O0", "-e", code, "run", "-o", ""]).stdout, "{1,2},run,-o,\n");
    assert_eq!(folder.ajsc(&["-e", code, "--", "-x"]).stdout, "{1,2},-x\n");
    assert_eq!(folder.ajsc(&["-e", "-1; alert(1)", "-o", "made"]).stdout, "");
    assert_eq!(folder.output_of("made"), "1\n");
    assert_fails(folder.ajsc(&["-e", "let = ;"]), 1, "<eval>:1:");
    assert_fails(folder.ajsc(&["-e", "null.x"]), 1, "<eval>:1:6: TypeError");
    assert_fails(folder.ajsc(&["-e", "1", "-o", "made", "word"]), 2, "cannot take `word`");
    assert_fails(folder.ajsc(&["-e", "1", "--emit", "ir"]), 2, "`-o -`");
    assert_fails(folder.ajsc(&["-e"]), 2, "<CODE>");
}

#[test]
fn test_files_are_found_by_their_names() {
    let tests = ["a.test.ajs", "b_test.js", "lib/test-c.mjs", "test.cjs", "test/deep/any.js"];
    let others = ["latest.js", "a.test.txt", "node_modules/p/test.js", ".git/test.js"];
    let folder = Folder::with(&tests.iter().chain(&others).map(|it| (*it, "")).collect::<Vec<_>>());
    symlink("..", folder.path("lib/loop")).unwrap();
    let ran = folder.ajsc(&["test", "-O0"]);
    let mut named: Vec<_> = ran.stdout.lines().filter(|line| line.contains('.')).collect();
    named.sort_unstable();
    assert_eq!((ran.status, &named[..]), (Some(0), &tests[..]));
    assert!(folder.ajsc(&["test", "-O0", "latest.js", "./latest.js"]).stdout.contains("tests 1\n"));
    assert_fails(folder.ajsc(&["test", "tmp"]), 1, "no test files");
    assert_fails(folder.ajsc(&["test", "none"]), 1, "cannot read `none`");
}

#[test]
fn every_way_in_which_a_test_file_fails_is_reported() {
    let with_tests = |code| format!("const test = require('node:test');\n{code}");
    let files = [
        ("a.test.js", "let = ;".to_owned()),
        ("b.test.js", "throw new Error('early');".to_owned()),
        ("c.test.js", with_tests("test('leaves', () => process.exit(0));")),
        ("d.test.js", "for (;;);".to_owned()),
        (
            "e.test.ajs",
            with_tests("test('sum', async t => t.assert.equal(await 40, 42)); test('fine');"),
        ),
    ];
    let folder = Folder::with(&files.each_ref().map(|(name, text)| (*name, text.as_str())));
    let ran = folder.ajsc(&["test", "-O0", "--timeout", "2"]);
    for part in [
        "✖ a.test.js\n  it did not compile",
        "✖ b.test.js\n  it ended with status 1",
        "during `leaves`",
        "✖ d.test.js\n  it was stopped at its time limit",
        "actual: 40\n  expected: 42\n      at e.test.ajs:2:",
        "ℹ tests 6\nℹ pass 1\nℹ fail 5\n",
    ] {
        assert!(ran.status == Some(1) && ran.stdout.contains(part), "{part}: {ran:?}");
    }
    assert_eq!(folder.ajsc(&["test", "-O0", "--name", "^fi", "e.test.ajs"]).status, Some(0));
    assert!(folder.files().iter().all(|file| !file.starts_with("tmp")));
}
