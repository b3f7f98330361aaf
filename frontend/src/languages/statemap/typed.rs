//! A checked program: each name is resolved, and each operation is chosen by its operands' types.

use super::syntax::{Operator, Word};
use super::types::Type;
use crate::base::source::Span;
use crate::syntax::ast::Name;
use crate::syntax::ast::build::free_name;

/// The hidden parameter that holds the map of a concurrency statement.
pub const SIBLINGS: &str = "%siblings";

/// The name of a DFA's function in the shared tree.
pub fn function_name(dfa: &str) -> Name {
    free_name(dfa, |_| false)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MachineId(pub usize);

#[derive(Debug)]
pub struct Program {
    pub machines: Vec<Machine>,
    pub main: MachineId,
    /// Whether `state` is ever given a name that is known only at run time.
    pub watches_all: bool,
}

#[derive(Debug, Default)]
pub struct Uses {
    pub runs_in_lock_step: bool,
    /// It reads the map of the concurrency statement that runs it.
    pub polls: bool,
    /// A call of `state` names it.
    pub is_watched: bool,
}

#[derive(Debug)]
pub struct Machine {
    pub name: Word,
    pub result: Type,
    pub params: Vec<Parameter>,
    pub setup: Vec<Step>,
    /// The first is `start`.
    pub nodes: Vec<(Word, Vec<Step>)>,
    pub uses: Uses,
}

#[derive(Debug)]
pub struct Parameter {
    pub written: Word,
    pub variable: Name,
    pub ty: Type,
}

/// A statement. Variables have been renamed so that none hides another, or a DFA.
#[derive(Debug)]
pub enum Step {
    Declare(Word, Value),
    Assign(Word, Value),
    Run(Value),
    Jump { node: usize, condition: Option<Value>, span: Span },
    Return(Option<Value>, Span),
}

#[derive(Debug)]
pub struct Value {
    pub operation: Operation,
    pub operands: Vec<Value>,
    pub ty: Type,
    pub span: Span,
}

impl Value {
    pub fn leaf(operation: Operation, ty: Type, span: Span) -> Self {
        Self { operation, operands: Vec::new(), ty, span }
    }
}

#[derive(Debug)]
pub enum Operation {
    Number(f64),
    Text(String),
    Eos,
    /// What a variable of its type starts as.
    Default,
    Variable(Name),
    Negate,
    Not,
    /// Its operand as `print` shows it.
    Shown,
    Binary(Operator),
    Call(MachineId),
    Function(Function),
    /// The first operand is the stack or map.
    Method(Method),
    /// `state` with a constant name.
    StateOf(MachineId),
    /// Each operand is a `Call`. It gives the results for [`Operation::Result`] to pick from.
    LockStep {
        map: Name,
    },
    /// The same without a map, and the results are a stack of strings.
    Concurrent,
    Result(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Print,
    Input,
    Sleep,
    State,
    Stoi,
    Itos,
    Stof,
    Ftos,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Push,
    Pop,
    Peek,
    Insert,
    Erase,
    Find,
    Contains,
    Keys,
    Clear,
    Size,
    IsEmpty,
}
