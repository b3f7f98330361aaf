//! The AT&T text of foma and OpenFst, for acceptors without weights.

mod label;
mod read;
mod write;

pub(super) use read::{is_att, read};
pub(super) use write::write;
