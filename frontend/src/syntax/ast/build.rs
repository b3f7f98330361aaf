//! Makes trees for the front ends that translate another language.

use std::cell::RefCell;

use ajs_abi::RuntimeCall;
use ajs_abi::value::type_mask;

use super::*;

/// A name like `wanted` that is not taken, and that means nothing special in the tree.
pub fn free_name(wanted: &str, is_taken: impl Fn(&str) -> bool) -> Name {
    let mut name = if is_made_up(wanted) { format!("'{wanted}") } else { wanted.to_owned() };
    while name == "arguments" || is_taken(&name) {
        name.push('\'');
    }
    name.into()
}

/// Lends the ids to any number of [`At`]s, so that their calls can nest.
pub struct Builder<'a>(RefCell<&'a mut NodeIds>);

impl<'a> Builder<'a> {
    pub fn new(ids: &'a mut NodeIds) -> Self {
        Self(RefCell::new(ids))
    }

    pub fn at(&self, span: Span) -> At<'_, 'a> {
        At { builder: self, span }
    }
}

/// Makes nodes that stand for one stretch of source.
#[derive(Clone, Copy)]
pub struct At<'b, 'a> {
    builder: &'b Builder<'a>,
    span: Span,
}

/// Expressions.
impl At<'_, '_> {
    fn id(self) -> NodeId {
        self.builder.0.borrow_mut().fresh()
    }

    fn ident(self, name: &str) -> Ident {
        Ident { id: self.id(), name: name.into(), span: self.span }
    }

    fn expr(self, kind: ExprKind) -> Expr {
        Expr::new(kind, self.span)
    }

    pub fn undefined(self) -> Expr {
        self.unary(UnaryOp::Void, self.number(0))
    }

    pub fn boolean(self, truth: bool) -> Expr {
        self.expr(ExprKind::Boolean(truth))
    }

    pub fn number(self, number: impl Into<f64>) -> Expr {
        self.expr(ExprKind::Number(number.into()))
    }

    pub fn string(self, text: &str) -> Expr {
        self.expr(ExprKind::String(text.into()))
    }

    pub fn list(self, items: Vec<Expr>) -> Expr {
        self.expr(ExprKind::Array(elements(items).map(Some).collect()))
    }

    pub fn read(self, variable: &str) -> Expr {
        self.expr(ExprKind::Ident(self.ident(variable)))
    }

    pub fn assign(self, variable: &str, value: Expr) -> Expr {
        let target = Box::new(Pattern::Ident(self.ident(variable)));
        self.expr(ExprKind::Assign { target, value: Box::new(value) })
    }

    pub fn unary(self, op: UnaryOp, operand: Expr) -> Expr {
        self.expr(ExprKind::Unary { op, operand: Box::new(operand) })
    }

    pub fn binary(self, left: Expr, op: BinaryOp, right: Expr) -> Expr {
        self.expr(ExprKind::Binary { op, left: Box::new(left), right: Box::new(right) })
    }

    pub fn logical(self, left: Expr, op: LogicalOp, right: Expr) -> Expr {
        self.expr(ExprKind::Logical { op, left: Box::new(left), right: Box::new(right) })
    }

    /// `test ? then : otherwise`
    pub fn choose(self, test: Expr, then: Expr, otherwise: Expr) -> Expr {
        let [test, then, otherwise] = [test, then, otherwise].map(Box::new);
        self.expr(ExprKind::Conditional { test, then, otherwise })
    }

    pub fn sequence(self, parts: Vec<Expr>) -> Expr {
        self.expr(ExprKind::Sequence(parts))
    }

    pub fn property(self, object: Expr, name: &str) -> Expr {
        self.member(object, MemberKey::Name(self.ident(name)))
    }

    pub fn element(self, object: Expr, index: Expr) -> Expr {
        self.member(object, MemberKey::Computed(Box::new(index)))
    }

    fn member(self, object: Expr, key: MemberKey) -> Expr {
        self.expr(ExprKind::Member { object: Box::new(object), key, optional: false })
    }

    pub fn call(self, callee: Expr, args: Vec<Expr>) -> Expr {
        let (callee, args) = (Box::new(callee), elements(args).collect());
        self.expr(ExprKind::Call { callee, args, optional: false })
    }

    pub fn call_named(self, function: &str, args: Vec<Expr>) -> Expr {
        self.call(self.read(function), args)
    }

    pub fn call_method(self, object: Expr, name: &str, args: Vec<Expr>) -> Expr {
        self.call(self.property(object, name), args)
    }

