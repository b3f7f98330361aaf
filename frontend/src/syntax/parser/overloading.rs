//! Reading `"use overloading"`. What merely spells a call in another way becomes that call here.

use ajs_abi::RuntimeCall;

use super::function::Head;
use super::name::is_name;
use super::operator::{Infix, Precedence};
use super::{Parse, Parser};
use crate::base::source::Span;
use crate::syntax::ast::{
    BinaryOp, Class, ClassMember, Element, Expr, ExprKind, Function, FunctionKind, MemberKey, Mode,
    ModeOp, ModeOperation, Pattern, PropertyKey, Stmt, StmtKind,
};
use crate::syntax::lexer::Token;

impl<'s> Parser<'s> {
    pub(super) fn is_overloading(&self) -> bool {
        self.context.mode == Mode::Overloading
    }

    /// The next operator, if this mode adds it.
    pub(super) fn overloading_infix(&self) -> Option<(Infix, Precedence)> {
        Some(match self.token.text {
            ".." => (Infix::Mode(ModeOp::Range), Precedence::Shift),
            _ if !self.may_be_set_operator() => return None,
            "is" => (Infix::Binary(BinaryOp::StrictEq), Precedence::Comparison),
            "instanceOf" => (Infix::Mode(ModeOp::InstanceOf), Precedence::Comparison),
            _ => return None,
        })
    }

    /// `<-`, which is two tokens that touch.
    pub(super) fn at_alias(&self) -> bool {
        self.is_overloading() && self.at("<") && {
            let next = self.peek();
            next.text == "-" && next.span.start == self.token.span.end
        }
    }

    /// Reads `= value` or `<- value` after `target`, if either comes next.
    pub(super) fn stored_value(&mut self, copies: bool) -> Parse<Option<Expr>> {
        if self.at_alias() {
            self.bump();
            self.bump();
            return self.assignment().map(Some);
        }
        let value = self.after("=", Self::assignment)?;
        let copies = copies && self.is_overloading();
        Ok(value.map(|value| if copies && may_be_shared(&value) { copy_of(value) } else { value }))
    }

    /// Reads the `@f@ operand` that follow `left`.
    pub(super) fn infix_calls(&mut self, start: Span, mut left: Expr) -> Parse<Expr> {
        while self.is_overloading() && self.at("@") && self.after_function_name().text == "@" {
            self.link()?;
            let function = self.marked_function()?;
            self.bump();
            let right = self.nested(Self::binary)?;
            left = self.finish(start, call(function, vec![left, right]));
        }
        Ok(left)
    }

