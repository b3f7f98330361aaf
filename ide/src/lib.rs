//! What the command and the playground both tell of a program: messages with their source lines,
//! and the answers to an editor, in the terms of the Language Server Protocol. It reads only through
//! the loader's `Files`.

mod completion;
mod documents;
pub mod excerpts;
mod members;
mod modules;
mod protocol;
mod queries;
mod types;

pub use self::completion::complete;
pub use self::documents::Documents;
pub use self::modules::search_path;
pub use self::queries::{definition, diagnostics, hover};