    pub fn primitive(self, call: RuntimeCall, args: Vec<Expr>) -> Expr {
        self.expr(ExprKind::Primitive { call, args })
    }

    /// `mask` is made of [`type_mask`].
    pub fn has_type(self, value: Expr, mask: u32) -> Expr {
        self.primitive(RuntimeCall::HasType, vec![value, self.number(mask)])
    }

    pub fn is_undefined(self, value: Expr) -> Expr {
        self.has_type(value, type_mask::UNDEFINED)
    }

    /// Throws an error of a built-in class. The message's parts are strings.
    pub fn fail(self, class: &str, mut message: Vec<Expr>) -> Expr {
        let message = match message.len() {
            1 => message.remove(0),
            _ => self.primitive(RuntimeCall::Concat, message),
        };
        self.primitive(RuntimeCall::ThrowError, vec![self.string(class), message])
    }

    /// Evaluates `values` in order, and gives `body` the names of variables that hold them.
    pub fn with<const N: usize>(
        self,
        values: [Expr; N],
        body: impl FnOnce([&str; N]) -> Expr,
    ) -> Expr {
        let names = [(); N].map(|()| format!("%{}", self.id().index()));
        let bindings = names.iter().zip(values).map(|(name, value)| self.declarator(name, value));
        let bindings = bindings.collect();
        let body = Box::new(body(names.each_ref().map(String::as_str)));
        self.expr(ExprKind::Let { id: self.id(), bindings, body })
    }

    pub fn closure(self, function: Box<Function>) -> Expr {
        self.expr(ExprKind::Function(function))
    }
}

/// Statements.
impl At<'_, '_> {
    pub fn stmt(self, kind: StmtKind) -> Stmt {
        Stmt { kind, span: self.span }
    }

    pub fn run(self, expr: Expr) -> Stmt {
        self.stmt(StmtKind::Expr(expr))
    }

    /// `let variable = value;`
    pub fn declare(self, variable: &str, value: Expr) -> Stmt {
        let declarators = vec![self.declarator(variable, value)];
        self.stmt(StmtKind::Declare(Declaration { kind: DeclarationKind::Let, declarators }))
    }

    fn declarator(self, variable: &str, value: Expr) -> Declarator {
        Declarator { target: Pattern::Ident(self.ident(variable)), ty: None, init: Some(value) }
    }

    pub fn give(self, result: Expr) -> Stmt {
        self.stmt(StmtKind::Return(Some(result)))
    }

    pub fn block(self, body: Vec<Stmt>) -> Block {
        Block { id: self.id(), body, span: self.span }
    }

    pub fn braces(self, body: Vec<Stmt>) -> Stmt {
        self.stmt(StmtKind::Block(self.block(body)))
    }

    pub fn when(self, test: Expr, then: Stmt, otherwise: Option<Stmt>) -> Stmt {
        self.stmt(StmtKind::If { test, then: Box::new(then), otherwise: otherwise.map(Box::new) })
    }

    pub fn repeat_while(self, test: Expr, body: Vec<Stmt>) -> Stmt {
        self.stmt(StmtKind::While { test, body: Box::new(self.braces(body)) })
    }

    /// A `switch` with a case for 0, for 1, and so on.
    pub fn switch(self, subject: Expr, cases: impl Iterator<Item = Vec<Stmt>>) -> Stmt {
        let case = |(number, body): (u32, _)| SwitchCase {
            test: Some(self.number(number)),
            body: vec![self.braces(body)],
        };
        let cases = (0..).zip(cases).map(case).collect();
        self.stmt(StmtKind::Switch { id: self.id(), subject, cases })
    }

    pub fn param(self, name: &str) -> Param {
        Param { target: Pattern::Ident(self.ident(name)), ty: None, default: None }
    }

    pub fn function(self, name: &str, params: Vec<Param>, body: Vec<Stmt>) -> Box<Function> {
        Box::new(Function {
            id: self.id(),
            kind: FunctionKind::Plain,
            name: Some(self.ident(name)),
            is_generator: false,
            is_async: false,
            params,
            rest: None,
            result: None,
            body,
            says_strict: true,
            span: self.span,
        })
    }

    pub fn declare_function(self, name: &str, params: Vec<Param>, body: Vec<Stmt>) -> Stmt {
        self.stmt(StmtKind::Function(self.function(name, params, body)))
    }
}

fn elements(values: Vec<Expr>) -> impl Iterator<Item = Element> {
    values.into_iter().map(|value| Element { value, spread: false })
}
