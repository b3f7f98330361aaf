//! The native calls under the modules of `rt/lib/node`. See `ajs_abi`'s rows for their rules.

mod arguments;
pub mod children;
pub mod codec;
mod encodings;
pub mod events;
pub mod files;
pub mod system;