    /// The token after `@a.b.c`.
    fn after_function_name(&self) -> Token<'s> {
        let mut next = self.token_after(self.peek().span);
        while next.text == "." {
            next = self.token_after(self.token_after(next.span).span);
        }
        next
    }

    /// `@a.b.c`
    fn marked_function(&mut self) -> Parse<Expr> {
        self.bump();
        let mut function = if self.at("this") || is_name(&self.token) {
            self.primary()?
        } else {
            return Err(self.expected("the name of a function after `@`"));
        };
        while self.eat(".") {
            self.link()?;
            let key = MemberKey::Name(self.word()?);
            let start = function.span;
            function = self
                .finish(start, ExprKind::Member { object: function.into(), key, optional: false });
        }
        Ok(function)
    }

    pub(super) fn at_overloading_prefix(&self) -> bool {
        self.is_overloading()
            && (self.at("@")
                || self.at("await")
                    && self.context.allows.awaiting != Some(super::context::Awaiting::Function))
    }

    /// `@f operand` or `await operand`
    pub(super) fn overloading_prefix(&mut self) -> Parse<ExprKind> {
        if self.at("@") {
            let function = self.marked_function()?;
            let operand =
                self.nested(|parser| parser.arrow()?.map_or_else(|| parser.unary(), Ok))?;
            return Ok(call(function, vec![operand]));
        }
        let span = self.bump().span;
        let operator = Expr::new(ExprKind::String("await".into()), span);
        let args = vec![operator, self.nested(Self::unary)?];
        Ok(ExprKind::Primitive { call: RuntimeCall::ApplyOverloaded, args })
    }

    /// `object[…]`, which takes arguments as a call does.
    pub(super) fn overloaded_read(&mut self, object: Expr) -> Parse<ExprKind> {
        let mut operands =
            self.bracketed("[", "]", |parser| parser.comma_list("]", Self::element))?;
        if let [Element { spread: false, .. }] = operands[..] {
            let key = MemberKey::Computed(Box::new(operands.remove(0).value));
            return Ok(ExprKind::Member { object: Box::new(object), key, optional: false });
        }
        operands.insert(0, Element { value: object, spread: false });
        Ok(ExprKind::ModeOperation(ModeOperation { op: ModeOp::Read, operands }))
    }

    /// `...object`
    pub(super) fn unpack_statement(&mut self) -> Parse<StmtKind> {
        self.bump();
        let object = self.assignment()?;
        self.semicolon()?;
        Ok(StmtKind::Unpack { id: self.ids.fresh(), object })
    }

    /// Reads the `: value` of a class that is written like an object. A function is a method.
    pub(super) fn class_property(
        &mut self,
        class: &mut Class,
        key: PropertyKey,
        is_static: bool,
    ) -> Parse<()> {
        self.bump();
        if !self.at("function") {
            let init = Some(self.initializer(|parser, function| {
                function.body = parser.returned_expression()?;
                Ok(())
            })?);
            class.members.push(ClassMember::Field { key, is_static, init });
            return self.end_class_property();
        }
        let mut head = Head::new(FunctionKind::Method, self.bump().span);
        head.is_generator = self.eat("*");
        if is_name(&self.token) {
            self.bump();
        }
        if is_static || head.is_generator || !key.is("constructor") {
            let function = self.function(head, None)?;
            class.members.push(ClassMember::Method { key, is_static, function });
            return self.end_class_property();
        }
        let is_derived = class.extends.is_some();
        head.kind =
            if is_derived { FunctionKind::DerivedConstructor } else { FunctionKind::Constructor };
        let outer_calls = std::mem::take(&mut self.calls_super);
        let mut function = self.function(head, None)?;
        if is_derived && !std::mem::replace(&mut self.calls_super, outer_calls) {
            start_with_super(&mut function);
        }
        if class.constructor.replace(function).is_some() {
            self.error(key.span(), "a class has only one constructor");
        }
        self.end_class_property()
    }

    fn end_class_property(&mut self) -> Parse<()> {
        if self.eat(",") { Ok(()) } else { self.semicolon() }
    }
}

fn start_with_super(constructor: &mut Function) {
    let span = constructor.span;
    let kind = StmtKind::Expr(Expr::new(ExprKind::SuperCall(Vec::new()), span));
    constructor.body.insert(0, Stmt { kind, span });
}

fn plain(values: Vec<Expr>) -> Vec<Element> {
    values.into_iter().map(|value| Element { value, spread: false }).collect()
}

fn call(function: Expr, args: Vec<Expr>) -> ExprKind {
    ExprKind::Call { callee: Box::new(function), args: plain(args), optional: false }
}

/// Whether `=` has anything to copy: a literal's value is new, and so is what `new` gives.
fn may_be_shared(value: &Expr) -> bool {
    use ExprKind::*;
    !matches!(
        value.kind,
        Null | Boolean(_)
            | Number(_)
            | BigInt { .. }
            | String(_)
            | RegExp { .. }
            | Template(_)
            | Array(_)
            | Object(_)
            | Function(_)
            | Class(_)
            | New { .. }
            | Set(_)
            | EmptySet(_)
            | Range(_)
            | EndlessRange { .. }
            | Comprehension(_)
            | SetOperation { .. }
            | SetTest { .. }
    )
}

fn copy_of(value: Expr) -> Expr {
    let span = value.span;
    let operation = ModeOperation { op: ModeOp::Copy, operands: plain(vec![value]) };
    Expr::new(ExprKind::ModeOperation(operation), span)
}

/// Whether `=` copies into this target. Destructuring only takes its value apart.
pub(super) fn takes_copy(target: &Pattern) -> bool {
    matches!(target, Pattern::Ident(_) | Pattern::Member(_))
}
