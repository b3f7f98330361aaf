//! Reading DOT.

use crate::formats::read;
use crate::naive::{Naive, literals};
use crate::spellings::{check, check_refused};

fn with_label(name: &str, label: &str) -> String {
    format!(
        "digraph {name} {{ i [shape=point]; i -> p; q [shape=doublecircle]\np -> q [label={label}] }}"
    )
}

#[test]
fn each_librarys_marks_are_known() {
    for text in [
        "digraph d {\ns0 [label=s0];\ns1 [label=s1, shape=doublecircle];\ns0 -> s1 [label=\"a\"];\n\
         __start0 [shape=none, label=\"\"];\n__start0 -> s0 [label=\"\"];\n}",
        "digraph finiteAutomaton {\nnode [shape=circle];\n0 [shape=doublecircle];\n\
         1 -> 0 [label=\"a\"];\nnode [shape=none, label=\"\"];\ni1 -> 1;\n}",
        "digraph A {\nnode [shape=doublecircle,style=filled] 1\nnode [shape=circle] 0\n\
         0 -> 1 [label=\"a \"];\n}",
        "digraph FST {\nsize = \"8.5,11\";\n1 [label = \"1\", shape = doublecircle, style = solid]\n\
         0 [label = \"0\", shape = circle, style = bold]\n0 -> 1 [label = \"a:a\"];\n}",
        "digraph \"\" { graph [bb=\"0,0,\\\n9,9\"]; node [label=\"\\N\"];\n\
         \"7-f\" [label=\"\", shape=point]; \"7-f\" -> p [tooltip=\"->p\"];\n\
         q [shape=doublecircle]; p -> q [label=a]; }",
        "# 1\n/* 2 */ STRICT DiGraph { node [shape=doublecircle]; q r; node [shape=circle]\n\
         \"\" -> p // 3\n p:n -> q:s:e [color=red][label=<<i>a</i>>]; p -> r [style=invis] };",
        "digraph { { node [peripheries=2] q } subgraph cluster_0 { edge [label=a] {p, o} -> {q r} }\n\
         start -> p [label=start] }",
    ] {
        check(text, "[a]", "");
    }
}

#[test]
fn missing_marks_draw_warnings() {
    check("digraph { p -> q -> r [label=a]; r [shape=doublecircle] }", "[a,a]", "the first node");
    check("digraph { i [shape=point]; p [shape=doublecircle] }", "", "no word is accepted");
    check("digraph { start -> p; p -> p [label=a] }", "", "no node is a `doublecircle`");
}

#[test]
fn a_label_lists_symbols() {
    for (name, label, expected) in [
        ("g", r#""a, b,c\nd""#, "[a][b][c][d]"),
        ("g", r#""ab" + "c""#, "[abc]"),
        ("g", r#""(,),,,x""#, r#"["("][")"][","][x]"#),
        ("g", r#""f(x,y), [0,1]""#, r#"["f(x,y)"][[0,1]]"#),
        ("g", r#""1…3, x…z""#, "[1][2][3][x][y][z]"),
        ("g", r#""\"a, b\", &amp;""#, r#"[&]["a, b"]"#),
        ("g", "<&epsilon;>", "[]"),
        ("g", r#""λ,a""#, "[][a]"),
        ("g", r#""""#, "[]"),
        ("g", r#""text/html""#, "[text/html]"),
        ("finiteAutomaton", r#""<eps>,[7-9],[a-c],<32>""#, r#"[][7][8][9][" "][a][b][c]"#),
    ] {
        check(&with_label(name, label), expected, "");
    }
    let foma = "digraph A { 1 [shape=doublecircle] 0 -> 1 [label=\"0 \\\"0\\\" ,\\nab \"] }";
    check(foma, r#"[][0][","][ab]"#, "");
}

#[test]
fn labels_name_the_states_if_they_differ() {
    for (labels, names) in [(["x", "{1}"], "[x,{1}]"), (["x", "x"], "[p,q]")] {
        let [p, q] = labels;
        let automaton = read(&format!("digraph {{ p [label=\"{p}\"] q [label=\"{q}\"] }}"));
        assert_eq!(Naive::of(&automaton).states, literals(names).into_iter().collect());
    }
}

#[test]
fn other_graphs_and_malformed_ones_are_refused() {
    let nested = format!("digraph {}", "{".repeat(200));
    let dense = format!("digraph {{ {{{0}}} -> {{{0}}} }}", "p ".repeat(3000));
    for (text, line, cause) in [
        ("graph g { p -- q }", 1, "undirected"),
        ("digraph { p -> q [label=a]\nq -> p }", 2, "has no label"),
        ("digraph {\np -> q [label=\"a / 1\"] }", 2, "Mealy machine"),
        ("digraph FST {\n0 -> 1 [label=\"a:b\"] }", 2, "has an output"),
        ("digraph FST {\n0 -> 1 [label=\"a/0.5\"] }", 2, "weight"),
        ("digraph FST {\n0 [label=\"0/2\"] }", 2, "weight"),
        ("digraph A {\n0 -> 1 [label=\"<a:b> \"] }", 2, "has an output"),
        ("digraph A {\n0 -> 1 [label=\"a @ \"] }", 2, "unknown symbol"),
        (&with_label("finiteAutomaton", "\"1,2...\""), 2, "shortened"),
        ("digraph {\np -> q [label=a];\n", 2, "the text ends"),
        ("digraph {\np -> q [label=\"a];\n}", 2, "closing \""),
        ("digraph {\np -> q [label a]\n}", 2, "expected `=`, found `a`"),
        ("digraph {\n/* p }", 2, "closing `*/`"),
        ("digraph {}\ndigraph {}", 2, "nothing after the graph"),
        (&nested, 1, "nest at most"),
        (&dense, 1, "too many edges"),
    ] {
        check_refused(text, line, cause);
    }
}
