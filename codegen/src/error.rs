//! Why no code could be generated.

use std::fmt::{self, Display, Formatter};

#[derive(Debug)]
pub struct Error(pub(crate) String);

impl Error {
    pub(crate) fn from_cause(cause: impl fmt::Debug) -> Self {
        Self(format!("code generation failed: {cause:?}"))
    }
}

impl Display for Error {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
