//! Functions that run in steps: generators, and `async` functions of both kinds.
//!
//! Such a function binds its parameters, then wraps a closure of its body for the runtime to call
//! once per step, as [`RuntimeCall::NewGenerator`] and [`RuntimeCall::StartAsync`] describe. A `yield`
//! or an `await` saves its number and returns.

use ajs_abi::generator::Resumption;

use super::control::{Exit, OnReturn};
use super::functions::Header;
use super::spill::Suspension;
use super::*;

/// The frame slot that holds the number of the last suspension, or 0 at the start.
const STATE_SLOT: u32 = 0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Coroutine {
    Generator,
    Async,
    AsyncGenerator,
}

/// What a step starts with.
#[derive(Clone, Copy)]
pub(super) struct Resumed {
    /// A [`Resumption`].
    pub how: ValueId,
    pub sent: ValueId,
}

impl<'a> Lowerer<'a> {
    pub(super) fn start_coroutine(&mut self, function: &'a ast::Function, resume: FunctionId) {
        let kind = match (function.is_async, function.is_generator) {
            (false, _) => Coroutine::Generator,
            (true, false) => Coroutine::Async,
            (true, true) => Coroutine::AsyncGenerator,
        };
        let header = Header::helper(Some(resume), self.frame.name, function.span);
        let scope = self.names.functions[resume].body;
        let body = self.stepping_closure(header, kind, |this| this.run_body(function, scope));
        let callee = self.code.callee();
        let result = match kind {
            Coroutine::Generator => self.call_runtime(RuntimeCall::NewGenerator, &[callee, body]),
            Coroutine::Async => self.call_runtime(RuntimeCall::StartAsync, &[body]),
            Coroutine::AsyncGenerator => {
                self.call_runtime(RuntimeCall::NewAsyncGenerator, &[callee, body])
            }
        };
        let result = self.fit_result(result, function.call_type());
        self.code.ret(result);
    }

    /// A closure whose every call runs `body` to its next suspension.
    pub(super) fn stepping_closure(
        &mut self,
        header: Header,
        kind: Coroutine,
        body: impl FnOnce(&mut Self),
    ) -> ValueId {
        self.closure(Header { params: 2, ..header }, |this| {
            this.frame.coroutine = Some(kind);
            if kind == Coroutine::Generator {
                this.frame.on_return = OnReturn::FinishGenerator;
            }
            let (dispatch, start) = (this.code.new_block(), this.code.new_block());
            this.code.jump(dispatch);
            this.code.switch_to(start);
            body(this);

            let suspensions = std::mem::take(&mut this.frame.suspensions);
            let targets: Vec<_> =
                [start].into_iter().chain(suspensions.iter().map(|it| it.resume)).collect();
            this.code.switch_to(dispatch);
            this.at(header.span);
            let state =
                this.code.emit(Op::LoadFrame(this.frame.id, STATE_SLOT), &[this.code.callee()]);
            this.dispatch(state, 0, &targets);
            this.code.function.frame_slots = STATE_SLOT + 1;
            spill::across(&mut this.code.function, this.frame.id, start, &suspensions);
        })
    }

    /// Jumps to `targets[state - first]`.
    fn dispatch(&mut self, state: ValueId, first: u32, targets: &[BlockId]) {
        if let [only] = targets {
            return self.code.jump(*only);
        }
        let (low, high) = targets.split_at(targets.len() / 2);
        let middle = first + low.len() as u32;
        let bound = self.number(middle);
        let is_low = self.call_runtime(RuntimeCall::Less, &[state, bound]);
        self.when(is_low, |this| this.dispatch(state, first, low));
        self.dispatch(state, middle, high);
    }

    pub(super) fn yield_value(
        &mut self,
        span: Span,
        value: Option<&'a Expr>,
        delegate: bool,
    ) -> ValueId {
        let value = match value {
            Some(value) => self.expr(value),
            None => self.undefined(),
        };
        self.at(span);
        let Resumed { how, sent } = match (self.frame.coroutine, delegate) {
            (Some(Coroutine::AsyncGenerator), true) => return self.delegate_async(value),
            (Some(Coroutine::AsyncGenerator), false) => {
                let value = self.await_value(value);
                self.yield_async(value)
            }
            (_, true) => {
                self.call_runtime(RuntimeCall::Delegate, &[self.code.this(), value]);
                self.suspend(value)
            }
            (_, false) => self.suspend(value),
        };
        let next = self.code.new_block();
        let is_next = self.is_resumption(how, Resumption::Next);
        self.jump_if(is_next, next);
        let is_throw = self.is_resumption(how, Resumption::Throw);
        self.when(is_throw, |this| this.code.throw(sent));
        let result = self.kept(sent);
        self.leave(Exit::Return, Some(result));
        self.code.switch_to(next);
        self.kept(sent)
    }

    /// Returns `value`, and goes on in the next step. What that gets changes with the step after.
    pub(super) fn suspend(&mut self, value: ValueId) -> Resumed {
        let (suspend, resume) = (self.code.new_block(), self.code.new_block());
        self.code.fall_into(suspend);
        self.frame.suspensions.push(Suspension { suspend, resume, position: self.code.position });
        let state = self.number(self.frame.suspensions.len() as u32);
        self.code.emit(Op::StoreFrame(self.frame.id, STATE_SLOT), &[self.code.callee(), state]);
        self.code.ret(value);
        self.code.switch_to(resume);
        Resumed { how: self.code.param(0), sent: self.code.param(1) }
    }

    /// A copy of a step's parameter that outlasts the step.
    pub(super) fn kept(&mut self, parameter: ValueId) -> ValueId {
        let kept = self.temporary(parameter);
        self.code.load(kept)
    }

    pub(super) fn is_resumption(&mut self, how: ValueId, wanted: Resumption) -> ValueId {
        let wanted = self.number(wanted as u32);
        self.call_runtime(RuntimeCall::StrictEqual, &[how, wanted])
    }
}
