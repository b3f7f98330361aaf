//! A StateMap program as it is written.

use super::types::Type;
use crate::base::source::Span;
use crate::syntax::ast::{BinaryOp, LogicalOp, Name};

/// The DFA that a program starts in, however it is spelt.
pub const MAIN: &str = "main";
/// The node that a DFA starts in.
pub const START: &str = "start";

#[derive(Clone, Debug)]
pub struct Word {
    pub text: Name,
    pub span: Span,
}

#[derive(Debug)]
pub struct Dfa {
    pub name: Word,
    pub result: Type,
    pub params: Vec<Variable>,
    /// The declarations and assignments outside the nodes.
    pub setup: Vec<Stmt>,
    pub nodes: Vec<Node>,
}

#[derive(Debug)]
pub struct Variable {
    pub ty: Type,
    pub name: Word,
}

#[derive(Debug)]
pub struct Node {
    pub name: Word,
    pub body: Vec<Stmt>,
    pub closing_brace: Span,
}

#[derive(Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum StmtKind {
    /// Only a new variable can lack the value.
    Store(Target, Option<Expr>),
    Expr(Expr),
    /// Without a condition it is the catch-all, `to <- *`.
    Transition {
        to: Word,
        condition: Option<Expr>,
    },
    Return(Option<Expr>),
    /// `map : a(), int r = b();`
    LockStep {
        map: Target,
        runs: Vec<(Option<Target>, Expr)>,
    },
}

#[derive(Debug)]
pub enum Target {
    New(Variable),
    Existing(Word),
}

impl Target {
    pub fn name(&self) -> &Word {
        match self {
            Self::New(Variable { name, .. }) | Self::Existing(name) => name,
        }
    }
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
    /// The most expressions on a path down from this one.
    pub height: u32,
}

#[derive(Debug)]
pub enum ExprKind {
    Int(i32),
    Float(f64),
    Boolean(bool),
    Char(char),
    String(String),
    Eos,
    Variable(Word),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    Binary { op: Operator, symbol: Word, left: Box<Expr>, right: Box<Expr> },
    Call(Word, Vec<Expr>),
    Method(Box<Expr>, Word, Vec<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Logical(LogicalOp),
    Equality(BinaryOp),
    Order(BinaryOp),
    Arithmetic(BinaryOp),
}
