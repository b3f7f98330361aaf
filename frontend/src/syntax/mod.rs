//! AutomatonJS and JavaScript text to the syntax tree that every language shares.

pub mod ast;
pub mod lexer;
pub mod parser;
