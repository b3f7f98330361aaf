//! Reading never panics, and the formats that hold any value read back as the same language.
#![no_main]

use ajs_automata::{Automaton, Format, Progress};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The length stands in for the file's extension.
    let formats: Vec<Format> = Format::all().collect();
    let format = formats[bytes.len() % formats.len()];
    let Ok(reading) = Automaton::read(bytes, Some(format)) else { return };
    let (original, progress) = (reading.automaton, Progress::default());
    if original.transition_count() > 2_000 || original.state_count() > 16 {
        return;
    }
    let Ok(text) = original.write(format, &progress) else { return };
    if matches!(format, Format::Text | Format::Json | Format::Ba) {
        let copy = Automaton::read(text.as_bytes(), Some(format)).expect(&text).automaton;
        assert_eq!(original.is_equivalent_to(&copy, &progress), Ok(true), "{text}");
    }
});
