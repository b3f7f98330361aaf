//! `ajsc --lib`: the files that it writes, and real calls of them from C and Rust.

#![cfg(unix)]

#[path = "../support/mod.rs"]
mod support;

use object::Object;
use support::folder::{Folder, assert_fails};

const STRICT_C: &str = "cc -std=c99 -pedantic -Wall -Wextra -Wstrict-prototypes -Werror";
const ONE: &str = "export function one() : Integer { return 1; }";
const HOST_SAYS: &str = "the top level runs\nthe library speaks\nthe host ends\n";

fn with_sample() -> Folder {
    Folder::with(&[
        ("sample.ajs", include_str!("sample.ajs")),
        ("host.c", include_str!("host.c")),
        ("host.rs", include_str!("host.rs")),
    ])
}

/// What a line of the shell prints. It must succeed, with nothing on standard error.
#[track_caller]
fn output_of(folder: &Folder, line: &str) -> String {
    let finished = folder.shell(line);
    assert!(finished.status == Some(0) && finished.stderr.is_empty(), "{line}: {finished:?}");
    finished.stdout
}

fn text_of(folder: &Folder, name: &str) -> String {
    String::from_utf8(folder.read(name)).expect(name)
}

/// Builds `./host` from a C file, with the flags that the header gives.
fn link_as_told(folder: &Folder, header: &str, source: &str) {
    let header = text_of(folder, header);
    let flags = header.lines().find_map(|line| line.split_once("cc main.c ")).expect("the flags").1;
    output_of(folder, &format!("{STRICT_C} -pthread -o host {source} {flags}"));
}

fn passes_the_checks_in_c(options: &str) -> Folder {
    let folder = with_sample();
    output_of(&folder, &format!("ajsc --lib {options} sample.ajs"));
    link_as_told(&folder, "sample.h", "host.c");
    for setting in ["-u AJS_GC_STRESS", "AJS_GC_STRESS=1"] {
        assert_eq!(output_of(&folder, &format!("env {setting} ./host 2>&1")), HOST_SAYS);
    }
    folder
}

/// What a C program prints whose `main` has this body, with a library of this source.
fn output_with(source: &str, body: &str) -> String {
    let main = format!("#include <stdio.h>\n#include \"a.h\"\nint main(void) {{ {body} }}\n");
    let folder = Folder::with(&[("a.ajs", source), ("main.c", &main)]);
    output_of(&folder, "ajsc --lib a.ajs");
    link_as_told(&folder, "a.h", "main.c");
    output_of(&folder, "./host")
}

#[test]
fn c_calls_a_shared_library() {
    let folder = passes_the_checks_in_c("");
    if cfg!(target_os = "linux") {
        assert_eq!(output_of(&folder, "./host 2>&1 >/dev/full"), "the host ends\n");
    }
}

#[test]
fn c_calls_a_static_library() {
    passes_the_checks_in_c("--static");
}

#[test]
fn c_calls_an_unoptimized_library() {
    passes_the_checks_in_c("-g");
}

