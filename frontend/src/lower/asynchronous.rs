//! `await`, and the iteration that awaits each step: `for await` and an `async` generator's `yield*`.

use ajs_abi::generator::Resumption;
use ajs_abi::value::type_mask;

use super::control::Exit;
use super::generators::Resumed;
use super::*;

/// What `open_async` gives, with its method `next`.
#[derive(Clone, Copy)]
pub(super) struct AsyncIterator {
    iterator: ValueId,
    next: ValueId,
}

impl Lowerer<'_> {
    pub(super) fn await_value(&mut self, value: ValueId) -> ValueId {
        self.call_runtime(RuntimeCall::Await, &[self.code.this(), value]);
        let nothing = self.undefined();
        let Resumed { how, sent } = self.suspend(nothing);
        let is_rejected = self.is_resumption(how, Resumption::Throw);
        self.when(is_rejected, |this| {
            this.call_runtime(RuntimeCall::ThrowAwaited, &[sent]);
            this.code.terminate(ir::Terminator::Unreachable);
        });
        self.kept(sent)
    }

    pub(super) fn yield_async(&mut self, value: ValueId) -> Resumed {
        self.call_runtime(RuntimeCall::YieldAsync, &[self.code.this()]);
        self.suspend(value)
    }

    /// If `body` throws, `deliver` gets a promise that is rejected with that.
    pub(super) fn rejecting_errors(
        &mut self,
        body: impl FnOnce(&mut Self),
        deliver: impl FnOnce(&mut Self, ValueId),
    ) {
        self.catching(
            |this, _| body(this),
            |this, error| {
                let promise = this.call_runtime(RuntimeCall::RejectedPromise, &[error]);
                deliver(this, promise);
            },
        );
    }

    pub(super) fn open_async(&mut self, iterable: ValueId) -> AsyncIterator {
        let iterator = self.call_runtime(RuntimeCall::OpenAsync, &[iterable]);
        AsyncIterator { iterator, next: self.get_named(iterator, "next") }
    }

    /// The next item. At the end it jumps to `done`.
    pub(super) fn step_async(&mut self, open: AsyncIterator, done: BlockId) -> ValueId {
        let result = self.await_result(open.next, open.iterator, &[]);
        let has_ended = self.has_ended(result);
        self.jump_if(has_ended, done);
        self.get_named(result, "value")
    }

    /// Calls one of an iterator's methods, and waits for its `{value, done}`.
    fn await_result(&mut self, method: ValueId, iterator: ValueId, args: &[ValueId]) -> ValueId {
        let promise = self.call_value(method, iterator, "the iterator's method", args);
        let result = self.await_value(promise);
        let is_object = self.has_type(result, type_mask::ANY_OBJECT);
        let is_primitive = self.call_runtime(RuntimeCall::Not, &[is_object]);
        let message = "An iterator's result must be an object";
        self.when(is_primitive, |this| _ = this.throw_error("TypeError", message));
        result
    }

    fn has_ended(&mut self, result: ValueId) -> ValueId {
        let done = self.get_named(result, "done");
        self.call_runtime(RuntimeCall::ToBoolean, &[done])
    }

    /// A method that an iterator need not have. `missing` builds what happens then, and jumps away.
    fn optional_method(
        &mut self,
        iterator: ValueId,
        name: &str,
        missing: impl FnOnce(&mut Self),
    ) -> ValueId {
        let method = self.get_named(iterator, name);
        let is_missing = self.has_type(method, type_mask::UNDEFINED | type_mask::NULL);
        self.when(is_missing, missing);
        method
    }

    /// As [`RuntimeCall::IterClose`] does for the other loops.
    pub(super) fn close_async(&mut self, open: AsyncIterator, unwinding: bool) {
        if unwinding {
            return self.catching(|this, _| this.close_async(open, false), |_, _| {});
        }
        let closed = self.code.new_block();
        let method = self.optional_method(open.iterator, "return", |this| this.code.jump(closed));
        self.await_result(method, open.iterator, &[]);
        self.code.fall_into(closed);
    }

    /// `yield*` hands each request on to the iterator's method of that name.
    pub(super) fn delegate_async(&mut self, iterable: ValueId) -> ValueId {
        let open = self.open_async(iterable);
        let first = [self.number(Resumption::Next as u32), self.undefined()];
        let [request, item] = first.map(|value| self.temporary(value));
        self.repeat(|this, done| {
            let resumed = Resumed { how: this.code.load(request), sent: this.code.load(item) };
            let method = this.delegates_method(open, resumed);
            let result = this.await_result(method, open.iterator, &[resumed.sent]);
            let has_ended = this.has_ended(result);
            let value = this.get_named(result, "value");
            this.when(has_ended, |this| {
                let is_return = this.is_resumption(resumed.how, Resumption::Return);
                this.when(is_return, |this| this.leave(Exit::Return, Some(value)));
                this.code.store(item, value);
                this.code.jump(done);
            });
            let Resumed { how, sent } = this.yield_async(value);
            this.code.store(request, how);
            this.code.store(item, sent);
        });
        self.code.load(item)
    }

    fn delegates_method(&mut self, open: AsyncIterator, Resumed { how, sent }: Resumed) -> ValueId {
        let for_throw = |this: &mut Self| {
            this.optional_method(open.iterator, "throw", |this| {
                this.close_async(open, false);
                this.throw_error("TypeError", "the iterator after yield* has no throw method");
            })
        };
        let for_return = |this: &mut Self| {
            this.optional_method(open.iterator, "return", |this| {
                let result = this.await_value(sent);
                this.leave(Exit::Return, Some(result));
            })
        };
        let is_next = self.is_resumption(how, Resumption::Next);
        self.choose(
            is_next,
            |_| open.next,
            |this| {
                let is_throw = this.is_resumption(how, Resumption::Throw);
                this.choose(is_throw, for_throw, for_return)
            },
        )
    }
}
