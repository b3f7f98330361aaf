//! Equal: a small dynamically typed language that is written as HTML.
//!
//! Text becomes a tree of elements ([`markup`]), that a [`syntax`] tree, and that the shared one.

mod literal;
mod markup;
mod parser;
mod syntax;
mod translate;

use crate::base::diagnostic::has_errors;
use crate::base::source::FileId;
use crate::syntax::ast::NodeIds;
use crate::syntax::parser::Parsed;

pub fn parse(text: &str, file: FileId, ids: &mut NodeIds) -> Parsed {
    let mut diagnostics = Vec::new();
    let document = markup::read(text, file, &mut diagnostics);
    let mut body = Vec::new();
    if !has_errors(&diagnostics) {
        let program = parser::parse(&document, &mut diagnostics);
        if !has_errors(&diagnostics) {
            body = translate::translate(&program, ids, &mut diagnostics);
        }
    }
    Parsed::translated(body, diagnostics)
}
