//! Expressions.

use ajs_abi::RuntimeCall;

use super::{
    AssignOp, BinaryOp, Class, Declarator, Function, Ident, JsString, LogicalOp, Mode,
    ModeOperation, NodeId, Pattern, SetOp, SetRelation, Type, UnaryOp, UpdateOp,
};
use crate::base::source::Span;

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
    /// Written in parentheses, which the span leaves out.
    pub parenthesized: bool,
    pub mode: Mode,
}

impl Expr {
    pub fn new(kind: ExprKind, span: Span) -> Self {
        Self { kind, span, parenthesized: false, mode: Mode::Standard }
    }

    pub fn literal_number(&self) -> Option<f64> {
        match &self.kind {
            ExprKind::Number(number) => Some(*number),
            ExprKind::Unary { op: UnaryOp::Negate, operand } => match operand.kind {
                ExprKind::Number(number) => Some(-number),
                _ => None,
            },
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Null,
    Boolean(bool),
    Number(f64),
    /// Digits in `radix`, without prefix, separators or `n`.
    BigInt {
        digits: Box<str>,
        radix: u32,
    },
    String(JsString),
    /// Already known to be valid.
    RegExp {
        pattern: JsString,
        flags: Box<str>,
    },
    Template(Template),
    TaggedTemplate {
        tag: Box<Expr>,
        template: Template,
    },
    /// A variable; `undefined` and `arguments` too.
    Ident(Ident),
    This,
    NewTarget,
    /// `None` is a hole.
    Array(Vec<Option<Element>>),
    Object(Vec<Property>),
    /// A function expression or an arrow.
    Function(Box<Function>),
    Class(Box<Class>),

    /// `optional` is `?.`, and occurs only inside an [`ExprKind::OptionalChain`].
    Member {
        object: Box<Expr>,
        key: MemberKey,
        optional: bool,
    },
    /// `super.x` or `super[x]`; the key is never private.
    SuperMember(MemberKey),
    Call {
        callee: Box<Expr>,
        args: Vec<Element>,
        optional: bool,
    },
    SuperCall(Vec<Element>),
    New {
        callee: Box<Expr>,
        args: Vec<Element>,
    },
    /// A whole chain of members and calls: what a `?.` inside it skips to the end of.
    OptionalChain(Box<Expr>),

    Unary {
        op: UnaryOp,
        operand: Box<Expr>,
    },
    /// The target is an `Ident`, a `Member` or a `SuperMember`.
    Update {
        op: UpdateOp,
        prefix: bool,
        target: Box<Expr>,
    },
    Binary {
        op: BinaryOp,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    Logical {
        op: LogicalOp,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    /// `#name in object`
    PrivateIn {
        name: Ident,
        object: Box<Expr>,
    },
    Conditional {
        test: Box<Expr>,
        then: Box<Expr>,
        otherwise: Box<Expr>,
    },
    /// `target = value`
    Assign {
        target: Box<Pattern>,
        value: Box<Expr>,
    },
    /// `target op= value`; the target is an `Ident`, a `Member` or a `SuperMember`.
    CompoundAssign {
        op: AssignOp,
        target: Box<Expr>,
        value: Box<Expr>,
    },
    Sequence(Vec<Expr>),
    /// `delegate` is `yield*`, which always has a value.
    Yield {
        value: Option<Box<Expr>>,
        delegate: bool,
    },
    Await(Box<Expr>),
    /// `import(…)`. `path` is that of its first argument, if that is a literal.
    Import {
        path: Option<super::Name>,
        args: Vec<Expr>,
    },
    ImportMeta,

    /// `{a, b, ...rest}`
    Set(Vec<Element>),
    /// `emptySet`, or `emptySet(T)`.
    EmptySet(Option<Type>),
    Range(Box<Range>),
    /// `{first, ...}` or `{first, second, ...}`
    EndlessRange {
        first: Box<Expr>,
        second: Option<Box<Expr>>,
    },
    Comprehension(Box<Comprehension>),
    /// `left union right`
    SetOperation {
        op: SetOp,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    /// `left contains right`, or `left !contains right` when negated.
    SetTest {
        relation: SetRelation,
        negated: bool,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    /// `target union= value` changes the set in place and writes no variable, so the target is
    /// any expression. The operator is `Union`, `Inter` or `Minus`.
    SetAssign {
        op: SetOp,
        target: Box<Expr>,
        value: Box<Expr>,
    },
    /// `let (x = 1) body`. The initial values are evaluated outside the scope `id`.
    Let {
        id: NodeId,
        bindings: Vec<Declarator>,
        body: Box<Expr>,
    },

    /// A runtime call, for what another language has and JavaScript cannot say.
    Primitive {
        call: RuntimeCall,
        args: Vec<Expr>,
    },
    ModeOperation(ModeOperation),

    /// Stands for text that has a syntax error. A program that holds one is never lowered.
    Invalid,
}

/// An argument, or a member of a list or set literal.
#[derive(Clone, Debug)]
pub struct Element {
    pub value: Expr,
    pub spread: bool,
}

#[derive(Clone, Debug)]
pub enum MemberKey {
    Name(Ident),
    Private(Ident),
    Computed(Box<Expr>),
}

/// There is one more part than there are substitutions.
#[derive(Clone, Debug)]
pub struct Template {
    pub parts: Vec<TemplatePart>,
    pub substitutions: Vec<Expr>,
}

#[derive(Clone, Debug)]
pub struct TemplatePart {
    /// `None` when it has an invalid escape, which only a tagged template may.
    pub cooked: Option<JsString>,
    pub raw: JsString,
}

/// One entry of an object literal.
#[derive(Clone, Debug)]
pub enum Property {
    /// `key: value`, or the shorthand `key`.
    Value {
        key: PropertyKey,
        value: Expr,
    },
    /// `__proto__: value`, which sets the prototype.
    Prototype {
        key_span: Span,
        value: Expr,
    },
    /// A method, getter or setter, as the function's kind says.
    Method {
        key: PropertyKey,
        function: Box<Function>,
    },
    Spread(Expr),
}

#[derive(Clone, Debug)]
pub enum PropertyKey {
    /// A name or a string literal; a BigInt literal in decimal.
    String(JsString, Span),
    Number(f64, Span),
    Computed(Box<Expr>),
    /// Only in classes.
    Private(Ident),
}

impl PropertyKey {
    pub fn span(&self) -> Span {
        match self {
            Self::String(_, span) | Self::Number(_, span) => *span,
            Self::Computed(expr) => expr.span,
            Self::Private(name) => name.span,
        }
    }

    /// Whether the key is this name, and not computed.
    pub fn is(&self, name: &str) -> bool {
        matches!(self, Self::String(text, _) if text == name)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Collection {
    Set,
    List,
}

/// `{first, ..., last}` or `{first, second, ..., last}`, and the same in square brackets.
#[derive(Clone, Debug)]
pub struct Range {
    pub collection: Collection,
    pub first: Expr,
    pub second: Option<Expr>,
    pub last: Expr,
}

/// `{element | x in xs, test}` or `[element for (x of xs) if (test)]`.
#[derive(Clone, Debug)]
pub struct Comprehension {
    pub collection: Collection,
    pub element: Expr,
    /// The first is always a `For`.
    pub clauses: Vec<Clause>,
}

#[derive(Clone, Debug)]
pub enum Clause {
    /// Visits `source` as `foreach` does. The scope `id` declares the pattern's names for the
    /// later clauses and the element; the source is outside it.
    For {
        id: NodeId,
        pattern: Pattern,
        source: Expr,
    },
    If(Expr),
}
