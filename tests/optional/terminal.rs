//! ajsc and its programs at a terminal, which `script` of util-linux provides.

use std::io::{Read, Write};
use std::process::{Command, Stdio};

use crate::support::folder::{Folder, folder_with_tool};

pub fn colour_is_for_terminals_only() {
    let folder = Folder::with(&[("a.ajs", "1 +")]);
    let is_coloured = |command: &str| {
        let shown = folder.shell(&format!("NO_COLOR= TERM=xterm script -qc '{command}' /dev/null"));
        assert!(shown.stdout.contains("expected an expression"), "{shown:?}");
        shown.stdout.contains('\x1b')
    };
    assert!(is_coloured("ajsc a.ajs"));
    assert!(!is_coloured("NO_COLOR=1 ajsc a.ajs"));
    assert!(!is_coloured("ajsc a.ajs 2>&1 | cat"));
}

pub fn progress_shows_until_ctrl_c() {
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
