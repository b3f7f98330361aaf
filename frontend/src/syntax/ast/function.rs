//! Functions and classes.

use super::{Expr, Ident, Mode, NodeId, Pattern, PropertyKey, Stmt, Type, TypeKind};
use crate::base::source::Span;

#[derive(Clone, Debug)]
pub struct Function {
    pub id: NodeId,
    pub kind: FunctionKind,
    /// Only a `Plain` function can have one.
    pub name: Option<Ident>,
    pub is_generator: bool,
    pub is_async: bool,
    pub params: Vec<Param>,
    pub rest: Option<Param>,
    pub result: Option<Type>,
    /// A body that is one expression is a `return` of it.
    pub body: Vec<Stmt>,
    /// Whether it or something around it says `"use strict"`, or its file is plain JavaScript.
    /// All code is strict, but only here is assigning to an undeclared name an error.
    pub says_strict: bool,
    pub span: Span,
}

impl Function {
    /// The declared type of what a call gives.
    pub fn call_type(&self) -> Option<&Type> {
        let names_promise =
            |ty: &Type| matches!(&ty.kind, TypeKind::Class(it) if &*it.name == "Promise");
        self.result.as_ref().filter(|ty| !self.is_async || self.is_generator || names_promise(ty))
    }

    /// That of what its body returns, which in an `async` function is awaited first.
    pub fn returned_type(&self) -> Option<&Type> {
        let is_plain = !self.is_async && !self.is_generator;
        self.result.as_ref().filter(|_| is_plain || self.call_type().is_none())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FunctionKind {
    /// Written with the `function` keyword.
    Plain,
    Arrow,
    Method,
    Getter,
    Setter,
    Constructor,
    /// The constructor of a class that says `extends`.
    DerivedConstructor,
    /// A class field's initial value or a static block, which run as methods without parameters.
    Initializer,
}

#[derive(Clone, Debug)]
pub struct Param {
    pub target: Pattern,
    pub ty: Option<Type>,
    pub default: Option<Expr>,
}

#[derive(Clone, Debug)]
pub struct Class {
    pub id: NodeId,
    pub name: Option<Ident>,
    pub extends: Option<Expr>,
    pub constructor: Option<Function>,
    pub members: Vec<ClassMember>,
    /// When overloading, it can be called without `new`.
    pub mode: Mode,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ClassMember {
    /// A method, getter or setter, as the function's kind says.
    Method { key: PropertyKey, is_static: bool, function: Function },
    /// `init` is an `Initializer` whose body is one `return` of the value.
    Field { key: PropertyKey, is_static: bool, init: Option<Function> },
    /// An `Initializer`.
    StaticBlock(Function),
}
