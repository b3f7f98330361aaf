//! The syntax tree that every source language is parsed into.
//!
//! It is plain owned data. What later passes learn about a node lives in their side tables, keyed
//! by [`NodeId`]. The parser has checked every early error of JavaScript except those that need
//! scopes: redeclarations (duplicate parameters too) and exports of undeclared names.

pub mod build;
mod expr;
mod function;
mod mode;
mod module;
mod operator;
mod pattern;
mod program;
mod stmt;
mod types;

use std::fmt;
use std::rc::Rc;

pub use expr::*;
pub use function::*;
pub use mode::*;
pub use module::*;
pub use operator::*;
pub use pattern::*;
pub use program::*;
pub use stmt::*;
pub use types::*;

use crate::base::source::Span;

/// Names an identifier, function, class or scope-opening node, uniquely in its program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(u32);

impl NodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Hands out the ids of one program.
#[derive(Clone, Debug, Default)]
pub struct NodeIds {
    next: u32,
}

impl NodeIds {
    pub fn fresh(&mut self) -> NodeId {
        self.next += 1;
        NodeId(self.next - 1)
    }

    /// Every id handed out so far has an index below this.
    pub fn count(&self) -> usize {
        self.next as usize
    }
}

/// The spelling of an identifier, with its escapes decoded.
pub type Name = Rc<str>;

/// Whether a front end made this variable up, so that tools do not show it.
pub fn is_made_up(name: &str) -> bool {
    name.starts_with('%')
}

/// A name where it is written: a variable, a label, a property, or a private name (without `#`).
#[derive(Clone, Debug)]
pub struct Ident {
    pub id: NodeId,
    pub name: Name,
    pub span: Span,
}

/// A JavaScript string: UTF-16 code units, which need not pair up.
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct JsString(pub Vec<u16>);

impl JsString {
    pub fn units(&self) -> &[u16] {
        &self.0
    }
}

impl From<&str> for JsString {
    fn from(text: &str) -> Self {
        Self(text.encode_utf16().collect())
    }
}

impl PartialEq<str> for JsString {
    fn eq(&self, text: &str) -> bool {
        self.0.iter().copied().eq(text.encode_utf16())
    }
}

/// Lone surrogates show as U+FFFD.
impl fmt::Display for JsString {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&String::from_utf16_lossy(&self.0))
    }
}

impl fmt::Debug for JsString {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.to_string())
    }
}
