#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| ajs_fuzz::compile("input.eq", bytes));
