//! The iterator that a lazy helper gives. It behaves as a generator would.

use std::cell::Cell;

use super::ITERATOR;
use crate::vm::iteration::iterator_result;
use crate::vm::prelude::*;

static HELPER: Class =
    Class::new("Iterator Helper").extends(&ITERATOR).methods(members!(ITERATOR_HELPER_PROTOTYPE));

/// Makes the next item. It is not called again once it has ended or thrown.
pub type Advance = fn(&Helper, &mut Context) -> Completion<Option<Value>>;

#[derive(Clone, Copy)]
enum State {
    Fresh,
    Suspended,
    Running,
    Done,
}

#[derive(Trace)]
pub struct Helper {
    advance: Advance,
    state: Cell<State>,
    pub source: Iter,
    /// The function to call, or the number of items to take or drop.
    pub argument: Value,
    /// How many items of `source` have been used.
    pub count: Cell<u64>,
    /// What `flatMap` is going through.
    pub inner: Cell<Option<Iter>>,
}

native!(Helper = IteratorHelper);

pub fn new_helper(source: Iter, argument: Value, advance: Advance) -> Value {
    let (state, count, inner) = (Cell::new(State::Fresh), Cell::new(0), Cell::new(None));
    Gc::new(&HELPER, Helper { advance, state, source, argument, count, inner }).into()
}

impl Helper {
    /// The state, unless the helper is being used from within its own step.
    fn idle_state(&self) -> Completion<State> {
        // Helpers may be stacked to any depth.
        check_stack()?;
        match self.state.get() {
            State::Running => Err(type_error("This iterator is already running")),
            state => Ok(state),
        }
    }

    fn close(&self, cx: &mut Context) -> Completion<()> {
        let inner = self.inner.take().map_or(Ok(()), |inner| inner.close(cx));
        super::or_close(inner, self.source, cx)?;
        self.source.close(cx)
    }
}

impl Step for Helper {
    fn step(this: Gc<Self>, cx: &mut Context) -> Completion<Option<Value>> {
        if let State::Done = this.idle_state()? {
            return Ok(None);
        }
        this.state.set(State::Running);
        let item = (this.advance)(&this, cx);
        this.state.set(if let Ok(Some(_)) = item { State::Suspended } else { State::Done });
        item
    }
}

fn stop(call: &Call, cx: &mut Context) -> Completion {
    let this = call.this_native::<Helper>()?;
    let while_closing = match this.idle_state()? {
        State::Done => return Ok(iterator_result(Value::UNDEFINED, true)),
        State::Fresh => State::Done,
        State::Suspended | State::Running => State::Running,
    };
    this.state.set(while_closing);
    let closed = this.close(cx);
    this.state.set(State::Done);
    closed.map(|()| iterator_result(Value::UNDEFINED, true))
}
