//! Sends each operator to the table of its mode.

use super::*;
use crate::syntax::ast::{BinaryOp, Element, LogicalOp, Mode, ModeOp, ModeOperation};

impl<'a> Lowerer<'a> {
    /// The operator of `whole`, which is a binary expression or a compound assignment.
    pub(super) fn binary_in_mode(
        &mut self,
        whole: &Expr,
        op: BinaryOp,
        operands: [ValueId; 2],
    ) -> ValueId {
        match self.names.mode_of(whole) {
            Mode::Standard => self.binary(whole.span, op, operands),
            Mode::Checked => self.checked_binary(whole.span, op, operands),
            Mode::Overloading => self.overloaded_binary(whole.span, op, operands),
        }
    }

    pub(super) fn logical_in_mode(
        &mut self,
        whole: &Expr,
        op: LogicalOp,
        left: ValueId,
        right: &'a Expr,
    ) -> ValueId {
        match self.names.mode_of(whole) {
            Mode::Standard => self.logical(op, left, |this| this.expr(right)),
            Mode::Checked => self.checked_logical(whole.span, op, left, right),
            Mode::Overloading => self.overloaded_logical(whole.span, op, left, right),
        }
    }

    pub(super) fn mode_operation(
        &mut self,
        span: Span,
        ModeOperation { op, operands }: &'a ModeOperation,
    ) -> ValueId {
        if let (ModeOp::Read, [object, args @ ..]) = (op, &operands[..]) {
            return self.overloaded_read(span, &object.value, args);
        }
        let values: Vec<_> =
            operands.iter().map(|Element { value, .. }| self.expr(value)).collect();
        self.at(span);
        let call = match op {
            ModeOp::JoinText => return self.join_text(span, &values),
            ModeOp::Copy | ModeOp::Read => {
                let is_primitive =
                    self.names.static_type(&operands[0].value).is_some_and(|it| !it.is_object());
                return if is_primitive { values[0] } else { self.copy(values[0]) };
            }
            ModeOp::JoinLists => RuntimeCall::JoinLists,
            ModeOp::Merge => RuntimeCall::MergeObjects,
            ModeOp::Has => RuntimeCall::HasKeyOrMember,
            ModeOp::SameValue => RuntimeCall::SameValue,
            ModeOp::InstanceOf => RuntimeCall::BoxedInstanceOf,
            ModeOp::Range => {
                self.demand(span, "..", checked::NUMBERS, &values);
                RuntimeCall::NewRange
            }
        };
        self.call_runtime(call, &values)
    }
}
