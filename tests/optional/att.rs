//! foma and OpenFst see the right language in the AT&T text of random automata.

use std::fs;
use std::path::Path;
use std::process::Command;

use ajs_automata::{Automaton, Format, Literal, Progress};
use libtest_mimic::Failed;

use crate::support::run;

const SYMBOLS: [&str; 14] =
    ["a", "go", "1", "1.10", "true", " ", "a b", "\"", "#", "%", "?", "\\", "ε", "λ"];

const FOMA: &str = "foma -q -e 'read att in.att' -e 'write att out.att' -s";
const OPENFST: &str = "set -- --fst_field_separator='\t' --isymbols=table --osymbols=table
    fstcompile \"$@\" in.att in.fst && fstprint \"$@\" in.fst out.att";

pub fn foma_sees_the_language() {
    check(FOMA).expect("agreement with foma");
}

pub fn openfst_sees_the_language() {
    check(OPENFST).expect("agreement with OpenFst");
}

fn check(script: &str) -> Result<(), Failed> {
    let (folder, progress) = (tempfile::tempdir()?, Progress::default());
    let numbered = ["@0@"].iter().chain(&SYMBOLS).enumerate();
    let table: String = numbered.map(|(number, label)| format!("{label}\t{number}\n")).collect();
    fs::write(folder.path().join("table"), table)?;
    for seed in 0..100 {
        let automaton = random_automaton(&mut fastrand::Rng::with_seed(seed))?;
        let written = automaton.write(Format::Att, &progress)?;
        let seen = through_tool(script, &written, folder.path())?;
        if !(seen.is_subset_of(&automaton, &progress)?
            && automaton.is_subset_of(&seen, &progress)?)
        {
            return Err(format!("seed {seed}: the tool sees another language in\n{written}").into());
        }
    }
    Ok(())
}

/// A line of the text format, in which every label but `@0@` is a string.
fn transition(source: &str, label: &str, target: &str) -> String {
    let symbol = if label == "@0@" { Literal::Epsilon } else { Literal::text(label) };
    format!("{source} {symbol} {target}\n")
}

fn random_automaton(random: &mut fastrand::Rng) -> Result<Automaton, Failed> {
    let mut text = format!("{}\n0\n1\n2\n3\n\n{}\n\n", random.u8(..4), random.u8(..4));
    for _ in 0..random.u8(..12) {
        let label = SYMBOLS.get(random.usize(..SYMBOLS.len() + 3)).unwrap_or(&"@0@");
        text += &transition(&random.u8(..4).to_string(), label, &random.u8(..4).to_string());
    }
    Ok(Automaton::read(text.as_bytes(), None)?.automaton)
}

/// What the tool prints after reading `written`, with its labels taken as they stand.
fn through_tool(script: &str, written: &str, folder: &Path) -> Result<Automaton, Failed> {
    fs::write(folder.join("in.att"), written)?;
    let ran = run(Command::new("sh").args(["-c", script]).current_dir(folder), "");
    if ran.status != Some(0) {
        return Err(format!("{ran:?} on\n{written}").into());
    }
    let (mut finals, mut transitions) = (String::new(), String::new());
    for line in fs::read_to_string(folder.join("out.att"))?.lines() {
        match line.split('\t').collect::<Vec<_>>()[..] {
            [state] => finals += &format!("{state}\n"),
            [_, "Infinity"] => {}
            [source, target, label, _] => transitions += &transition(source, label, target),
            _ => return Err(format!("the tool printed {line:?} for\n{written}").into()),
        }
    }
    Ok(Automaton::read(format!("0\n\n{finals}\n{transitions}").as_bytes(), None)?.automaton)
}
