//! The Walnut theorem prover's text: a line of alphabets, then each state with its transitions.

mod read;
mod tracks;

pub(super) use read::{is_walnut, read};
