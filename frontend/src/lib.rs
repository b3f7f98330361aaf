//! Source text to typed IR.
pub mod ir;

pub mod ast;
pub mod blame;
pub mod diagnostic;
pub mod equal;
pub mod lexer;
pub mod loader;
pub mod lower;
pub mod opt;
pub mod parser;
pub mod resolve;
pub mod source;
pub mod statemap;
