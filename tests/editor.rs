//! The language server, driven by a real Neovim through the plugin that we ship.

mod support;

use std::fs;
use std::process::Command;

use ajs_frontend::resolve::members;
use support::root;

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

#[test]
fn neovim_gets_diagnostics_types_definitions_and_completions() {
    if !support::has_tool("nvim") {
        return eprintln!("skipped, because `nvim` is not installed");
    }
    let folder = tempfile::TempDir::with_prefix("é #1 ").unwrap();
    fs::write(folder.path().join("main.ajs"), MAIN).unwrap();
    fs::write(folder.path().join("shapes.ajs"), "\r\nfunction area(w, h) { return w * h; }")
        .unwrap();
    let mut nvim = Command::new("nvim");
    nvim.args(["--headless", "--clean", "-n"]).current_dir(&folder);
    for script in ["editors/neovim/automatonjs.lua", "tests/editor/session.lua"] {
        nvim.arg("-S").arg(root().join(script));
    }
    for place in ["XDG_CACHE_HOME", "XDG_STATE_HOME"] {
        nvim.env(place, folder.path());
    }
    let session = support::run(nvim.env("PATH", support::path_with_ajsc()), "");
    assert_eq!(session.stdout, ANSWERS, "{}", session.stderr);
}

#[test]
fn the_textmate_grammar_knows_every_set_operator_and_type() {
    let text = fs::read(root().join("editors/vscode/automatonjs.tmLanguage.json")).unwrap();
    let rules = serde_json::from_slice::<serde_json::Value>(&text).unwrap()["repository"].take();
    let lists = |rule: &str, word: &str| {
        rules[rule]["match"].as_str().unwrap().split(['|', ':', ')']).any(|listed| listed == word)
    };
    for word in ajs_frontend::parser::set_operator_words() {
        assert!(lists("set-operator", word), "{word}");
    }
    for (word, _) in ajs_frontend::ast::TypeKind::NAMES {
        assert!(lists("type", word), "{word}");
    }
}

#[test]
fn the_listed_members_are_those_of_the_runtime() {
    let mut program = String::new();
    for (known, class) in members::CLASSES {
        let listed: Vec<&str> = members::of(known).map(members::Member::name).collect();
        program += &format!(
            "{{ value : {class};
               const own = Object.getOwnPropertyNames(Object.getPrototypeOf(value));
               alert({{name | name in {listed:?}, value[name] === undefined}});
               alert(own minus {listed:?} minus Object.getOwnPropertyNames(Object.prototype)); }}"
        );
    }
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("members.ajs"), program).unwrap();
    let ran = support::run(support::ajsc().arg("run").arg(folder.path().join("members.ajs")), "");
    assert_eq!(ran.stdout, "{}\n".repeat(2 * members::CLASSES.len()), "{}", ran.stderr);
}
