//! Sets in a program that can make a lazy one.
//!
//! Only the run shows whether a clause's source is lazy. So such a clause is lowered twice: as the
//! usual loop, and as a closure of all that follows it, which the runtime calls for a member.

use super::functions::Header;
use super::loops::Turn;
use super::*;
use crate::resolve::Storage;
use crate::syntax::ast::{Clause, Comprehension, Pattern, TypeKind};

/// A comprehension that is being collected.
#[derive(Clone, Copy)]
struct Collected<'a> {
    head: &'a Expr,
    finite: ValueId,
    /// See [`RuntimeCall::Comprehend`].
    parts: LocalId,
}

/// A `For` clause, and the clauses after it.
#[derive(Clone, Copy)]
pub(super) struct Generator<'a> {
    pub scope: ast::NodeId,
    pub pattern: &'a Pattern,
    pub later: &'a [Clause],
}

/// What a closure takes that the resolver has not listed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Taken {
    Variable(VarId),
    /// Its value when the lazy set was made.
    Global(ir::GlobalId),
}

/// What a function has to do with a clause's closure.
#[derive(Default)]
pub(super) struct Enclosure {
    /// The clause's scope, if it is such a closure itself.
    scope: Option<ScopeId>,
    /// Whether it is one, or lies within one.
    pub is_lazy: bool,
    pub taken: Vec<Taken>,
}

impl<'a> Lowerer<'a> {
    /// `N` or `Z`, for a name that no scope declares.
    pub(super) fn infinite_set(&mut self, name: &str) -> Option<ValueId> {
        let call = if name == "N" { RuntimeCall::Naturals } else { RuntimeCall::Integers };
        self.names.is_infinite_set(name, self.file.dialect).then(|| self.call_runtime(call, &[]))
    }

    pub(super) fn endless_range(
        &mut self,
        span: Span,
        first: &'a Expr,
        second: Option<&'a Expr>,
    ) -> ValueId {
        let first = self.expr(first);
        let second = match second {
            Some(second) => self.expr(second),
            None => self.undefined(),
        };
        self.call_runtime_at(span, RuntimeCall::EndlessRange, &[first, second])
    }

    /// Belongs before a loop that collects all of an open source.
    pub(super) fn require_end(&mut self, source: ValueId) {
        if self.names.lazy_sets.are_possible {
            self.call_runtime(RuntimeCall::RequireEnd, &[source]);
        }
    }

    /// Checks a value against a declared type. `args` are those of [`RuntimeCall::CheckType`].
    pub(super) fn check_type(
        &mut self,
        how: RuntimeCall,
        ty: &Type,
        args: [ValueId; 4],
    ) -> ValueId {
        if !(self.names.lazy_sets.are_possible && matches!(ty.kind, TypeKind::Set(_))) {
            return self.call_runtime(how, &args);
        }
        let is_lazy = self.call_runtime(RuntimeCall::IsLazySet, &args[..1]);
        let lazy = |this: &mut Self| this.call_runtime(RuntimeCall::TypeLazySet, &args[..3]);
        self.choose(is_lazy, lazy, |this| this.call_runtime(how, &args))
    }

    pub(super) fn set_comprehension(&mut self, span: Span, it: &'a Comprehension) -> ValueId {
        self.at(span);
        self.collect_set(&it.clauses, &it.element)
    }

    fn collect_set(&mut self, clauses: &'a [Clause], head: &'a Expr) -> ValueId {
        let (finite, nothing) = (self.call_runtime(RuntimeCall::SetLiteral, &[]), self.undefined());
        let parts = self.temporary(nothing);
        self.collect(clauses, Collected { head, finite, parts });
        let parts = self.code.load(parts);
        let is_finite = self.has_type(parts, ajs_abi::value::type_mask::UNDEFINED);
        self.choose(
            is_finite,
            |_| finite,
            |this| this.call_runtime(RuntimeCall::JoinParts, &[finite, parts]),
        )
    }

    fn collect(&mut self, clauses: &'a [Clause], set: Collected<'a>) {
        match clauses.split_first() {
            None => {
                let member = self.expr(set.head);
                self.call_runtime_at(set.head.span, RuntimeCall::SetAdd, &[set.finite, member]);
            }
            Some((Clause::If(test), later)) => {
                let skip = self.code.new_block();
                self.require(test, skip);
                self.collect(later, set);
                self.code.fall_into(skip);
            }
            Some((Clause::For { id, pattern, source }, later)) => {
                self.collect_from(source, Generator { scope: *id, pattern, later }, set);
            }
        }
    }

