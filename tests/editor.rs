//! What editors get from ajsc.

mod support;

use std::collections::BTreeMap;
use std::fs;

use serde_json::{Value, json};
use support::root;

#[test]
fn the_textmate_grammar_knows_every_set_operator_and_type() {
    let text = fs::read(root().join("editors/vscode/automatonjs.tmLanguage.json")).unwrap();
    let rules = serde_json::from_slice::<Value>(&text).unwrap()["repository"].take();
    let lists = |rule: &str, word: &str| {
        rules[rule]["match"].as_str().unwrap().split(['|', ':', ')']).any(|listed| listed == word)
    };
    for word in ajs_frontend::syntax::parser::set_operator_words() {
        assert!(lists("set-operator", word), "{word}");
    }
    for (word, _) in ajs_frontend::syntax::ast::TypeKind::NAMES {
        assert!(lists("type", word), "{word}");
    }
}

/// The server's status, and its answers by their ids.
fn session(messages: &[String]) -> (Option<i32>, BTreeMap<String, Value>) {
    let framed =
        messages.iter().map(|body| format!("Content-Length: {}\r\n\r\n{body}", body.len()));
    let ran = support::run(support::ajsc().arg("lsp"), &framed.collect::<String>());
    let bodies = ran.stdout.split("Content-Length").filter_map(|part| part.split_once("\r\n\r\n"));
    let answers = bodies.map(|(_, body)| serde_json::from_str::<Value>(body).expect("JSON"));
    (ran.status, answers.filter_map(|it| Some((it.get("id")?.to_string(), it))).collect())
}

#[test]
fn the_server_outlives_odd_messages_and_takes_any_file_uri() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("shapes.ajs"), "function area() {}").unwrap();
    let request = |id: u32, method: &str, params: Value| {
        json!({"jsonrpc": "2.0", "id": id, "method": method, "params": params}).to_string()
    };
    for scheme in ["file:", "file://", "FILE://localhost"] {
        let uri = format!("{scheme}{}/main.ajs", folder.path().display());
        let text = "include shapes; /* HALF 😀 \\ud800 */ area();";
        let params = json!({"textDocument": {"uri": uri, "text": text}});
        let open = json!({"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": params});
        let place = json!({"textDocument": {"uri": uri}, "position": {"line": 0, "character": 35}});
        let (status, answers) = session(&[
            request(1, "textDocument/hover", place.clone()),
            request(2, "initialize", json!({})),
            open.to_string().replace("HALF", "\\udc00"),
            "{not JSON".into(),
            request(3, "textDocument/definition", place.clone()),
            request(4, "shutdown", Value::Null),
            request(5, "textDocument/hover", place),
            json!({"jsonrpc": "2.0", "method": "exit"}).to_string(),
        ]);
        let codes = ["1", "null", "5"].map(|id| answers[id]["error"]["code"].as_i64());
        assert_eq!((status, codes), (Some(0), [-32002, -32700, -32600].map(Some)));
        assert!(answers["3"]["result"].to_string().contains("/shapes.ajs"), "{answers:?}");
    }
}
