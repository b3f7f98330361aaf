//! The operator modes cost nothing where the operands are typed numbers.

mod support;

use std::fs;

const ARITHMETIC: &str = "
function mix(n : Integer, scale : Number) : Number {
    sum : Number;
    bits : Integer = 1;
    for (let i : Integer = 0; i < n; i++) {
        sum += -i * scale / 3 - n;
        bits = ((bits << 1) ^ (~i & 255) | (i >> 2)) % 1009;
        if (i % 3 == 0 && !(bits >= i) || sum != scale) --bits;
        let half = i / 2;
        if (half > scale) sum = sum + half;
    }
    return sum + bits;
}
alert(mix(process.argv.length, Math.random()));
";

fn optimized_code(directive: &str) -> String {
    let folder = tempfile::tempdir().expect("a scratch folder");
    let source = format!("\"{directive}\";{ARITHMETIC}");
    fs::write(folder.path().join("main.ajs"), source).expect("writing the program");
    let arguments = ["--emit", "ir", "-o", "-", "main.ajs"];
    let built = support::run(support::ajsc().current_dir(&folder).args(arguments), "");
    assert_eq!(built.status, Some(0), "{}", built.stderr);
    assert!(built.stdout.contains("mix"));
    built.stdout
}

#[test]
fn typed_numbers_compile_to_the_same_code_in_every_mode() {
    let standard = optimized_code("use strict");
    for directive in ["use checked", "use overloading"] {
        let same = support::same_lines(&optimized_code(directive), standard.lines());
        same.unwrap_or_else(|difference| panic!("with {directive:?}: {difference}"));
    }
}