    fn collect_from(&mut self, source: &'a Expr, generator: Generator<'a>, set: Collected<'a>) {
        let body = |this: &mut Self| {
            if this.frame.enclosure.is_lazy {
                this.call_runtime(RuntimeCall::CountCandidate, &[]);
            }
            this.collect(generator.later, set);
        };
        let turn =
            Turn { labels: Vec::new(), scope: generator.scope, target: generator.pattern, body };
        if is_surely_finite(source) {
            return self.members_loop(source, turn);
        }
        let collection = self.expr(source);
        self.at(source.span);
        // Two copies of each inner clause too would double the code at every level.
        if self.frame.enclosure.is_lazy {
            return self.comprehend(source.span, collection, generator, set);
        }
        let (lazy, done) = (self.code.new_block(), self.code.new_block());
        let is_lazy = self.call_runtime(RuntimeCall::IsLazySet, &[collection]);
        self.jump_if(is_lazy, lazy);
        let suspensions = self.frame.suspensions.len();
        self.collection_loop(RuntimeCall::ForeachOpen, collection, turn);
        self.code.jump(done);
        self.code.switch_to(lazy);
        self.at(source.span);
        if self.frame.suspensions.len() == suspensions {
            self.comprehend(source.span, collection, generator, set);
        } else {
            self.throw_error("TypeError", "A comprehension over a lazy set cannot yield or await");
        }
        self.code.fall_into(done);
    }

    fn comprehend(
        &mut self,
        span: Span,
        source: ValueId,
        generator: Generator<'a>,
        set: Collected<'a>,
    ) {
        let tests = generator.later.iter().take_while(|it| matches!(it, Clause::If(_))).count();
        let (tests, inner) = generator.later.split_at(tests);
        let function = self.clause_closure(span, generator.scope, |this| {
            this.enter_node(generator.scope);
            this.assign(generator.pattern, this.code.param(0));
            let failed = this.code.new_block();
            for clause in tests {
                let Clause::If(test) = clause else { continue };
                this.require(test, failed);
            }
            let result = match inner {
                [] => this.expr(set.head),
                _ => this.collect_set(inner, set.head),
            };
            this.code.ret(result);
            this.code.switch_to(failed);
            this.code.ret(this.code.callee());
        });
        let (head, constants) = self.describe_head(set.head, generator);
        let (parts, is_last) = (self.code.load(set.parts), self.boolean(inner.is_empty()));
        let operands = [set.finite, parts, source, function, is_last, head];
        let parts = self.call_runtime_at(
            span,
            RuntimeCall::Comprehend,
            &[&operands[..], &constants].concat(),
        );
        self.code.store(set.parts, parts);
    }

    /// The resolver has taken its code for a part of the present function.
    fn clause_closure(
        &mut self,
        span: Span,
        scope: ast::NodeId,
        body: impl FnOnce(&mut Self),
    ) -> ValueId {
        let header =
            Header { params: 1, ..Header::helper(self.frame.source, self.frame.name, span) };
        let (id, scope) = (self.reserve(), Some(self.names.scope_of(scope)));
        let taken = self.build(id, header, |this| {
            this.frame.enclosure = Enclosure { scope, is_lazy: true, taken: Vec::new() };
            this.code.function.capture_count = 0;
            body(this);
        });
        let captures: Vec<_> = taken.into_iter().map(|taken| self.hand_over(taken)).collect();
        self.at(span);
        self.code.emit(Op::Closure(id), &captures)
    }

    /// What a closure gets for something that it has taken.
    pub(super) fn hand_over(&mut self, taken: Taken) -> ValueId {
        match taken {
            Taken::Global(global) => self.load_changing_global(global),
            Taken::Variable(id)
                if self.names.variables[id].storage == Storage::Cell
                    && self.is_kept_as_it_was(id) =>
            {
                let (value, cell) = (self.load(id), self.cell(id));
                self.code.emit(Op::NewCell(cell), &[value])
            }
            Taken::Variable(id) => self.capturable(id),
        }
    }

    /// Whether a lazy set has a copy of the variable, so that its members stay the same.
    pub(super) fn is_kept_as_it_was(&self, id: VarId) -> bool {
        self.names.is_reassigned(id) && !self.names.lazy_sets.shared.contains(&id)
    }

    /// In a clause's closure, the value or the cell of a variable from outside.
    pub(super) fn taken_variable(&mut self, id: VarId) -> Option<ValueId> {
        self.frame.enclosure.scope.filter(|&scope| !self.names.is_within(id, scope))?;
        Some(self.take(Taken::Variable(id)))
    }

    /// For a global that the program assigns to, but not in a comprehension.
    pub(super) fn load_changing_global(&mut self, global: ir::GlobalId) -> ValueId {
        match self.frame.enclosure.is_lazy {
            true => self.take(Taken::Global(global)),
            false => self.code.emit(Op::LoadGlobal(global), &[]),
        }
    }

    fn take(&mut self, wanted: Taken) -> ValueId {
        let (taken, count) =
            (&mut self.frame.enclosure.taken, &mut self.code.function.capture_count);
        let first = *count - taken.len() as u32;
        let place = taken.iter().position(|&it| it == wanted).unwrap_or_else(|| {
            taken.push(wanted);
            *count += 1;
            taken.len() - 1
        });
        self.code.emit(Op::Capture(self.frame.id, first + place as u32), &[self.code.callee()])
    }
}

fn is_surely_finite(source: &Expr) -> bool {
    use ExprKind::*;
    match &source.kind {
        ModeOperation(operation) => operation.op == ast::ModeOp::Range,
        other => {
            matches!(other, Range(_) | Set(_) | Array(_) | String(_) | Template(_) | EmptySet(_))
        }
    }
}
