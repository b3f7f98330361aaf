//! Lowering `"use overloading"`: the ordinary operator for numbers, and the runtime for the rest.

use ajs_abi::value::type_mask;

use super::calls::Arguments;
use super::*;
use crate::ir::MathFunction;
use crate::syntax::ast::{BinaryOp, Element, LogicalOp, UnaryOp, UpdateOp};

impl<'a> Lowerer<'a> {
    /// `ordinary` if every operand passes the test of `mask`, and else what `operator` means.
    fn unless_overloaded(
        &mut self,
        operator: &str,
        mask: u32,
        operands: &[ValueId],
        ordinary: impl FnOnce(&mut Self) -> ValueId,
    ) -> ValueId {
        let overloaded = self.code.new_block();
        for &operand in operands {
            let fits = self.has_type(operand, mask);
            self.continue_if(fits, overloaded);
        }
        self.merge(ordinary, overloaded, |this| {
            let operator = this.string(operator);
            this.call_runtime(RuntimeCall::ApplyOverloaded, &[&[operator], operands].concat())
        })
    }

    pub(super) fn overloaded_binary(
        &mut self,
        span: Span,
        op: BinaryOp,
        operands: [ValueId; 2],
    ) -> ValueId {
        self.at(span);
        self.unless_overloaded(op.spelling(), type_mask::NUMBER, &operands, |this| {
            let rounded = |operand| this.code.emit(Op::Math(MathFunction::Floor), &[operand]);
            let operands = if op == BinaryOp::Rem { operands.map(rounded) } else { operands };
            this.binary(span, op, operands)
        })
    }

    /// `None` for the operators that cannot be overloaded.
    pub(super) fn overloaded_unary(&mut self, op: UnaryOp, operand: ValueId) -> Option<ValueId> {
        let (operator, mask, call) = match op {
            UnaryOp::BitNot => ("~", type_mask::NUMBER, RuntimeCall::BitNot),
            UnaryOp::Not => ("!", (type_mask::HOLE - 1) & !type_mask::ANY_OBJECT, RuntimeCall::Not),
            _ => return None,
        };
        Some(self.unless_overloaded(operator, mask, &[operand], |this| {
            this.call_runtime(call, &[operand])
        }))
    }

    /// An object's `++` method changes the object, so nothing is stored.
    pub(super) fn overloaded_update(
        &mut self,
        op: UpdateOp,
        old: ValueId,
        ordinary: impl FnOnce(&mut Self) -> ValueId,
    ) -> ValueId {
        self.unless_overloaded(
            op.spelling(),
            type_mask::NUMBER | type_mask::BIGINT,
            &[old],
            ordinary,
        )
    }

    /// The method `name` of a value, or `undefined`; a primitive has none.
    fn method_of(&mut self, value: ValueId, name: &str) -> ValueId {
        let is_object = self.has_type(value, type_mask::ANY_OBJECT);
        self.choose(is_object, |this| this.get_named(value, name), Self::undefined)
    }

    /// The optimizer drops what this guards, if no object can have the property.
    fn may_be_a_property(&mut self, name: &str) -> ValueId {
        let name = self.string(name);
        self.call_runtime(RuntimeCall::MayBeAProperty, &[name])
    }

    /// Calls the method `name` with `args` if `object` has one, and else gives `ordinary`.
    fn by_method_or(
        &mut self,
        object: ValueId,
        name: &str,
        args: impl FnOnce(&mut Self) -> Arguments,
        ordinary: impl FnOnce(&mut Self) -> ValueId,
    ) -> ValueId {
        let may_exist = self.may_be_a_property(name);
        let method = self.choose(may_exist, |this| this.method_of(object, name), Self::undefined);
        let is_missing = self.has_type(method, type_mask::NULLISH);
        self.choose(is_missing, ordinary, |this| {
            let args = args(this);
            let fixed = [method, object, this.string(name)];
            this.invoke([RuntimeCall::Call, RuntimeCall::CallWithList], fixed, args)
        })
    }

    pub(super) fn overloaded_logical(
        &mut self,
        span: Span,
        op: LogicalOp,
        left: ValueId,
        right: &'a Expr,
    ) -> ValueId {
        let name = if op == LogicalOp::And { "&&" } else { "||" };
        self.at(span);
        let method = self.method_of(left, name);
        let (needs_right, decided) = (self.code.new_block(), self.code.new_block());
        self.jump_if(method, needs_right);
        match op {
            LogicalOp::And => self.code.branch(left, needs_right, decided),
            _ => self.code.branch(left, decided, needs_right),
        }
        self.code.switch_to(needs_right);
        let result_of = |this: &mut Self, value| match op {
            LogicalOp::And => this.call_runtime(RuntimeCall::ToBoolean, &[value]),
            _ => value,
        };
        let with_right = |this: &mut Self| {
            let value = this.expr(right);
            this.at(span);
            let call = |this: &mut Self| this.call_value(method, left, name, &[value]);
            this.choose(method, call, |this| result_of(this, value))
        };
        self.merge(with_right, decided, |this| result_of(this, left))
    }

