//! Why there is no executable.

use std::fmt::{self, Display, Formatter};

#[derive(Debug, PartialEq, Eq)]
pub enum Error {
    /// An input is no well-formed object file or archive for the platform.
    Damaged(String),
    /// Neither input defines this symbol, and the system is not known to.
    Undefined(String),
    /// An input uses this feature of its format.
    Unsupported(String),
    /// An instruction cannot reach its target.
    TooLarge,
    /// The function with this name is more than WebAssembly's engines take.
    FunctionTooLarge(String),
}

impl Error {
    pub(crate) fn damaged(why: &str) -> Self {
        Self::Damaged(why.into())
    }
}

impl Display for Error {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Damaged(why) => write!(out, "an input is damaged: {why}"),
            Self::Undefined(name) => write!(out, "nothing defines `{}`", name.escape_debug()),
            Self::Unsupported(what) => write!(out, "{what} is not supported"),
            Self::TooLarge => out.write_str("the program is too large for the target's branches"),
            Self::FunctionTooLarge(name) => {
                write!(out, "`{name}` is too large for WebAssembly: split it into functions")
            }
        }
    }
}

impl From<object::Error> for Error {
    fn from(error: object::Error) -> Self {
        Self::Damaged(error.to_string())
    }
}

impl From<object::write::Error> for Error {
    fn from(error: object::write::Error) -> Self {
        Self::Unsupported(error.to_string())
    }
}
