//! What the elements of an Equal program mean.

use super::literal::Literal;
use crate::base::source::Span;
use crate::syntax::ast::{BinaryOp, LogicalOp};

#[derive(Debug)]
pub struct Stmt<'a> {
    pub kind: StmtKind<'a>,
    pub span: Span,
}

#[derive(Debug)]
pub enum StmtKind<'a> {
    Scope(Vec<Stmt<'a>>),
    Assign { name: &'a str, is_global: bool, value: Expr<'a> },
    Define(Function<'a>),
    Return(Option<Expr<'a>>),
    While(Expr<'a>, Vec<Stmt<'a>>),
    If { branches: Vec<(Expr<'a>, Vec<Stmt<'a>>)>, otherwise: Vec<Stmt<'a>> },
    Print(Vec<Expr<'a>>),
    Expr(Expr<'a>),
}

#[derive(Debug)]
pub struct Function<'a> {
    pub name: &'a str,
    pub params: Vec<(&'a str, Span)>,
    pub body: Vec<Stmt<'a>>,
}

#[derive(Debug)]
pub struct Expr<'a> {
    pub kind: ExprKind<'a>,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExprKind<'a> {
    Literal(Literal),
    Variable(&'a str),
    /// It has as many operands as the operator takes.
    Operation {
        op: Operator,
        symbol: &'a str,
        operands: Vec<Expr<'a>>,
    },
    Call(&'a str, Vec<Expr<'a>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Arithmetic(BinaryOp),
    Order(BinaryOp),
    Equality(BinaryOp),
    Logical(LogicalOp),
    Not,
}

impl Operator {
    pub fn spelt(symbol: &str) -> Option<Self> {
        Some(match symbol {
            "+" => Self::Arithmetic(BinaryOp::Add),
            "-" => Self::Arithmetic(BinaryOp::Sub),
            "*" => Self::Arithmetic(BinaryOp::Mul),
            "/" => Self::Arithmetic(BinaryOp::Div),
            "<" => Self::Order(BinaryOp::Lt),
            ">" => Self::Order(BinaryOp::Gt),
            "==" => Self::Equality(BinaryOp::StrictEq),
            "!=" => Self::Equality(BinaryOp::StrictNe),
            "&&" => Self::Logical(LogicalOp::And),
            "||" => Self::Logical(LogicalOp::Or),
            "!" => Self::Not,
            _ => return None,
        })
    }
}

impl<'a> Stmt<'a> {
    /// Visits the statements that share this one's scope, itself first.
    pub fn visit_scope<'s>(&'s self, visit: &mut impl FnMut(&'s Self)) {
        visit(self);
        match &self.kind {
            StmtKind::While(_, body) => body.iter().for_each(|it| it.visit_scope(visit)),
            StmtKind::If { branches, otherwise } => {
                let all = branches.iter().flat_map(|(_, body)| body).chain(otherwise);
                all.for_each(|it| it.visit_scope(visit));
            }
            _ => {}
        }
    }
}

/// Visits every statement, in source order.
pub fn visit_all<'s, 'a>(body: &'s [Stmt<'a>], visit: &mut dyn FnMut(&'s Stmt<'a>)) {
    for stmt in body {
        stmt.visit_scope(&mut |stmt| {
            visit(stmt);
            if let StmtKind::Scope(body) | StmtKind::Define(Function { body, .. }) = &stmt.kind {
                visit_all(body, visit);
            }
        });
    }
}
