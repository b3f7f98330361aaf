//! The language server, driven by a real Neovim through the plugin that we ship.

use std::fs;
use std::process::Command;

use crate::support::{self, root};

const MAIN: &str = "include shapes;
let states = {1, 2};
A : Automaton;
let size = 0;
alert(states ∪ states);
";

const ANSWERS: &str = r#"diagnostic 4 13 unexpected character `∪` / hint: write `union`
type error at byte 50
hover states : Set
hover A : Automaton
hover size : Integer
hover Set.card() : Integer
definition shapes.ajs 1 9
definition shapes.ajs 0 0
definition main.ajs 1 4
completion states. powerset
completion A.min minimize
completion A.getStates(). powerset
completion (A inter get_automaton(0).trim()). minimize
completion JSON.parse("1"). powerset minimize
completion ar powerset area belongsTo
"#;

pub fn gets_diagnostics_types_definitions_and_completions() {
    let folder = tempfile::TempDir::with_prefix("é #1 ").expect("a scratch file");
    fs::write(folder.path().join("main.ajs"), MAIN).expect("a scratch file");
    fs::write(folder.path().join("shapes.ajs"), "\r\nfunction area(w, h) { return w * h; }")
        .expect("a scratch file");
    let mut nvim = Command::new("nvim");
    nvim.args(["--headless", "--clean", "-n"]).current_dir(&folder);
    for script in ["editors/neovim/automatonjs.lua", "tests/optional/session.lua"] {
        nvim.arg("-S").arg(root().join(script));
    }
    for place in ["XDG_CACHE_HOME", "XDG_STATE_HOME"] {
        nvim.env(place, folder.path());
    }
    let session = support::run(nvim.env("PATH", support::path_with_ajsc()), "");
    assert_eq!(session.stdout, ANSWERS, "{}", session.stderr);
}