    pub(super) fn overloaded_call(
        &mut self,
        [function, receiver, name]: [ValueId; 3],
        args: Arguments,
    ) -> ValueId {
        let ordinary = |this: &mut Self| {
            this.invoke(
                [RuntimeCall::Call, RuntimeCall::CallWithList],
                [function, receiver, name],
                args.clone(),
            )
        };
        let name = "callOperator";
        let may_exist = self.may_be_a_property(name);
        let overloaded = |this: &mut Self| {
            let is_function = this.has_type(function, type_mask::FUNCTION);
            this.choose(is_function, ordinary, |this| {
                this.by_method_or(function, name, |_| args.clone(), ordinary)
            })
        };
        self.choose(may_exist, overloaded, ordinary)
    }

    /// `object[key]`
    pub(super) fn overloaded_element(
        &mut self,
        object: ValueId,
        key: ValueId,
        ordinary: impl FnOnce(&mut Self) -> ValueId,
    ) -> ValueId {
        self.by_method_or(object, "readOperator", |_| Arguments::Each(vec![key]), ordinary)
    }

    /// `object[a, ...b]`. Without a `readOperator`, there must be one argument.
    pub(super) fn overloaded_read(
        &mut self,
        span: Span,
        object: &'a Expr,
        args: &'a [Element],
    ) -> ValueId {
        let object = self.expr(object);
        let list = self.list(args.iter().map(Some));
        self.at(span);
        self.by_method_or(
            object,
            "readOperator",
            |_| Arguments::List(list),
            |this| {
                let counts = [this.get_named(list, "length"), this.number(1)];
                let is_single = this.call_runtime(RuntimeCall::StrictEqual, &counts);
                let read = |this: &mut Self| {
                    let first = this.number(0);
                    let key = this.call_runtime(RuntimeCall::GetElement, &[list, first]);
                    this.call_runtime(RuntimeCall::GetElement, &[object, key])
                };
                let message = "[…] takes one key, unless the object has a readOperator method";
                this.choose(is_single, read, |this| this.throw_error("TypeError", message))
            },
        )
    }

    pub(super) fn copy(&mut self, value: ValueId) -> ValueId {
        let is_object = self.has_type(value, type_mask::ANY_OBJECT);
        self.choose(
            is_object,
            |this| this.call_runtime(RuntimeCall::CopyValue, &[value]),
            |_| value,
        )
    }

    /// A loop over a range that is written in its head, which is never built.
    pub(super) fn range_loop(
        &mut self,
        bounds: &'a [Element],
        turn: impl FnOnce(&mut Self, ValueId, BlockId),
    ) {
        let mut values = Vec::new();
        for Element { value: bound, .. } in bounds {
            let value = self.expr(bound);
            self.demand(bound.span, "..", checked::NUMBERS, &[value]);
            values.push(value);
        }
        let (start, stop) = (values[0], values[1]);
        let step = values.get(2).copied().unwrap_or_else(|| self.number(1));
        let (position, rises) = (self.code.position, self.direction_of(step));
        let zero = self.number(0);
        let counter = self.temporary(if bounds.len() == 2 { start } else { zero });
        self.repeat(|this, done| {
            let count = this.code.load(counter);
            let mut value = count;
            if bounds.len() > 2 {
                let offset = this.call_runtime(RuntimeCall::Mul, &[count, step]);
                value = this.call_runtime(RuntimeCall::Add, &[start, offset]);
            }
            let up = |this: &mut Self| this.call_runtime(RuntimeCall::Less, &[value, stop]);
            let goes_on = match bounds.len() {
                2 => up(this),
                _ => this.choose(rises, up, |this| {
                    this.call_runtime(RuntimeCall::Greater, &[value, stop])
                }),
            };
            this.continue_if(goes_on, done);
            turn(this, value, done);
            this.code.position = position;
            let next = this.call_runtime(RuntimeCall::Increment, &[count]);
            this.code.store(counter, next);
        });
    }

    /// `...object`
    pub(super) fn unpack(&mut self, id: ast::NodeId, object: &'a Expr) {
        let object = self.expr(object);
        for &variable in self.names.unpacked(id) {
            let key = self.string(&self.names.variables[variable].name);
            let value = self.call_runtime(RuntimeCall::GetElement, &[object, key]);
            self.initialize(variable, value);
        }
    }

    /// `delete name` leaves the variable as it was before its declaration.
    pub(super) fn delete_variable(&mut self, ident: &Ident) -> ValueId {
        let Some(binding) = self.names.binding(ident) else {
            return self.delete_global(ident);
        };
        let hole = self.hole();
        self.store(binding.variable, hole);
        self.boolean(true)
    }
}
