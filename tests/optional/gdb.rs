//! Compiled programs in a debugger.

use std::process::Command;

use crate::support::folder::Folder;
use crate::support::run;

const NESTED_CALLS: &str = "function inner(x) {
    console.log(x);
    return x;
}
function outer(x) {
    return inner(x + 1) * 2;
}
for (let i = 0; i < 3; i++) outer(i);
";

fn backtrace_at(line: u32, flags: &[&str]) -> String {
    let folder = Folder::with(&[("main.ajs", NESTED_CALLS)]);
    assert_eq!(folder.ajsc(&[flags, &["main.ajs"]].concat()).stderr, "");
    let mut gdb = Command::new("gdb");
    gdb.current_dir(&folder.0).args(["-batch", "-nx", "-ex", &format!("break main.ajs:{line}")]);
    let finished = run(gdb.args(["-ex", "run", "-ex", "backtrace", "./main"]), "");
    finished.stdout + &finished.stderr
}

pub fn stops_on_a_line_and_names_the_callers() {
    for (line, flags) in [(2, &["-g"][..]), (3, &["-g"]), (2, &["-g", "-O2"])] {
        let said = backtrace_at(line, flags);
        for (name, line) in [("inner", line), ("outer", 6), ("top_level", 8)] {
            let frame = format!("{name} () at main.ajs:{line}");
            assert!(said.contains(&frame), "{flags:?}: no {frame:?} in\n{said}");
        }
    }
}
