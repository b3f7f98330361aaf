//! Generators.
//!
//! A generator function binds its parameters, then wraps a closure of its body for the runtime to
//! call once per step, as [`RuntimeCall::NewGenerator`] describes. A `yield` saves its number and returns.

use ajs_abi::generator::Resumption;

use super::control::{Exit, OnReturn};
use super::functions::Header;
use super::spill::Suspension;
use super::*;

/// The frame slot that holds the number of the last `yield`, or 0 at the start.
const STATE_SLOT: u32 = 0;

impl<'a> Lowerer<'a> {
    pub(super) fn make_generator(&mut self, function: &'a ast::Function, resume: FunctionId) {
        let header =
            Header { params: 2, ..Header::helper(Some(resume), self.frame.name, function.span) };
        let body = self.closure(header, |this| {
            this.frame.on_return = OnReturn::FinishGenerator;
            let (dispatch, start) = (this.code.new_block(), this.code.new_block());
            this.code.jump(dispatch);
            this.code.switch_to(start);
            this.run_body(function, this.names.functions[resume].body);

            let suspensions = std::mem::take(&mut this.frame.suspensions);
            let targets: Vec<_> =
                [start].into_iter().chain(suspensions.iter().map(|it| it.resume)).collect();
            this.code.switch_to(dispatch);
            this.at(function.span);
            let state =
                this.code.emit(Op::LoadFrame(this.frame.id, STATE_SLOT), &[this.code.callee()]);
            this.dispatch(state, 0, &targets);
            this.code.function.frame_slots = STATE_SLOT + 1;
            spill::across(&mut this.code.function, this.frame.id, start, &suspensions);
        });
        let generator = self.call_runtime(RuntimeCall::NewGenerator, &[self.code.callee(), body]);
        let generator = self.fit_result(generator, function.result.as_ref());
        self.code.ret(generator);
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
        if delegate {
            self.call_runtime(RuntimeCall::Delegate, &[self.code.this(), value]);
        }
        let (suspend, resume) = (self.code.new_block(), self.code.new_block());
        self.code.fall_into(suspend);
        self.frame.suspensions.push(Suspension { suspend, resume, position: self.code.position });
        let state = self.number(self.frame.suspensions.len() as u32);
        self.code.emit(Op::StoreFrame(self.frame.id, STATE_SLOT), &[self.code.callee(), state]);
        self.code.ret(value);

        self.code.switch_to(resume);
        let (sent, next) = (self.code.param(1), self.code.new_block());
        let is_next = self.is_resumed_by(Resumption::Next);
        self.jump_if(is_next, next);
        let is_throw = self.is_resumed_by(Resumption::Throw);
        self.when(is_throw, |this| this.code.throw(sent));
        self.leave(Exit::Return, Some(sent));
        self.code.switch_to(next);
        // The parameter itself would change at the next `yield`.
        let kept = self.temporary(sent);
        self.code.load(kept)
    }

    fn is_resumed_by(&mut self, how: Resumption) -> ValueId {
        let how = self.number(how as u32);
        self.call_runtime(RuntimeCall::StrictEqual, &[self.code.param(0), how])
    }
}
