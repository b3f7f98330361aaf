//! Statements.

use super::{Class, Export, Expr, Function, Ident, Import, NodeId, Pattern, Specifier, Type};
use crate::base::source::Span;

#[derive(Clone, Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StmtKind {
    Empty,
    Expr(Expr),
    Block(Block),
    Declare(Declaration),
    Function(Box<Function>),
    Class(Box<Class>),
    If {
        test: Expr,
        then: Box<Stmt>,
        otherwise: Option<Box<Stmt>>,
    },
    While {
        test: Expr,
        body: Box<Stmt>,
    },
    DoWhile {
        body: Box<Stmt>,
        test: Expr,
    },
    For(Box<For>),
    ForEach(Box<ForEach>),
    /// The cases share the scope `id`.
    Switch {
        id: NodeId,
        subject: Expr,
        cases: Vec<SwitchCase>,
    },
    Labelled {
        label: Ident,
        body: Box<Stmt>,
    },
    Break(Option<Ident>),
    Continue(Option<Ident>),
    Return(Option<Expr>),
    Throw(Expr),
    Try {
        body: Block,
        catch: Option<Box<Catch>>,
        finally: Option<Block>,
    },
    /// `let (x = 1) body`. The initial values are evaluated outside the scope `id`.
    Let {
        id: NodeId,
        bindings: Vec<Declarator>,
        body: Box<Stmt>,
    },
    /// Blocks joined by jumps, for languages whose control flow is a graph. It starts in the
    /// first, and ends when one of them runs to its end.
    Graph(Vec<Block>),
    /// Jumps to a block of the innermost [`StmtKind::Graph`] of its function.
    Goto(usize),
    /// `...object` when overloading: declares a variable for each of its keys.
    Unpack {
        id: NodeId,
        object: Expr,
    },
    /// `include name;` does nothing where it stands: the file has run before this one.
    Include(Specifier),
    Import(Import),
    Export(Export),
}

#[derive(Clone, Debug)]
pub struct Block {
    pub id: NodeId,
    pub body: Vec<Stmt>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DeclarationKind {
    Var,
    /// `let`, and the typed declaration `name : Type = value`.
    Let,
    Const,
}

#[derive(Clone, Debug)]
pub struct Declaration {
    pub kind: DeclarationKind,
    pub declarators: Vec<Declarator>,
}

#[derive(Clone, Debug)]
pub struct Declarator {
    pub target: Pattern,
    /// Only when the target is a name, and never for `var`: `x : T`, `let x : T`, `const x : T`.
    pub ty: Option<Type>,
    pub init: Option<Expr>,
}

/// `for (init; test; update) body`
#[derive(Clone, Debug)]
pub struct For {
    pub id: NodeId,
    pub init: Option<ForInit>,
    pub test: Option<Expr>,
    pub update: Option<Expr>,
    pub body: Stmt,
}

#[derive(Clone, Debug)]
pub enum ForInit {
    Declare(Declaration),
    Expr(Expr),
}

/// `for (… in …)`, `for (… of …)` or `foreach (… in …)`.
#[derive(Clone, Debug)]
pub struct ForEach {
    pub id: NodeId,
    pub kind: ForEachKind,
    pub target: ForTarget,
    pub source: Expr,
    pub body: Stmt,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ForEachKind {
    /// `for (… in …)`
    Keys,
    /// `for (… of …)`
    Values,
    /// `for await (… of …)`
    AwaitedValues,
    /// `foreach`. Its target is always declared, and its source is evaluated outside the loop's
    /// scope, so `foreach (x in x)` works.
    Members,
}

#[derive(Clone, Debug)]
pub enum ForTarget {
    /// The declarator has no initial value.
    Declare(DeclarationKind, Declarator),
    Assign(Pattern),
}

#[derive(Clone, Debug)]
pub struct SwitchCase {
    /// `None` is `default`.
    pub test: Option<Expr>,
    pub body: Vec<Stmt>,
}

#[derive(Clone, Debug)]
pub struct Catch {
    /// The scope of the parameter.
    pub id: NodeId,
    pub param: Option<Pattern>,
    pub body: Block,
}
