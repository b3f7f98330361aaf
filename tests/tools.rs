//! Programs that work on automaton files, as a shell and a terminal see them.
#![cfg(unix)]

mod support;

use std::io::{Read, Write};
use std::process::{Command, Stdio};

use support::folder::{Folder, assert_fails};
use support::has_tool;

const AWKWARD: &str =
    "\"a\\\"];x[label=\\\"\"\n\"<b>&amp;\\\\N\"\n\n\n\"<b>&amp;\\\\N\" < \"<b>&amp;\\\\N\"\n";

/// With the program `tool`, and `N.mata` for "the N-th letter from the end is a".
fn folder_with_tool() -> Folder {
    let folder =
        Folder::with(&[("tool.ajs", "alert('start'); return get_automaton(0).determinize();")]);
    for length in [2, 9, 40] {
        let chain = (1..length).map(|q| format!("{q} a {0}\n{q} b {0}\n", q + 1));
        let head = format!("@NFA\n%Initial 0\n%Final {length}\n0 a 0\n0 b 0\n0 a 1\n");
        folder.write(&format!("{length}.mata"), (head + &chain.collect::<String>()).as_bytes());
    }
    let built = folder.ajsc(&["tool.ajs"]);
    assert_eq!(built.status, Some(0), "{built:?}");
    folder
}

#[test]
fn faults_have_a_status_and_a_cause() {
    let folder = folder_with_tool();
    folder.write("cut.txt", b"0\n\n1\n\n0 a 1\n1 b");
    for (line, status, cause) in [
        ("./tool --format png 2.mata", 2, "no format \"png\""),
        ("./tool 2.mata -o min.PNG", 1, "no format \"png\""),
        ("./tool --fast 2.mata", 2, "no option --fast"),
        ("./tool 2.mata -o", 2, "-o needs a value"),
        ("./tool none.mata", 1, "cannot read none.mata"),
        ("./tool cut.txt", 1, "cut.txt:6: `1 b` is no transition"),
        ("./tool - < cut.txt", 1, "standard input:6:"),
        ("./tool 2.mata -o none/out.txt", 1, "cannot write none/out.txt"),
        ("PATH=none ./tool 2.mata --format svg", 1, "needs Graphviz"),
        ("AJS_MAX_MEMORY=20M ./tool 40.mata", 1, "out of memory in determinize, after"),
    ] {
        let ran = folder.shell(line);
        assert!(ran.status == Some(status) && ran.stderr.contains(cause), "{line}: {ran:?}");
        assert_eq!(ran.stdout, "start\n");
    }
}

#[test]
fn a_failed_write_leaves_the_old_file() {
    let folder = folder_with_tool();
    assert_eq!(folder.shell("./tool 2.mata -o OUT.JSON").status, Some(0));
    let (old, files) = (folder.read("OUT.JSON"), folder.files());
    assert!(old.starts_with(b"{\n  \"states\""));
    assert_fails(
        folder.shell("ulimit -f 2; ./tool 9.mata -o OUT.JSON"),
        1,
        "cannot write OUT.JSON",
    );
    assert_eq!((folder.read("OUT.JSON"), folder.files()), (old, files));
}

#[test]
fn names_add_nothing_to_a_drawing() {
    if !has_tool("dot") {
        return;
    }
    let folder =
        Folder::with(&[("odd.txt", AWKWARD), ("draw.ajs", "get_automaton(0).write('odd.svg');")]);
    let ran = folder.ajsc(&["run", "draw.ajs", "odd.txt"]);
    assert_eq!(ran.status, Some(0), "{ran:?}");
    let drawing = String::from_utf8(folder.read("odd.svg")).expect("UTF-8");
    let texts = drawing.lines().filter_map(|line| line.strip_suffix("</text>")?.split_once('>'));
    let mut texts: Vec<&str> = texts.map(|(_, text)| text).collect();
    texts.sort_unstable();
    assert_eq!(texts, ["&lt;", "&lt;b&gt;&amp;amp;\\N", "a&quot;];x[label=&quot;"]);
}

#[test]
#[cfg(target_os = "linux")]
fn a_terminal_shows_progress_until_ctrl_c() {
    if !has_tool("script") {
        return;
    }
    let folder = folder_with_tool();
    let mut terminal = Command::new("script");
    // Tests that run in the background inherit an ignored SIGINT, which the program would respect.
    let line = "exec env --default-signal=INT AJS_MAX_MEMORY=4G ./tool 40.mata";
    terminal.args(["-qec", line, "/dev/null"]).current_dir(&folder.0);
    let mut terminal =
        terminal.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect("script");
    let (mut screen, mut shown) = (terminal.stdout.take().expect("its output"), String::new());
    while !shown.contains(" MB") {
        let mut bytes = [0; 256];
        let count = screen.read(&mut bytes).expect("reading the screen");
        assert!(count > 0, "it ended after {shown:?}");
        shown += &String::from_utf8_lossy(&bytes[..count]);
    }
    terminal.stdin.as_ref().expect("its input").write_all(b"\x03").expect("typing Ctrl-C");
    assert!(
        shown.starts_with("start\r\n\rdeterminize: ") && shown.contains(" a second"),
        "{shown}"
    );
    assert_eq!(terminal.wait().expect("its end").code(), Some(130));
}
