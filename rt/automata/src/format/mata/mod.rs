//! The `.mata` format of the Mata library: `@NFA`, `@NFA-explicit` and `@NFA-bits`.

mod formula;
mod implied;
mod keys;
mod read;
mod states;
mod tokens;
mod write;

pub(super) use read::read;
pub(super) use write::write;

pub(super) fn is_heading(line: &str) -> bool {
    ["@NFA", "@DFA", "@AFA", "@NFT", "@NTA"].iter().any(|kind| line.starts_with(kind))
}
