//! Loops.

use super::control::{Control, Source, Target};
use super::*;
use crate::syntax::ast::{For, ForEach, ForEachKind, ForInit, ForTarget, Pattern, Range, Stmt};

/// What a loop over values does with each of them.
pub(super) struct Turn<'a, Body> {
    pub labels: Vec<&'a str>,
    pub scope: ast::NodeId,
    pub target: &'a Pattern,
    pub body: Body,
}

impl<'a> Lowerer<'a> {
    /// Builds a loop's body, and goes on where `continue` leads.
    fn loop_body(&mut self, labels: Vec<&'a str>, done: BlockId, body: impl FnOnce(&mut Self)) {
        self.breaking_to(done, labels.clone(), |this| this.continuable(labels, body));
    }

    fn breaking_to(&mut self, block: BlockId, labels: Vec<&'a str>, body: impl FnOnce(&mut Self)) {
        self.within(Control::Break(Target { labels, block, is_default: true }), body);
    }

    fn continuable(&mut self, labels: Vec<&'a str>, body: impl FnOnce(&mut Self)) {
        let block = self.code.new_block();
        self.within(Control::Continue(Target { labels, block, is_default: true }), body);
        self.code.fall_into(block);
        self.check_limits();
    }

    /// Repeats `turn`, which is given the block after the loop.
    pub(super) fn repeat(&mut self, turn: impl FnOnce(&mut Self, BlockId)) {
        let (head, done) = (self.code.new_block(), self.code.new_block());
        self.code.fall_into(head);
        turn(self, done);
        self.code.jump(head);
        self.code.switch_to(done);
    }

    pub(super) fn while_loop(&mut self, labels: Vec<&'a str>, test: &'a Expr, body: &'a Stmt) {
        self.repeat(|this, done| {
            this.require(test, done);
            this.loop_body(labels, done, |this| this.stmt(body));
        });
    }

    pub(super) fn do_loop(&mut self, labels: Vec<&'a str>, body: &'a Stmt, test: &'a Expr) {
        self.repeat(|this, done| {
            this.loop_body(labels, done, |this| this.stmt(body));
            this.require(test, done);
        });
    }

    pub(super) fn for_loop(&mut self, labels: Vec<&'a str>, it: &'a For) {
        let scope = self.enter_node(it.id);
        match &it.init {
            Some(ForInit::Declare(declaration)) => self.declaration(declaration),
            Some(ForInit::Expr(expr)) => self.effect(expr),
            None => {}
        }
        self.renew_cells(scope);
        self.repeat(|this, done| {
            it.test.iter().for_each(|test| this.require(test, done));
            this.loop_body(labels, done, |this| this.stmt(&it.body));
            this.renew_cells(scope);
            it.update.iter().for_each(|update| this.effect(update));
        });
    }

    pub(super) fn for_each(&mut self, labels: Vec<&'a str>, it: &'a ForEach) {
        let target = match &it.target {
            ForTarget::Declare(_, declarator) => &declarator.target,
            ForTarget::Assign(target) => target,
        };
        let turn =
            Turn { labels, scope: it.id, target, body: |this: &mut Self| this.stmt(&it.body) };
        let open = match it.kind {
            ForEachKind::Members => return self.members_loop(&it.source, turn),
            ForEachKind::AwaitedValues => return self.awaiting_loop(&it.source, turn),
            ForEachKind::Keys if it.source.mode == ast::Mode::Overloading => {
                RuntimeCall::RangeOrKeysOpen
            }
            ForEachKind::Keys => RuntimeCall::KeysOpen,
            ForEachKind::Values => RuntimeCall::IterOpen,
        };
        self.enter_node(it.id);
        self.source_loop(open, &it.source, turn);
    }

    /// A `foreach` loop, or a comprehension's clause.
    pub(super) fn members_loop(
        &mut self,
        source: &'a Expr,
        turn: Turn<'a, impl FnOnce(&mut Self)>,
    ) {
        let ExprKind::Range(range) = &source.kind else {
            return self.source_loop(RuntimeCall::ForeachOpen, source, turn);
        };
        let Turn { labels, scope, target, body } = turn;
        let first = self.expr(&range.first);
        let second = range.second.as_ref().map(|second| self.expr(second));
        let last = |this: &mut Self| this.expr(&range.last);
        self.count(range, first, second, last, |this, value, done| {
            this.enter_node(scope);
            this.assign(target, value);
            this.loop_body(labels, done, body);
            // As in the `for` loop that this stands for, the body can move the variable.
            match target {
                Pattern::Ident(ident) => this.read(ident),
                _ => value,
            }
        });
    }

