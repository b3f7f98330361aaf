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

/// The answer to `method` at the `|` of each text, which is a file of that name.
fn answers_at_cursors(method: &str, files: &[(&str, &str)]) -> Vec<Value> {
    let folder = tempfile::tempdir().expect("a scratch folder");
    let mut messages = vec![json!({"id": "start", "method": "initialize", "params": {}})];
    for (id, (name, text)) in files.iter().enumerate() {
        let uri = format!("file://{}/{name}", folder.path().display());
        let document = json!({"uri": uri, "text": text.replace('|', "")});
        let position = json!({"line": 0, "character": text.find('|')});
        let params = json!({"textDocument": document, "position": position});
        messages.push(json!({"method": "textDocument/didOpen", "params": params}));
        messages.push(json!({"id": id, "method": method, "params": params}));
    }
    messages.iter_mut().for_each(|message| message["jsonrpc"] = "2.0".into());
    let (_, mut answers) = session(&messages.iter().map(Value::to_string).collect::<Vec<_>>());
    (0..files.len())
        .map(|id| answers.remove(&id.to_string()).expect("an answer")["result"].take())
        .collect()
}

#[test]
fn hover_says_what_a_built_in_does() {
    let cases = [
        (
            "a.ajs",
            "new Automaton().mini|mize();",
            "Automaton.minimize() : Automaton",
            "minimal DFA",
        ),
        ("a.ajs", "Automaton.from|Words([]);", "Automaton.fromWords(words)", "iterable of words"),
        ("a.ajs", "let S = {1}; S.cont|ains(1);", "Set.contains(x)", "same value"),
        ("a.ajs", "al|ert(1);", "alert(x)", "Prints"),
        ("a.js", "const S = new Set(); S.ha|s(1);", "Set.has(x)", "whether `x` is a member"),
        ("a.js", "process.stdout.wri|te('');", "process.stdout.write(", "no line end"),
    ];
    let answers = answers_at_cursors("textDocument/hover", &cases.map(|it| (it.0, it.1)));
    for ((.., signature, words), answer) in cases.iter().zip(answers) {
        let text = answer["contents"]["value"].as_str().unwrap_or_default();
        assert!(text.contains(signature) && text.contains(words), "{signature}: {answer}");
    }
}

#[test]
fn completion_offers_the_members_of_classes_with_their_documentation() {
    let cases = [
        ("a.ajs", "Automaton.|", "fromRegex", "minimize"),
        ("a.ajs", "let A = Automaton.fr|", "fromWords", "add"),
        ("a.ajs", "A : Automaton = Automaton.|;", "random", "add"),
        ("a.ajs", "alert([Math.|", "PI", "add"),
        ("a.ajs", "console.|", "log", "add"),
        ("a.ajs", "Set.prototype.|", "powerset", "slice"),
        ("a.js", "Set.prototype.|", "isSubsetOf", "powerset"),
        ("a.js", "const bytes = new Uint8Array(1); bytes.|", "subarray", "push"),
        ("a.ajs", "let Math = {1}; Math.|", "card", "PI"),
        ("a.ajs", "with|", "withLimits", "%Set"),
    ];
    let answers = answers_at_cursors("textDocument/completion", &cases.map(|it| (it.0, it.1)));
    for ((file, text, offered, other), answer) in cases.iter().zip(answers) {
        let find = |label: &str| answer.as_array()?.iter().find(|item| item["label"] == label);
        let words = find(offered).and_then(|item| item["documentation"]["value"].as_str());
        assert!(
            words.is_some_and(|it| it.ends_with('.')) && find(other).is_none(),
            "{file}: {text} {answer}"
        );
    }
}
