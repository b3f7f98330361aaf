//! Why an operation gave no result.

use std::fmt;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    /// A file is not what its format asks for. Lines count from 1.
    Malformed { line: usize, cause: String },
    /// A regular expression is malformed, or has a part that no finite automaton is built for.
    Regex(String),
    /// The result would pass one of the crate's limits.
    Limit(String),
    /// The progress callback asked for it.
    Stopped,
}

impl Error {
    pub(crate) fn malformed(line: usize, cause: impl Into<String>) -> Self {
        Self::Malformed { line, cause: cause.into() }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Malformed { line, cause } => write!(f, "line {line}: {cause}"),
            Self::Regex(text) | Self::Limit(text) => f.write_str(text),
            Self::Stopped => f.write_str("the computation was stopped"),
        }
    }
}

impl std::error::Error for Error {}

/// A piece of a file or a pattern, short enough for a message.
pub(crate) fn excerpt(text: &str) -> String {
    const MOST: usize = 60;
    let text = text.trim();
    let shown = text.chars().take(MOST).map(|c| if c.is_control() { ' ' } else { c });
    let rest = if text.chars().nth(MOST).is_some() { "…" } else { "" };
    format!("`{}{rest}`", shown.collect::<String>())
}