#[test]
fn rust_calls_either_form() {
    for options in ["", "--static"] {
        let folder = with_sample();
        output_of(&folder, &format!("ajsc --lib {options} sample.ajs"));
        output_of(&folder, r#"rustc --edition 2024 -L . -C "link-arg=-Wl,-rpath,$PWD" host.rs"#);
        let finished = folder.shell("./host");
        assert_eq!(finished.stdout, "the top level runs\nOk(42) Err(\"RangeError\")\n");
        assert_fails(finished, 0, "the host's own");
    }
}

#[test]
fn a_shared_library_exports_just_what_its_header_declares() {
    let folder = Folder::with(&[("a.ajs", ONE)]);
    output_of(&folder, "ajsc --lib -o liba.so a.ajs");
    let (bytes, header) = (folder.read("liba.so"), text_of(&folder, "a.h"));
    let exports = object::File::parse(&*bytes).and_then(|it| it.exports()).expect("a library");
    let name =
        |it: &object::Export| String::from_utf8_lossy(it.name()).trim_matches('_').to_owned();
    let mut exported: Vec<String> = exports.iter().map(name).collect();
    let prototypes = header.lines().filter(|line| line.ends_with(");"));
    let mut declared: Vec<&str> =
        prototypes.filter_map(|line| line.split('(').next()?.rsplit([' ', '*']).next()).collect();
    exported.sort();
    declared.sort();
    assert!(declared.contains(&"a_one"));
    assert_eq!(exported, declared);
}

#[test]
fn two_libraries_share_a_process_unless_both_are_static() {
    let main = r#"#include "a.h"
        #include "b.h"
        int main(void) { int64_t a, b; return a_one(&a) || b_two(&b) || a != 1 || b != 2; }"#;
    let two = "export function two() : Integer { return {1, 2}.card(); }";
    let folder = Folder::with(&[("a.ajs", ONE), ("b.ajs", two), ("main.c", main)]);
    output_of(&folder, "for f in a.so b.so a.a b.a; do ajsc --lib -o lib$f ${f%.*}.ajs; done");
    let link = |files| format!(r#"cc main.c {files} -lm -lpthread -ldl -Wl,-rpath,"$PWD""#);
    for files in ["liba.so libb.so", "liba.a libb.so"] {
        output_of(&folder, &(link(files) + " && ./a.out"));
    }
    assert_fails(folder.shell(&link("liba.a libb.a")), 1, "allows_only_one_static_library");
}

#[test]
fn a_top_level_that_throws_runs_once_and_fails_every_call() {
    let source = format!("alert('once'); if (Date.now()) throw new Error('no start'); {ONE}");
    let body = "for (int i = 0; i < 2; i++) puts(a_one(NULL)->message);";
    assert_eq!(output_with(&source, body), "once\nno start\nno start\n");
}

#[test]
fn a_top_level_return_prints_nothing_and_keeps_the_exports() {
    let source = format!("{ONE} return 'for a program';");
    let body = r#"int64_t n; a_one(&n); printf("%d", (int)n);"#;
    assert_eq!(output_with(&source, body), "1");
}

#[test]
fn a_parsed_value_has_its_methods_though_the_source_makes_none() {
    let source = "export function f(x) : String { return x.toString(2) + x.constructor.name; }";
    let body = r#"a_value *x; char *text;
        return a_value_parse("5n", 2, &x) || a_f(x, &text, NULL) || puts(text) < 0;"#;
    assert_eq!(output_with(source, body), "101BigInt\n");
}

#[test]
fn re_exports_count_and_the_header_does_not_depend_on_the_optimizer() {
    let folder = Folder::with(&[
        ("a.ajs", "export * from './b.ajs';\n// Inferred.\nexport const f = () => 1;"),
        (
            "b.ajs",
            "/** Two\n * lines. */\nexport function g(S : Set of int) : bool { return true; }",
        ),
    ]);
    output_of(
        &folder,
        "ajsc --lib --static -O0 a.ajs && mv a.h plain.h && ajsc --lib -o liba.a a.ajs",
    );
    let header = text_of(&folder, "a.h");
    assert_eq!(header, text_of(&folder, "plain.h"));
    for part in [
        " * Inferred.\n *\n * f()\n */\na_error *a_f(a_value **result);",
        " * Two\n * lines.\n *\n * g(S : Set of Integer) : Boolean\n */\na_error *a_g(a_value *S, bool *result);",
    ] {
        assert!(header.contains(part), "{header}");
    }
}

#[test]
fn awkward_names_give_a_header_that_compiles() {
    let folder = Folder::with(&[("awkward.ajs", include_str!("awkward.ajs"))]);
    output_of(&folder, "ajsc --lib --static awkward.ajs");
    let check = "-include stdio.h -include errno.h -include complex.h -fsyntax-only -x c awkward.h";
    output_of(&folder, &format!("{STRICT_C} {check} && {STRICT_C} -std=gnu11 {check}"));
}

#[test]
fn any_file_name_stays_text() {
    let name = "-2 é,$(x) @y";
    let folder = Folder::with(&[(&format!("{name}.ajs"), ONE)]);
    let main = format!("#include \"{name}.h\"\nint main(void) {{ return !!lib2_x_y_one(0); }}\n");
    folder.write("main.c", main.as_bytes());
    output_of(&folder, r#"ajsc --lib ./*.ajs && cc main.c lib* -Wl,-rpath,"$PWD" && ./a.out"#);
}

#[test]
fn an_export_that_c_cannot_have_is_a_located_error() {
    for (file, source, place, message) in [
        ("a.ajs", "function f() {}", "1:1", "this file exports nothing"),
        ("a.js", "module.exports.f = () => 1;", "1:1", "this file exports nothing"),
        ("a.ajs", "export const n = 3;", "1:14", "`n`, which is not written as a function"),
        ("a.ajs", "export * as all from './a.ajs';", "1:13", "`all`, which is not written"),
        ("a.ajs", "export class C {}", "1:14", "`C`, which is not written as a function"),
        ("a.ajs", "export function f() {} f = 1;", "1:17", "`f`, which is assigned to"),
        ("a.ajs", "export function f(...all) {}", "1:22", "has a rest parameter"),
        ("a.ajs", "export function été() {}", "1:17", "only ASCII letters"),
        ("a.ajs", "function f() {} export {f as 'x();'};", "1:25", "only ASCII letters"),
        ("a.ajs", "export function value() {}", "1:17", "needs `a_value` for itself"),
        ("a.ajs", "export function string_free() {}", "1:17", "needs `a_string_free`"),
        ("static.ajs", "export function cast() {}", "1:17", "`static_cast` is reserved"),
        ("ajs.ajs", "export function add() {}", "1:17", "`ajs_add` belongs to"),
        ("pthread.ajs", "export function create() {}", "1:17", "`pthread_create` belongs to"),
    ] {
        let folder = Folder::with(&[(file, source)]);
        let finished = folder.ajsc(&["--lib", file]);
        assert!(finished.stderr.contains(&format!("{file}:{place}")), "{finished:?}");
        assert_fails(finished, 1, message);
        assert_eq!(folder.files(), [file]);
    }
}

#[test]
fn options_that_do_not_go_with_lib_are_refused() {
    let folder = Folder::with(&[("a.ajs", ONE)]);
    for (options, message) in [
        ("--lib -c", "cannot be used with"),
        ("--lib --emit ir", "cannot be used with"),
        ("run --lib", "unexpected argument '--lib'"),
        ("--lib -o -", "must name a file"),
        ("--lib -o /dev/null", "must name a file"),
        ("--lib -o a.h", "not its header"),
        ("--lib --static -o liba.so", "`--static` does not go with"),
    ] {
        assert_fails(folder.shell(&format!("ajsc {options} a.ajs")), 2, message);
    }
    assert_eq!(folder.files(), ["a.ajs"]);
}

#[test]
fn the_header_lies_beside_the_library_and_a_static_one_needs_no_tool() {
    let folder = Folder::with(&[("a.ajs", ONE), ("out/x.h", "")]);
    for name in ["out/libx.a", "out/again.a"] {
        let built =
            support::run(folder.command(&["--lib", "-o", name, "a.ajs"]).env("PATH", ""), "");
        assert_eq!(built.status, Some(0), "{built:?}");
    }
    assert!(folder.read("out/libx.a") == folder.read("out/again.a"), "the same bytes");
    assert_eq!(folder.files(), ["a.ajs", "out/again.a", "out/again.h", "out/libx.a", "out/x.h"]);
    let shared = support::run(folder.command(&["--lib", "a.ajs"]).env("PATH", ""), "");
    assert_fails(shared, 1, "a static library needs no linker");
}

#[test]
fn nothing_is_lost_to_a_refusal_or_a_failed_link() {
    let folder = Folder::with(&[("a.ajs", ONE), ("mine.h", "int mine;"), ("liba.so", "old")]);
    folder.script("bin/broken", "#!/bin/sh\necho no luck >&2; exit 1");
    let before = folder.files();
    for (options, message) in [
        ("-o a.ajs", "one of the program's sources"),
        ("-o libmine.a", "`mine.h`: ajsc did not make it"),
        ("-o bin", "it is a folder"),
        ("-o missing/liba.a", "cannot write"),
        ("-o liba.so --linker broken", "no luck"),
    ] {
        assert_fails(folder.shell(&format!("ajsc --lib {options} a.ajs")), 1, message);
    }
    assert_eq!(folder.files(), before);
    assert_eq!(
        ["a.ajs", "mine.h", "liba.so"].map(|it| text_of(&folder, it)),
        [ONE, "int mine;", "old"]
    );
}
