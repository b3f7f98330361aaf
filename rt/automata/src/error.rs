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
}

impl Error {
    pub(crate) fn malformed(line: usize, cause: impl Into<String>) -> Self {
        Self::Malformed { line, cause: cause.into() }
    }

    pub(crate) fn too_many_ranges() -> Self {
        let most = crate::builder::MAX_RANGES;
        Self::Limit(format!("a file's symbols may fall into at most {most} ranges of numbers"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Malformed { line, cause } => write!(f, "line {line}: {cause}"),
            Self::Regex(text) | Self::Limit(text) => f.write_str(text),
        }
    }
}

impl std::error::Error for Error {}
