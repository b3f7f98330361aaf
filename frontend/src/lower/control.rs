//! Leaving statements: `break`, `continue`, `return`, and the `try` blocks and loops on the way.

use ajs_abi::value::type_mask;

use super::*;
use crate::syntax::ast::{Block, Catch};

pub(super) enum Control<'a> {
    Break(Target<'a>),
    Continue(Target<'a>),
    /// Where each block of a graph starts.
    Graph(Vec<BlockId>),
    /// A loop whose source must be closed, under the handler from outside the loop.
    Iteration {
        source: Source,
        outer_handler: Option<BlockId>,
    },
    Finally(Finally<'a>),
}

/// An open iteration.
#[derive(Clone, Copy)]
pub(super) enum Source {
    Plain(ValueId),
    Awaited(super::asynchronous::AsyncIterator),
}

pub(super) struct Target<'a> {
    pub labels: Vec<&'a str>,
    pub block: BlockId,
    /// Whether a jump without a label means it.
    pub is_default: bool,
}

/// A `finally` block is built once. Whoever enters it says in `route` where to go afterwards:
/// 0 is the next statement, and `n` is `exits[n - 1]`.
pub(super) struct Finally<'a> {
    start: BlockId,
    route: LocalId,
    /// What is being returned or thrown.
    value: LocalId,
    exits: Vec<Exit<'a>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Exit<'a> {
    Break(Option<&'a str>),
    Continue(Option<&'a str>),
    Goto(usize),
    Return,
    Throw,
}

/// What a `return` does once it has left every statement.
#[derive(Clone, Copy)]
pub(super) enum OnReturn {
    Leave,
    /// Prints the value and ends the program.
    Print,
    /// Ends the file's top level.
    JumpTo(BlockId),
    FinishGenerator,
    /// Gives `this`, unless the value is an object.
    FinishDerived,
}

impl Target<'_> {
    fn block_for(&self, label: Option<&str>) -> Option<BlockId> {
        label.map_or(self.is_default, |label| self.labels.contains(&label)).then_some(self.block)
    }
}

impl<'a> Finally<'a> {
    fn route_of(&mut self, exit: Exit<'a>) -> u32 {
        let known = self.exits.iter().position(|&other| other == exit);
        1 + known.unwrap_or_else(|| {
            self.exits.push(exit);
            self.exits.len() - 1
        }) as u32
    }
}

impl<'a> Lowerer<'a> {
    pub(super) fn within(
        &mut self,
        control: Control<'a>,
        body: impl FnOnce(&mut Self),
    ) -> Control<'a> {
        self.frame.controls.push(control);
        body(self);
        self.frame.controls.pop().expect("what `body` pushes, it pops")
    }

    /// Jumps or returns, closing iterators on the way, as far as the next `finally` block.
    pub(super) fn leave(&mut self, exit: Exit<'a>, value: Option<ValueId>) {
        let mut handler = None;
        let mut destination = None;
        for index in (0..self.frame.controls.len()).rev() {
            match (&mut self.frame.controls[index], exit) {
                (Control::Break(target), Exit::Break(label))
                | (Control::Continue(target), Exit::Continue(label)) => {
                    destination = target.block_for(label);
                }
                (Control::Graph(starts), Exit::Goto(index)) => destination = Some(starts[index]),
                (Control::Break(_) | Control::Continue(_) | Control::Graph(_), _) => {}
                (&mut Control::Iteration { source, outer_handler }, _) => {
                    handler = handler.or(Some(self.code.set_handler(outer_handler)));
                    self.close_iterator(source, false);
                }
                (Control::Finally(finally), _) => {
                    let number = finally.route_of(exit);
                    let Finally { start, route, value: kept, .. } = *finally;
                    let number = self.number(number);
                    self.code.store(route, number);
                    value.into_iter().for_each(|value| self.code.store(kept, value));
                    destination = Some(start);
                }
            }
            if destination.is_some() {
                break;
            }
        }
        match destination {
            Some(block) => self.code.jump(block),
            None => self.finish(value),
        }
        if let Some(handler) = handler {
            self.code.set_handler(handler);
        }
    }

    /// Returns from outside every statement. `None` is a `return` without a value.
    pub(super) fn finish(&mut self, value: Option<ValueId>) {
        let result = value.unwrap_or_else(|| self.undefined());
        match self.frame.on_return {
            OnReturn::Leave => self.code.ret(result),
            OnReturn::JumpTo(block) => self.code.jump(block),
            OnReturn::FinishGenerator => {
                self.call_runtime(RuntimeCall::FinishGenerator, &[self.code.this()]);
                self.code.ret(result);
            }
            OnReturn::Print => {
                let handler = self.code.set_handler(None);
                value
                    .into_iter()
                    .for_each(|value| _ = self.call_runtime(RuntimeCall::PrintResult, &[value]));
                let nothing = self.undefined();
                self.code.ret(nothing);
                self.code.set_handler(handler);
            }
            OnReturn::FinishDerived => {
                let handler = self.code.set_handler(None);
                value.into_iter().for_each(|value| self.return_unless_undefined(value));
                let this = self.this_value();
                self.code.ret(this);
                self.code.set_handler(handler);
            }
        }
    }

    fn return_unless_undefined(&mut self, value: ValueId) {
        let is_object = self.has_type(value, type_mask::ANY_OBJECT);
        self.when(is_object, |this| this.code.ret(value));
        let is_undefined = self.has_type(value, type_mask::UNDEFINED);
        let is_other = self.call_runtime(RuntimeCall::Not, &[is_undefined]);
        let message = "a derived constructor may only return an object or undefined";
        self.when(is_other, |this| _ = this.throw_error("TypeError", message));
    }

    pub(super) fn close_iterator(&mut self, source: Source, unwinding: bool) {
        match source {
            Source::Plain(source) => {
                let unwinding = self.boolean(unwinding);
                self.call_runtime(RuntimeCall::IterClose, &[source, unwinding]);
            }
            Source::Awaited(open) => self.close_async(open, unwinding),
        }
    }

    /// Builds `body` so that a jump out of it closes `source`, and so does an exception if it
    /// `may_throw`.
    pub(super) fn closing(
        &mut self,
        source: Source,
        may_throw: bool,
        body: impl FnOnce(&mut Self),
    ) {
        let guarded = |this: &mut Self, outer_handler| {
            this.within(Control::Iteration { source, outer_handler }, body);
        };
        if !may_throw {
            return guarded(self, self.code.handler());
        }
        let position = self.code.position;
        self.catching(guarded, |this, error| {
            this.code.position = position;
            this.close_iterator(source, true);
            this.code.throw(error);
        });
    }

    /// `body` is told the handler from outside it, and `handle` gets the exception.
    pub(super) fn catching(
        &mut self,
        body: impl FnOnce(&mut Self, Option<BlockId>),
        handle: impl FnOnce(&mut Self, ValueId),
    ) {
        let (handler, done) = (self.code.new_block(), self.code.new_block());
        let outer = self.code.set_handler(Some(handler));
        body(self, outer);
        self.code.set_handler(outer);
        self.code.jump(done);
        self.code.switch_to(handler);
        let error = self.call_runtime(RuntimeCall::Catch, &[]);
        handle(self, error);
        self.code.fall_into(done);
    }

    pub(super) fn try_statement(
        &mut self,
        body: &'a Block,
        catch: Option<&'a Catch>,
        finally: Option<&'a Block>,
    ) {
        match (catch, finally) {
            (_, Some(finally)) => {
                self.try_finally(|this| this.try_statement(body, catch, None), finally);
            }
            (None, None) => self.block(body),
            (Some(catch), None) => self.catching(
                |this, _| this.block(body),
                |this, error| {
                    this.call_runtime(RuntimeCall::Handled, &[]);
                    this.enter_node(catch.id);
                    catch.param.iter().for_each(|param| this.assign(param, error));
                    this.block(&catch.body);
                },
            ),
        }
    }

    fn try_finally(&mut self, body: impl FnOnce(&mut Self), block: &'a Block) {
        let start = self.code.new_block();
        let (route, value) = (self.code.new_local(), self.code.new_local());
        let mut finally = Finally { start, route, value, exits: Vec::new() };
        let throwing = finally.route_of(Exit::Throw);
        let set_route = |this: &mut Self, number: u32| {
            let number = this.number(number);
            this.code.store(route, number);
        };
        let Control::Finally(finally) = self.within(Control::Finally(finally), |this| {
            this.catching(
                |this, _| {
                    body(this);
                    set_route(this, 0);
                },
                |this, error| {
                    this.code.store(value, error);
                    set_route(this, throwing);
                },
            );
        }) else {
            return;
        };
        self.code.fall_into(start);
        self.block(block);
        for (number, exit) in (1..).zip(finally.exits) {
            let args = [self.code.load(route), self.number(number)];
            let is_taken = self.call_runtime(RuntimeCall::StrictEqual, &args);
            self.when(is_taken, |this| match exit {
                Exit::Break(_) | Exit::Continue(_) | Exit::Goto(_) => this.leave(exit, None),
                Exit::Return | Exit::Throw => {
                    let value = this.code.load(value);
                    if exit == Exit::Throw {
                        this.code.throw(value)
                    } else {
                        this.leave(exit, Some(value))
                    }
                }
            });
        }
    }
}
