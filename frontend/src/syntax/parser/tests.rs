//! The choices that the grammar makes, and its limits. Messages are tested in `tests/messages`.

use super::*;
use crate::syntax::ast::{Clause, Expr, ExprKind, StmtKind};

fn parsed(text: &str, dialect: Dialect) -> Parsed {
    let options = Options { dialect, top_level_return: true };
    parse(text, FileId::default(), options, &mut NodeIds::default())
}

fn variant(node: &impl std::fmt::Debug) -> String {
    format!("{node:?}").chars().take_while(|c| c.is_alphabetic()).collect()
}

/// The operators of an expression in prefix form, and the kind of anything else.
fn shape(expr: &Expr) -> String {
    let infix = |op: String, left, right| format!("({op} {} {})", shape(left), shape(right));
    match &expr.kind {
        ExprKind::Ident(name) => name.name.to_string(),
        ExprKind::Number(value) => value.to_string(),
        ExprKind::String(text) => format!("{text:?}"),
        ExprKind::Binary { op, left, right } => infix(variant(op), left, right),
        ExprKind::Logical { op, left, right } => infix(variant(op), left, right),
        ExprKind::SetOperation { op, left, right } => infix(variant(op), left, right),
        ExprKind::SetAssign { op, target, value } => infix(variant(op) + "=", target, value),
        ExprKind::SetTest { relation, negated, left, right } => {
            infix("!".repeat((*negated).into()) + &variant(relation), left, right)
        }
        ExprKind::Assign { target, value } => format!("(= {} {})", variant(target), shape(value)),
        ExprKind::Comprehension(all) => {
            let clauses = all.clauses.iter().map(|clause| match clause {
                Clause::For { source, .. } => format!(" for {}", shape(source)),
                Clause::If(test) => format!(" if {}", shape(test)),
            });
            format!("<{}{}>", shape(&all.element), clauses.collect::<String>())
        }
        other => variant(other),
    }
}

#[track_caller]
fn check(dialect: Dialect, cases: &[(&str, &str)]) {
    for (text, wanted) in cases {
        let Parsed { body, diagnostics, .. } = parsed(text, dialect);
        assert_eq!(diagnostics, [], "{text}");
        let shapes = body.iter().map(|statement| match &statement.kind {
            StmtKind::Expr(expr) => shape(expr),
            other => variant(other).to_lowercase(),
        });
        assert_eq!(shapes.collect::<Vec<_>>().join("; "), *wanted, "{text}");
    }
}

#[test]
fn set_operators_have_their_precedence() {
    let cases = [
        ("a minus b UNION c", "(Minus a (Union b c))"),
        ("a U b n c X d", "(Cross (Inter (Union a b) c) d)"),
        ("1 + 2 belongsTo a inter b == t", "(ValueEq (BelongsTo (Add 1 2) (Inter a b)) t)"),
        ("a !contains x && b hasKey k < 1", "(And (!Contains a x) (Lt (HasKey b k) 1))"),
        ("union union union", "(Union union union)"),
        ("a union = b minus c; a N= b", "(Union= a (Minus b c)); (Inter= a b)"),
        ("a\nunion(b, c)\n!has", "a; Call; Unary"),
        ("(a\nunion (b))", "(Union a b)"),
        ("2 ** 3 ** 4 * 5", "(Mul (Pow 2 (Pow 3 4)) 5)"),
    ];
    check(Dialect::AutomatonJs, &cases);
}

#[test]
fn braces_are_sets_objects_or_blocks() {
    let cases = [
        ("({}); ({a: 1}); ({a, b: 1}); ({...a, ...b})", "Object; Object; Object; Object"),
        ("({f(x) {}}); ({get a() {}}); ({[k]: 1}); ({*g() {}})", "Object; Object; Object; Object"),
        ("({f(x : int) : int {}}); ({[k]() {}})", "Object; Object"),
        ("({a}); ({f(x)}); ({[1, 2]}); ({set[0]}); ({0, ...a})", "Set; Set; Set; Set; Set"),
        ("({get union (b)}); ({a ? b : c}); ({1 | 2})", "Set; Set; Set"),
        ("({1, ..., n}); [1, 3, ..., n]", "Range; Range"),
        ("({a, b = 1, ...c} = o)", "(= Object o)"),
        ("{1}.card(); {a} == b; {a, b} union c", "Call; (ValueEq Set b); (Union Set c)"),
        ("{a}\nunion(b); {f()} n++; {a} m = 1", "block; Call; block; Update; block; (= Ident 1)"),
    ];
    check(Dialect::AutomatonJs, &cases);
}

