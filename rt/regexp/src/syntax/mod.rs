//! The syntax of a pattern: ECMAScript 2025 with Annex B.
//!
//! The tree keeps the pattern's groups and their order. The flags `i`, `m` and `s` are already
//! applied to it, so a set holds exactly the characters that match.

mod classes;
mod cursor;
mod escapes;
mod flags;
mod groups;
mod parser;

use std::fmt;

pub use self::flags::Flags;
use crate::unicode::{CharSet, Folding};

/// How deeply groups and classes may nest. Everything that walks the tree recurses.
pub const MAX_NESTING: usize = 256;
/// A greater count is read as this one, which no string is as long as.
const MAX_COUNT: u32 = i32::MAX as u32;

pub struct Syntax {
    pub flags: Flags,
    pub body: Disjunction,
    /// No two are equal.
    pub sets: Vec<CharSet>,
    /// Without the whole match.
    pub group_count: usize,
    /// In the order in which they first appear.
    pub names: Vec<GroupName>,
}

/// Alternatives, each a sequence.
pub type Disjunction = Vec<Vec<Node>>;

pub enum Node {
    /// One character of the set.
    Set(SetId),
    Assertion(Assertion, Column),
    Group(Option<GroupId>, Disjunction),
    Lookaround(Lookaround, Disjunction, Column),
    Repeat(Box<Node>, Quantifier),
    Backreference(Reference, Folding, Column),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SetId(pub(crate) u32);

impl SetId {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The number of a capturing group, from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GroupId(pub(crate) u32);

impl GroupId {
    #[inline]
    pub fn number(self) -> usize {
        self.0 as usize
    }

    /// The slot of its start. That of its end follows.
    pub(crate) fn slot(self) -> u32 {
        2 * self.0
    }
}

/// A place in the pattern, counted in code points from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Column(pub usize);

/// Groups in different alternatives may share a name. At most one of them has matched.
pub struct GroupName {
    pub text: String,
    pub groups: Vec<GroupId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Assertion {
    Start,
    End,
    LineStart,
    LineEnd,
    /// `\b` or `\B`. The folding decides what a word's characters are.
    WordBoundary {
        is_negated: bool,
        folding: Folding,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

#[derive(Clone, Copy)]
pub struct Lookaround {
    pub direction: Direction,
    pub is_negated: bool,
}

#[derive(Clone, Copy)]
pub struct Quantifier {
    pub min: u32,
    pub max: Option<u32>,
    pub is_greedy: bool,
}

pub enum Reference {
    Number(GroupId),
    Name(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Error {
    pub column: Column,
    pub cause: &'static str,
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}, at character {}", self.cause, self.column.0)
    }
}

impl std::error::Error for Error {}

type Result<T> = std::result::Result<T, Error>;

impl Syntax {
    /// `source` is UTF-16, and may hold lone surrogates.
    pub fn parse(source: &[u16], flags: Flags) -> Result<Self> {
        parser::Parser::new(source, flags).parse()
    }
}
