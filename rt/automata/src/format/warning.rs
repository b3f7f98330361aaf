//! What a reader says of a file that it could read.

pub(super) const MAX_WARNINGS: usize = 20;

/// Something in a file that was read as its format says, but that its author may not have meant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    pub line: usize,
    pub text: String,
}

/// The line that a byte is in, from 1.
pub(super) fn line_at(text: &str, offset: usize) -> usize {
    1 + text.as_bytes()[..offset].iter().filter(|&&byte| byte == b'\n').count()
}
