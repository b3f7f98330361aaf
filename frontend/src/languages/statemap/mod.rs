//! StateMap: programs made of automata, whose nodes are blocks and whose transitions are jumps.
//!
//! Text becomes a [`syntax`] tree, the checker makes a [`typed`] one of that, and `translate` makes
//! the shared one. What is too long to write out at each use is in `support.ajs`.

mod check;
mod dot;
mod lexer;
mod parser;
mod syntax;
mod translate;
mod typed;
mod types;

use crate::base::diagnostic::has_errors;
use crate::base::source::FileId;
use crate::syntax::ast::NodeIds;
use crate::syntax::parser::Parsed;

/// The AutomatonJS that every translated program includes.
pub const SUPPORT: &str = include_str!("support.ajs");

pub fn parse(text: &str, file: FileId, ids: &mut NodeIds) -> Parsed {
    let (dfas, mut diagnostics) = parser::parse(text, file);
    let mut body = Vec::new();
    if !has_errors(&diagnostics) {
        let program = check::check(&dfas, file, &mut diagnostics);
        body = program.map(|program| translate::translate(&program, ids)).unwrap_or_default();
    }
    Parsed::translated(body, diagnostics)
}

/// The machines of a program without errors, in Graphviz's language.
pub fn draw(text: &str, file: FileId) -> String {
    dot::draw(&parser::parse(text, file).0, text)
}
