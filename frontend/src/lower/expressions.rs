//! Expressions: the dispatch, and the operators.

use super::places::Place;
use super::*;
use crate::syntax::ast::{AssignOp, BinaryOp, Mode, Pattern, UnaryOp, UpdateOp};

impl<'a> Lowerer<'a> {
    pub(super) fn expr(&mut self, expr: &'a Expr) -> ValueId {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Null => self.code.constant(Constant::Null),
            ExprKind::Boolean(truth) => self.boolean(*truth),
            ExprKind::Number(number) => self.number(*number),
            ExprKind::String(text) => self.js_string(text),
            ExprKind::BigInt { digits, radix } => self.bigint(digits, *radix),
            ExprKind::RegExp { pattern, flags } => {
                let args = [self.js_string(pattern), self.string(flags)];
                self.call_runtime_at(span, RuntimeCall::RegExpLiteral, &args)
            }
            ExprKind::Template(template) => self.template(template),
            ExprKind::TaggedTemplate { tag, template } => self.tagged_template(tag, template),
            ExprKind::Ident(ident) => self.read(ident),
            ExprKind::This => {
                self.at(span);
                self.this_value()
            }
            ExprKind::NewTarget => self.implicit(Implicit::NewTarget),
            ExprKind::Array(elements) => self.list(elements.iter().map(Option::as_ref)),
            ExprKind::Object(properties) => self.object(properties),
            ExprKind::Function(_) | ExprKind::Class(_) => self.named(expr, Naming::Anonymous),
            ExprKind::Member { .. } | ExprKind::SuperMember(_) => {
                let place = self.place(expr);
                self.get(place)
            }
            ExprKind::Call { callee, args, optional } => {
                self.call(expr.mode, callee, args, *optional)
            }
            ExprKind::SuperCall(args) => self.super_call(args, span),
            ExprKind::New { callee, args } => self.construct(callee, args, span),
            ExprKind::OptionalChain(chain) => {
                self.chain(|this| this.expr(chain), Constant::Undefined)
            }
            ExprKind::Unary { op, operand } => self.unary(expr, *op, operand),
            ExprKind::Update { op, prefix, target } => self.update(expr, *op, *prefix, target),
            ExprKind::Binary { op, left, right } => {
                let is_standard = self.names.mode_of(expr) == Mode::Standard;
                is_standard.then(|| self.type_test(*op, left, right)).flatten().unwrap_or_else(
                    || {
                        let operands = [self.expr(left), self.expr(right)];
                        self.binary_in_mode(expr, *op, operands)
                    },
                )
            }
            ExprKind::Logical { op, left, right } => {
                let left = self.expr(left);
                self.logical_in_mode(expr, *op, left, right)
            }
            ExprKind::ModeOperation(operation) => self.mode_operation(span, operation),
            ExprKind::PrivateIn { name, object } => {
                let args = [self.expr(object), self.load(self.names.private(name).key)];
                self.call_runtime_at(span, RuntimeCall::HasPrivate, &args)
            }
            ExprKind::Conditional { test, then, otherwise } => {
                self.conditional(test, then, otherwise)
            }
            ExprKind::Assign { target, value } => self.assignment(target, value),
            ExprKind::CompoundAssign { op, target, value } => {
                self.compound(expr, *op, target, value)
            }
            ExprKind::Sequence(parts) => match parts.split_last() {
                Some((last, others)) => {
                    others.iter().for_each(|part| self.effect(part));
                    self.expr(last)
                }
                None => self.undefined(),
            },
            ExprKind::Yield { value, delegate } => {
                self.yield_value(span, value.as_deref(), *delegate)
            }
            ExprKind::Await(value) => {
                let value = self.expr(value);
                self.at(span);
                self.await_value(value)
            }
            ExprKind::Import { path, args } => {
                args.iter().for_each(|arg| self.effect(arg));
                self.at(span);
                self.import_later(path.as_deref())
            }
            ExprKind::ImportMeta => self.import_meta(),
            ExprKind::Set(members) => self.set(span, members),
            ExprKind::EmptySet(member) => self.empty_set(span, member.as_ref()),
            ExprKind::Range(range) => self.range(span, range),
            ExprKind::EndlessRange { first, second } => {
                self.endless_range(span, first, second.as_deref())
            }
            ExprKind::Comprehension(comprehension) => self.comprehension(span, comprehension),
            ExprKind::SetOperation { op, left, right } => {
                self.set_operation(span, *op, left, right)
            }
            ExprKind::SetTest { relation, negated, left, right } => {
                let operands = [self.expr(left), self.expr(right)];
                self.set_test(span, *relation, *negated, operands)
            }
            ExprKind::SetAssign { op, target, value } => self.set_assign(span, *op, target, value),
            ExprKind::Let { id, bindings, body } => {
                self.enter_let(*id, bindings);
                self.expr(body)
            }
            ExprKind::Primitive { call, args } => self.primitive(span, *call, args),
            ExprKind::Invalid => self.undefined(),
        }
    }

    /// An expression whose value is not needed.
    pub(super) fn effect(&mut self, expr: &'a Expr) {
        match &expr.kind {
            ExprKind::Update { op, target, .. } => _ = self.update(expr, *op, true, target),
            ExprKind::Sequence(parts) => parts.iter().for_each(|part| self.effect(part)),
            _ => _ = self.expr(expr),
        }
    }

    pub(super) fn call_runtime_at(
        &mut self,
        span: Span,
        call: RuntimeCall,
        args: &[ValueId],
    ) -> ValueId {
        self.at(span);
        self.call_runtime(call, args)
    }

    fn primitive(&mut self, span: Span, call: RuntimeCall, args: &'a [Expr]) -> ValueId {
        let args: Vec<_> = args.iter().map(|arg| self.expr(arg)).collect();
        let result = self.call_runtime_at(span, call, &args);
        if call.row().returns != ajs_abi::Returns::Never {
            return result;
        }
        self.code.terminate(ir::Terminator::Unreachable);
        self.undefined()
    }

    /// An expression that takes a name if it is an anonymous function or class.
    pub(super) fn named(&mut self, expr: &'a Expr, naming: Naming) -> ValueId {
        match &expr.kind {
            ExprKind::Function(function) => self.function(function, naming),
            ExprKind::Class(class) => self.class(class, naming),
            _ => self.expr(expr),
        }
    }

    /// The value that is written to `ident`.
    pub(super) fn value_for(&mut self, ident: &Ident, value: &'a Expr) -> ValueId {
        if !matches!(value.kind, ExprKind::Function(_) | ExprKind::Class(_)) {
            return self.expr(value);
        }
        // `(f) = function () {}` names nothing, and only the text shows the parenthesis.
        let after = &self.sources.file(ident.span.file).text().get(ident.span.end as usize..);
        let is_parenthesized = after.is_some_and(|text| text.trim_start().starts_with(')'));
        let name = self.intern(if is_parenthesized { "" } else { &ident.name });
        self.named(value, Naming::Fixed(name))
    }

    fn unary(&mut self, whole: &'a Expr, op: UnaryOp, operand: &'a Expr) -> ValueId {
        if let Some(number) = whole.literal_number() {
            return self.number(number);
        }
        let (call, value) = match op {
            UnaryOp::Negate => (RuntimeCall::Negate, self.expr(operand)),
            UnaryOp::Plus => (RuntimeCall::ToNumber, self.expr(operand)),
            UnaryOp::Not => (RuntimeCall::Not, self.expr(operand)),
            UnaryOp::BitNot => (RuntimeCall::BitNot, self.expr(operand)),
            UnaryOp::TypeOf => (RuntimeCall::TypeOf, self.typeof_operand(operand)),
            UnaryOp::Void => {
                self.effect(operand);
                return self.undefined();
            }
            UnaryOp::Delete => return self.delete(operand),
        };
        self.at(whole.span);
        let overloaded = match self.names.mode_of(whole) {
            Mode::Standard => None,
            Mode::Checked => {
                self.check_unary(whole.span, op, value);
                None
            }
            Mode::Overloading => self.overloaded_unary(op, value),
        };
        overloaded.unwrap_or_else(|| self.call_runtime(call, &[value]))
    }

    pub(super) fn binary(&mut self, span: Span, op: BinaryOp, operands: [ValueId; 2]) -> ValueId {
        let call = match op {
            BinaryOp::Add => RuntimeCall::Add,
            BinaryOp::Sub => RuntimeCall::Sub,
            BinaryOp::Mul => RuntimeCall::Mul,
            BinaryOp::Div => RuntimeCall::Div,
            BinaryOp::Rem => RuntimeCall::Rem,
            BinaryOp::Pow => RuntimeCall::Pow,
            BinaryOp::BitAnd => RuntimeCall::BitAnd,
            BinaryOp::BitOr => RuntimeCall::BitOr,
            BinaryOp::BitXor => RuntimeCall::BitXor,
            BinaryOp::Shl => RuntimeCall::Shl,
            BinaryOp::Shr => RuntimeCall::Shr,
            BinaryOp::UShr => RuntimeCall::UnsignedShr,
            BinaryOp::Lt => RuntimeCall::Less,
            BinaryOp::Le => RuntimeCall::LessOrEqual,
            BinaryOp::Gt => RuntimeCall::Greater,
            BinaryOp::Ge => RuntimeCall::GreaterOrEqual,
            BinaryOp::StrictEq | BinaryOp::StrictNe => RuntimeCall::StrictEqual,
            BinaryOp::LooseEq | BinaryOp::LooseNe => RuntimeCall::LooseEqual,
            BinaryOp::ValueEq | BinaryOp::ValueNe => RuntimeCall::ValueEqual,
            BinaryOp::In => RuntimeCall::In,
            BinaryOp::InstanceOf => RuntimeCall::InstanceOf,
        };
        let result = self.call_runtime_at(span, call, &operands);
        let is_negated = matches!(op, BinaryOp::StrictNe | BinaryOp::LooseNe | BinaryOp::ValueNe);
        if is_negated { self.call_runtime(RuntimeCall::Not, &[result]) } else { result }
    }

    fn update(&mut self, whole: &Expr, op: UpdateOp, gives_new: bool, target: &'a Expr) -> ValueId {
        let place = self.place(target);
        let old = self.get(place);
        self.at(whole.span);
        let count = |this: &mut Self| {
            let old =
                if gives_new { old } else { this.call_runtime(RuntimeCall::ToNumeric, &[old]) };
            let call = if op == UpdateOp::Increment {
                RuntimeCall::Increment
            } else {
                RuntimeCall::Decrement
            };
            let new = this.call_runtime(call, &[old]);
            let stored = this.put(place, new);
            if gives_new { stored } else { old }
        };
        match self.names.mode_of(whole) {
            Mode::Standard => {}
            Mode::Checked => self.demand(whole.span, op.spelling(), checked::NUMBERS, &[old]),
            Mode::Overloading => return self.overloaded_update(op, old, count),
        }
        count(self)
    }

    fn compound(
        &mut self,
        whole: &Expr,
        op: AssignOp,
        target: &'a Expr,
        value: &'a Expr,
    ) -> ValueId {
        let place = self.place(target);
        let old = self.get(place);
        let new = match op {
            AssignOp::Binary(op) => {
                let operands = [old, self.expr(value)];
                self.binary_in_mode(whole, op, operands)
            }
            AssignOp::Logical(op) if self.names.mode_of(whole) == Mode::Standard => {
                return self.logical(op, old, |this| this.put_expr(place, value));
            }
            AssignOp::Logical(op) => self.logical_in_mode(whole, op, old, value),
        };
        self.put(place, new)
    }

    fn put_expr(&mut self, place: Place<'a>, value: &'a Expr) -> ValueId {
        let value = match place {
            Place::Variable(ident) => self.value_for(ident, value),
            _ => self.expr(value),
        };
        self.put(place, value)
    }

    pub(super) fn assignment(&mut self, target: &'a Pattern, value: &'a Expr) -> ValueId {
        match self.pattern_place(target) {
            Some(place) => self.put_expr(place, value),
            None => {
                let result = self.expr(value);
                self.destructure(target, result);
                result
            }
        }
    }
}
