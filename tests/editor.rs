//! What editors get from ajsc.

mod support;

use std::fs;

use ajs_frontend::resolve::members;
use support::root;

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