#[test]
fn comprehensions_split_at_the_bar_before_a_generator() {
    let cases = [
        ("({a | 1 | a in s})", "<(BitOr a 1) for s>"),
        ("({p | [p, q] in r, p != q, z of q})", "<p for r if (ValueNe p q) for q>"),
        ("({x | x in a, x in b})", "<x for a if (BelongsTo x b)>"),
        ("[y for (x of a) if (x) for (y in x)]", "<y for a if x for x>"),
    ];
    check(Dialect::AutomatonJs, &cases);
}

#[test]
fn a_colon_declares_labels_or_continues_a_conditional() {
    let cases = [
        ("a : Set of List of int = b, c : Edge; f : function", "declare; declare"),
        ("a: foreach (x in s) continue a; b: c: for (;;) continue b", "labelled; labelled"),
        ("for (i : int = 0; ; ) ; for (s : Set of family) ;", "for; foreach"),
        ("foreach (s : Set of int in family) ; foreach(s, f)", "foreach; Call"),
        ("a ? (b) : c => d; (n : int) : int => n", "Conditional; Function"),
        (
            "let (a = 1) a; f(let (a = 1) a); function g(x) x; include(1)",
            "let; Call; function; Call",
        ),
    ];
    check(Dialect::AutomatonJs, &cases);
}

#[test]
fn javascript_has_none_of_the_additions() {
    check(Dialect::JavaScript, &[("({a}); a == b; emptySet", "Object; (LooseEq a b); emptySet")]);
    for text in
        ["a union b", "({1})", "[1, ..., 2]", "let (a) a", "(function (x) x)", "a : b = c d"]
    {
        assert_eq!(parsed(text, Dialect::JavaScript).diagnostics.len(), 1, "{text}");
    }
}

#[test]
fn literals_have_their_values() {
    let cases = [
        ("0x20000000000001; 0x20000000000003", "9007199254740992; 9007199254740996"),
        ("0b1_0; 0o17; 1_0.5e-1; .5; 5.", "2; 15; 1.05; 0.5; 5"),
        ("'\\x41\\u0042\\u{1f600}\\\n\\q'; \\u{61}b", "\"AB😀q\"; ab"),
        ("a / b / c; a = /[/]/g; a?.5:1", "(Div (Div a b) c); (= Ident RegExp); Conditional"),
    ];
    check(Dialect::JavaScript, &cases);
}

#[test]
fn every_way_of_nesting_stops_at_the_limit() {
    let openers = [
        "(",
        "[",
        "{",
        "({a:",
        "f(",
        "!",
        "new ",
        "a=",
        "a=>",
        "a?b:",
        "2**",
        "`${",
        "if(a)",
        "for(;;)",
        "(a=",
        "function f(){",
        "class A extends ",
        "({m(a=",
        "let(a)",
        "class A{static{",
    ];
    let too_deep = move || {
        let chains = ["a+", "a.", "if(a);else "].map(|link| (link, "too long"));
        for (opener, wanted) in openers.map(|opener| (opener, "too deep")).into_iter().chain(chains)
        {
            let text = opener.repeat(60_000) + "a";
            let last = parsed(&text, Dialect::AutomatonJs).diagnostics.pop().expect(opener);
            assert!(last.title.contains(wanted), "{opener}: {}", last.title);
        }
    };
    std::thread::Builder::new().stack_size(STACK_SIZE).spawn(too_deep).unwrap().join().unwrap();
}
