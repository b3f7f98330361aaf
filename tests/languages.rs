//! What StateMap and Equal do that a program's output does not show: drawings, limits and code.

mod support;

use support::{Finished, run};

/// Runs ajsc with a source of this name and text as its last argument.
fn ajsc(arguments: &[&str], name: &str, text: &str) -> Finished {
    let folder = tempfile::tempdir().expect("a scratch folder");
    std::fs::write(folder.path().join(name), text).expect(name);
    run(support::ajsc().args(arguments).arg(name).current_dir(&folder), "")
}

fn statemap_printing(expression: &str) -> String {
    format!("void DFA main() {{ int x = 1; start {{ print({expression}); return; }} }}")
}

#[test]
fn a_drawing_shows_each_machine_and_keeps_text_as_text() {
    let program = r#"
        int DFA one() { start { return 1; } }
        DFA MAIN(string s) {
            end { return; }
            start { end <- s == "\"];&lt;\\N" &&
                           one(); start <- *; }
        }"#;
    let drawing = ajsc(&["--emit", "dot", "-o", "-"], "a.sm", program).stdout;
    let wanted = [
        r#"label="int DFA one()";"#,
        r#"label="void DFA main(string s)";"#,
        r#"n1_0 [label="end", peripheries=2];"#,
        r#"entry1 -> n1_1;"#,
        r#"n1_1 -> n1_0 [label="s == \"\\\"];&amp;lt;\\\\N\" &amp;&amp; one()"];"#,
        r#"n1_1 -> n1_1 [label="*"];"#,
    ];
    for line in wanted {
        assert!(drawing.lines().any(|it| it.trim() == line), "no {line} in\n{drawing}");
    }
}

#[test]
fn only_statemap_is_drawn() {
    let refused = ajsc(&["--emit", "dot"], "a.eq", "<span>1</span>");
    assert!(refused.status == Some(1) && refused.stderr.contains("only StateMap"), "{refused:?}");
}

#[test]
fn sources_near_the_limits_run() {
    let sum = statemap_printing(&("x + ".repeat(2400) + "x"));
    assert_eq!(ajsc(&["run", "-O0"], "a.sm", &sum).stdout, "2401\n");
    let scopes = r#"<div><a id="x">1</a>"#.repeat(2400) + r#"<span><a href="x"></a></span>"#;
    assert_eq!(ajsc(&["run"], "a.eq", &(scopes + &"</div>".repeat(2400))).stdout, "1\n");
    let wide =
        format!(r#"<span><form title="+">{}</form></span>"#, "<label>1</label>".repeat(5000));
    assert_eq!(ajsc(&["run"], "a.eq", &wide).stdout, "5000\n");
}

#[test]
fn sources_past_the_limits_are_refused() {
    let statemap = ["(", "- ", "!", "x + ", "f("].map(|it| statemap_printing(&it.repeat(20_000)));
    let types = format!("{} DFA main() {{}}", "stack<".repeat(20_000));
    let sources = statemap.into_iter().chain([types]).map(|text| ("a.sm", text));
    for (name, text) in sources.chain([("a.eq", "<div>".repeat(20_000))]) {
        let Finished { status, stderr, .. } = ajsc(&["check"], name, &text);
        assert!(status == Some(1) && stderr.contains("nesting is too deep"), "{stderr}");
    }
}

#[test]
fn the_values_of_the_benchmarks_are_not_dynamic() {
    let sources = [
        ("a.sm", include_str!("../bench/languages/remainders.sm"), "rest : Integer"),
        ("a.eq", include_str!("../bench/languages/fibonacci.eq"), "n : Integer"),
    ];
    for (name, text, wanted) in sources {
        let types = ajsc(&["--emit", "types", "-o", "-"], name, text).stdout;
        assert!(types.contains(wanted) && !types.contains("(dynamic)"), "{types}");
    }
}
