//! Set literals, ranges, comprehensions and set operators.

use ajs_abi::{BaseType, TypeCode};

use super::literals::MAX_OPERANDS;
use super::loops::Turn;
use super::*;
use crate::syntax::ast::{Clause, Collection, Comprehension, Element, Range, SetOp, SetRelation};

impl<'a> Lowerer<'a> {
    pub(super) fn set(&mut self, span: Span, members: &'a [Element]) -> ValueId {
        let plain = members.iter().take(MAX_OPERANDS).take_while(|member| !member.spread);
        let first: Vec<_> = plain.map(|member| self.expr(&member.value)).collect();
        let set = self.call_runtime_at(span, RuntimeCall::SetLiteral, &first);
        for member in &members[first.len()..] {
            let value = self.expr(&member.value);
            self.at(member.value.span);
            if member.spread {
                let source = self.call_runtime(RuntimeCall::IterOpen, &[value]);
                self.require_end(source);
                self.iterate(source, |this, item, _| {
                    this.call_runtime(RuntimeCall::SetAdd, &[set, item]);
                    this.check_limits();
                });
            } else {
                self.call_runtime(RuntimeCall::SetAdd, &[set, value]);
            }
        }
        set
    }

    pub(super) fn empty_set(&mut self, span: Span, member: Option<&Type>) -> ValueId {
        self.at(span);
        let code = member.and_then(resolve::type_code).and_then(|code| code.inside(BaseType::Set));
        let (Some(member), Some(code)) = (member, code) else {
            return self.call_runtime(RuntimeCall::SetLiteral, &[]);
        };
        let [_, class] = self.type_operands(member);
        let code = self.number(code.bits() as f64);
        self.call_runtime(RuntimeCall::DefaultValue, &[code, class])
    }

    pub(super) fn range(&mut self, span: Span, range: &'a Range) -> ValueId {
        let first = self.expr(&range.first);
        let second = range.second.as_ref().map(|second| self.expr(second));
        let last = self.expr(&range.last);
        self.at(span);
        if range.collection == Collection::Set {
            let second = second.unwrap_or_else(|| self.undefined());
            return self.call_runtime(RuntimeCall::SetRange, &[first, second, last]);
        }
        let (first, last) = (self.range_bound(first), self.range_bound(last));
        let second = second.map(|second| self.range_bound(second));
        let bounds = [first, second.unwrap_or_else(|| self.undefined()), last];
        self.call_runtime(RuntimeCall::CheckListRange, &bounds);
        let list = self.call_runtime(RuntimeCall::ListLiteral, &[]);
        let append = |this: &mut Self, number, _| {
            this.call_runtime(RuntimeCall::ListAppend, &[list, number]);
            this.check_limits();
            number
        };
        self.count(range, first, second, |_| last, append);
        list
    }

    fn range_bound(&mut self, value: ValueId) -> ValueId {
        let code = self.number(TypeCode::plain(BaseType::Number).bits() as f64);
        let args = [value, code, self.undefined(), self.string("the bound of a range")];
        self.call_runtime(RuntimeCall::CheckType, &args)
    }

    pub(super) fn comprehension(&mut self, span: Span, it: &'a Comprehension) -> ValueId {
        let (make, add) = match it.collection {
            Collection::Set if self.names.lazy_sets.are_possible => {
                return self.set_comprehension(span, it);
            }
            Collection::Set => (RuntimeCall::SetLiteral, RuntimeCall::SetAdd),
            Collection::List => (RuntimeCall::ListLiteral, RuntimeCall::ListAppend),
        };
        let result = self.call_runtime_at(span, make, &[]);
        self.clauses(&it.clauses, &mut |this| {
            let member = this.expr(&it.element);
            this.call_runtime_at(it.element.span, add, &[result, member]);
        });
        result
    }

    fn clauses(&mut self, clauses: &'a [Clause], innermost: &mut dyn FnMut(&mut Self)) {
        match clauses.split_first() {
            None => innermost(self),
            Some((Clause::If(test), rest)) => {
                let skip = self.code.new_block();
                self.require(test, skip);
                self.clauses(rest, innermost);
                self.code.fall_into(skip);
            }
            Some((Clause::For { id, pattern, source }, rest)) => {
                let body = |this: &mut Self| this.clauses(rest, innermost);
                let turn = Turn { labels: Vec::new(), scope: *id, target: pattern, body };
                if !self.names.lazy_sets.are_possible || matches!(source.kind, ExprKind::Range(_)) {
                    return self.members_loop(source, turn);
                }
                let collection = self.expr(source);
                self.at(source.span);
                let is_lazy = self.call_runtime(RuntimeCall::IsLazySet, &[collection]);
                let message = "A list cannot be made from a lazy set; write the comprehension in braces, and take(n) its first members";
                self.when(is_lazy, |this| _ = this.throw_error("TypeError", message));
                self.collection_loop(RuntimeCall::ForeachOpen, collection, turn);
            }
        }
    }

    pub(super) fn set_operation(
        &mut self,
        span: Span,
        op: SetOp,
        left: &'a Expr,
        right: &'a Expr,
    ) -> ValueId {
        let call = match op {
            SetOp::Union => RuntimeCall::Union,
            SetOp::Inter => RuntimeCall::Inter,
            SetOp::Minus => RuntimeCall::Minus,
            SetOp::SymDiff => RuntimeCall::SymDiff,
            SetOp::Cross => RuntimeCall::Cross,
        };
        let operands = [self.expr(left), self.expr(right)];
        self.call_runtime_at(span, call, &operands)
    }

    pub(super) fn set_assign(
        &mut self,
        span: Span,
        op: SetOp,
        target: &'a Expr,
        value: &'a Expr,
    ) -> ValueId {
        let call = match op {
            SetOp::Union => RuntimeCall::UnionInPlace,
            SetOp::Inter => RuntimeCall::InterInPlace,
            SetOp::Minus => RuntimeCall::MinusInPlace,
            SetOp::SymDiff | SetOp::Cross => unreachable!("the parser makes no such assignment"),
        };
        let operands = [self.expr(target), self.expr(value)];
        self.call_runtime_at(span, call, &operands)
    }

    pub(super) fn set_test(
        &mut self,
        span: Span,
        relation: SetRelation,
        negated: bool,
        [left, right]: [ValueId; 2],
    ) -> ValueId {
        self.at(span);
        let holds = match relation {
            SetRelation::Contains => self.call_runtime(RuntimeCall::Contains, &[left, right]),
            SetRelation::BelongsTo => self.call_runtime(RuntimeCall::Contains, &[right, left]),
            SetRelation::SubsetOf => self.call_runtime(RuntimeCall::SubsetOf, &[left, right]),
            SetRelation::HasKey => self.call_runtime(RuntimeCall::HasKey, &[left, right]),
        };
        if negated { self.call_runtime(RuntimeCall::Not, &[holds]) } else { holds }
    }
}