    /// Counts through a range. `turn` gets the number and the block after the loop, and gives the
    /// number to count on from.
    pub(super) fn count(
        &mut self,
        range: &'a Range,
        first: ValueId,
        second: Option<ValueId>,
        last: impl FnOnce(&mut Self) -> ValueId,
        turn: impl FnOnce(&mut Self, ValueId, BlockId) -> ValueId,
    ) {
        let span = range.first.span;
        self.at(span);
        let step = second.map(|second| self.call_runtime(RuntimeCall::Sub, &[second, first]));
        let rises = match (step, literal_direction(range)) {
            (None, _) => Ok(true),
            (Some(_), Some(rises)) => Ok(rises),
            (Some(step), None) => Err(self.direction_of(step)),
        };
        let counter = self.temporary(first);
        self.repeat(|this, done| {
            let value = this.code.load(counter);
            let bounds = [value, last(this)];
            this.at(span);
            let up = |this: &mut Self| this.call_runtime(RuntimeCall::LessOrEqual, &bounds);
            let down = |this: &mut Self| this.call_runtime(RuntimeCall::GreaterOrEqual, &bounds);
            let goes_on = match rises {
                Ok(true) => up(this),
                Ok(false) => down(this),
                Err(rises) => this.choose(rises, up, down),
            };
            this.continue_if(goes_on, done);
            let value = turn(this, value, done);
            this.at(span);
            let next = match step {
                Some(step) => this.call_runtime(RuntimeCall::Add, &[value, step]),
                None => this.call_runtime(RuntimeCall::Increment, &[value]),
            };
            this.code.store(counter, next);
        });
    }

    /// Whether a step is positive. A step of 0 throws.
    pub(super) fn direction_of(&mut self, step: ValueId) -> ValueId {
        let zero = self.number(0);
        let is_stuck = self.call_runtime(RuntimeCall::StrictEqual, &[step, zero]);
        let message = "the step of a range cannot be 0";
        self.when(is_stuck, |this| _ = this.throw_error("RangeError", message));
        self.call_runtime(RuntimeCall::Greater, &[step, zero])
    }

    fn source_loop(
        &mut self,
        open: RuntimeCall,
        expr: &'a Expr,
        turn: Turn<'a, impl FnOnce(&mut Self)>,
    ) {
        if let ExprKind::ModeOperation(ast::ModeOperation { op: ast::ModeOp::Range, operands }) =
            &expr.kind
        {
            let Turn { labels, scope, target, body } = turn;
            return self.range_loop(operands, |this, value, done| {
                this.loop_body(labels, done, |this| this.take_turn(scope, target, value, body))
            });
        }
        let collection = self.expr(expr);
        self.at(expr.span);
        self.collection_loop(open, collection, turn);
    }

    fn take_turn(
        &mut self,
        scope: ast::NodeId,
        target: &'a Pattern,
        value: ValueId,
        body: impl FnOnce(&mut Self),
    ) {
        self.enter_node(scope);
        self.assign(target, value);
        body(self);
    }

    pub(super) fn collection_loop(
        &mut self,
        open: RuntimeCall,
        collection: ValueId,
        Turn { labels, scope, target, body }: Turn<'a, impl FnOnce(&mut Self)>,
    ) {
        let source = self.call_runtime(open, &[collection]);
        self.iterate(source, |this, value, done| {
            let body = |this: &mut Self| this.take_turn(scope, target, value, body);
            if matches!(open, RuntimeCall::KeysOpen | RuntimeCall::RangeOrKeysOpen) {
                return this.loop_body(labels, done, body);
            }
            this.closing_body(Source::Plain(source), labels, done, body);
        });
    }

    fn awaiting_loop(&mut self, expr: &'a Expr, turn: Turn<'a, impl FnOnce(&mut Self)>) {
        let Turn { labels, scope, target, body } = turn;
        self.enter_node(scope);
        let iterable = self.expr(expr);
        self.at(expr.span);
        let open = self.open_async(iterable);
        self.repeat(|this, done| {
            let value = this.step_async(open, done);
            this.closing_body(Source::Awaited(open), labels, done, |this| {
                this.enter_node(scope);
                this.assign(target, value);
                body(this);
            });
        });
    }

    /// `break` passes through the closing of the source, and `continue` does not.
    fn closing_body(
        &mut self,
        source: Source,
        labels: Vec<&'a str>,
        done: BlockId,
        body: impl FnOnce(&mut Self),
    ) {
        self.breaking_to(done, labels.clone(), |this| {
            this.closing(source, true, |this| this.continuable(labels, body));
        });
    }

    /// Gives `turn` each item of an open source, and the block after the loop.
    pub(super) fn iterate(
        &mut self,
        source: ValueId,
        turn: impl FnOnce(&mut Self, ValueId, BlockId),
    ) {
        self.iterate_from(source, 0, turn);
    }

    pub(super) fn iterate_from(
        &mut self,
        source: ValueId,
        first: u32,
        turn: impl FnOnce(&mut Self, ValueId, BlockId),
    ) {
        let position = self.code.position;
        let first = self.number(first);
        let counter = self.temporary(first);
        self.repeat(|this, done| {
            let index = this.code.load(counter);
            let has_more = this.call_runtime(RuntimeCall::IterMore, &[source, index]);
            this.continue_if(has_more, done);
            let value = this.call_runtime(RuntimeCall::IterValue, &[source, index]);
            turn(this, value, done);
            this.code.position = position;
            let next = this.call_runtime(RuntimeCall::Increment, &[index]);
            this.code.store(counter, next);
        });
    }
}

/// Whether a range rises, if its first two members are different literals.
fn literal_direction(range: &Range) -> Option<bool> {
    let (first, second) = (range.first.literal_number()?, range.second.as_ref()?.literal_number()?);
    (first != second).then_some(first < second)
}
