//! Branches that join again, and the block parameters where they do.

use super::emitter::{Emitter, Failure, Odds};
use super::operand::Operand;
use crate::ir::{BlockId, Rep, Terminator, Type, ValueId};

fn union_type(operands: &[Operand]) -> Type {
    operands.iter().fold(Type::NEVER, |all, operand| all.union(operand.ty))
}

/// The form that holds all of them at the least cost.
pub fn merged_rep(operands: &[Operand]) -> Rep {
    let ty = union_type(operands);
    let has = |rep: Rep| operands.iter().any(|operand| operand.rep == rep);
    match () {
        () if ty.is_never() => Rep::Tagged,
        () if ty.is(Type::IMMEDIATE) => Rep::Immediate,
        () if ty.is(Type::BOOLEAN) => Rep::Bool,
        () if ty.is(Type::INTEGER) && has(Rep::Int) => Rep::Int,
        () if ty.is(Type::NUMBER) && has(Rep::Float) => Rep::Float,
        () => Rep::Tagged,
    }
}

impl Emitter<'_> {
    /// One operand for `operands`, which come to `join` from the blocks `from`. Those must end in
    /// a jump there. `proved` is the type that it had before any guard.
    pub fn merge(
        &mut self,
        join: BlockId,
        from: &[BlockId],
        operands: &[Operand],
        proved: Type,
    ) -> Operand {
        let (first, ty) = (operands[0], union_type(operands));
        if operands.iter().all(|operand| operand.value == first.value) {
            return Operand { ty, ..first };
        }
        let root = self.root(first.value);
        if operands.iter().all(|operand| self.root(operand.value) == root) {
            // A load that trusted a guard on another kind of value could move above it.
            let ty = if ty.is(Type::NUMBER) { ty } else { proved };
            return Operand { value: root, rep: self.graph.rep(root), ty, ..first };
        }
        let rep = merged_rep(operands);
        for (&block, &operand) in from.iter().zip(operands) {
            self.current = block;
            let value = self.on_one_path(|e| e.in_rep(operand, rep));
            self.pass(value);
        }
        Operand::new(self.param(join, rep), rep, ty)
    }

    /// Adds an argument to the jump that ends the current block.
    pub fn pass(&mut self, value: ValueId) {
        if let Terminator::Jump(edge) = &mut self.graph.blocks[self.current].terminator {
            edge.args.push(value);
        }
    }

    /// `if condition { then } else { otherwise }`, where `odds` are those of `otherwise`.
    pub fn choose(
        &mut self,
        condition: ValueId,
        odds: Odds,
        then: impl FnOnce(&mut Self) -> Operand,
        otherwise: impl FnOnce(&mut Self) -> Operand,
    ) -> Operand {
        let other = self.block(odds);
        self.leave_unless(condition, other);
        self.either(then, other, otherwise)
    }

    /// `if !condition { otherwise }`
    pub fn unless(&mut self, condition: ValueId, odds: Odds, otherwise: impl FnOnce(&mut Self)) {
        self.choose(condition, odds, Self::undefined, |e| {
            otherwise(e);
            e.undefined()
        });
    }

    /// Runs `attempt`, and `fallback` instead if one of its guards fails.
    pub fn or_else(
        &mut self,
        odds: Odds,
        attempt: impl FnOnce(&mut Self) -> Operand,
        fallback: impl FnOnce(&mut Self) -> Operand,
    ) -> Operand {
        let other = self.block(odds);
        self.either(|e| e.failing_to(other, attempt), other, fallback)
    }

    /// Runs `emit`, whose guards go to `fallback`.
    pub fn failing_to<T>(&mut self, fallback: BlockId, emit: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.failure.replace(Failure::Branch(fallback));
        let result = emit(self);
        self.failure = outer;
        result
    }

    /// Goes on with `first`, fills `other` by `second`, and gives whichever ran.
    fn either(
        &mut self,
        first: impl FnOnce(&mut Self) -> Operand,
        other: BlockId,
        second: impl FnOnce(&mut Self) -> Operand,
    ) -> Operand {
        let (join, had_effect) = (self.block(Odds::Even), self.has_effect);
        let (first_end, first) = self.side(join, first);
        let has_effect = std::mem::replace(&mut self.has_effect, had_effect);
        self.current = other;
        let (second_end, second) = self.side(join, second);
        self.has_effect |= has_effect;
        let merged = self.merge(join, &[first_end, second_end], &[first, second], Type::UNKNOWN);
        self.current = join;
        merged
    }

    fn side(
        &mut self,
        join: BlockId,
        emit: impl FnOnce(&mut Self) -> Operand,
    ) -> (BlockId, Operand) {
        let result = self.on_one_path(emit);
        self.jump(join, &[]);
        (self.current, result)
    }

    /// Runs `emit` on one of several paths. The new names that it gives hold on no other.
    pub(super) fn on_one_path<T>(&mut self, emit: impl FnOnce(&mut Self) -> T) -> T {
        let known = self.refinements.len();
        let result = emit(self);
        self.refinements.truncate(known);
        result
    }
}
