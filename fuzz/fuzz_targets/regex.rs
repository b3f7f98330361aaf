#![no_main]

use ajs_automata::Automaton;

libfuzzer_sys::fuzz_target!(|pattern: &str| {
    drop(Automaton::from_regex(pattern));
    drop(Automaton::from_regexp(pattern, ["", "u", "is"][pattern.len() % 3]));
});
