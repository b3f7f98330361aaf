//! `WeakRef`.

use std::cell::Cell;

use crate::builtins::collections::weak::require_weak_key;
use crate::vm::gc::Weak;
use crate::vm::prelude::*;

pub static WEAK_REF: Class =
    Class::new("WeakRef").statics(members!(WEAK_REF_STATICS)).methods(members!(WEAK_REF_PROTOTYPE));

/// A target that the present task has seen stays until the task ends.
static SEEN: Root<Vec<Value>> = Root::new(Vec::new());
static PRESENT_TASK: Global<Cell<u64>> = Global::cell(0);

struct WeakRef {
    /// `undefined` once it has been freed.
    target: Cell<Value>,
    /// The last task that saw the target, so that a loop lists it only once.
    seen_by: Cell<u64>,
}

native!(custom WeakRef = WeakRef);
native!(flat WeakRef);

// SAFETY: `WEAK` below sees to the target.
unsafe impl Trace for WeakRef {
    fn trace(&self, _: &mut Tracer) {}
}

// SAFETY: `Kind::Native` says nothing of the layout.
unsafe impl Native for WeakRef {
    const WEAK: Option<Weak<Self>> = Some(Weak {
        trace: |_, _| {},
        forget_dead: |this, tracer| {
            this.target.update(|it| if tracer.is_live(it) { it } else { Value::UNDEFINED });
        },
    });
}

/// To be called when a task and its microtasks have ended.
pub fn release_targets(cx: &Context) {
    SEEN.borrow_mut(cx).clear();
    PRESENT_TASK.update(|task| task + 1);
}

fn construct(call: &Call, cx: &mut Context) -> Completion {
    call.require_new()?;
    let target = require_weak_key(call.argument(0))?;
    let prototype = WEAK_REF.prototype_for(call.new_target, cx)?;
    SEEN.borrow_mut(cx).push(target);
    let state = WeakRef { target: Cell::new(target), seen_by: Cell::new(PRESENT_TASK.get()) };
    Ok(Gc::inheriting(&WEAK_REF, prototype, state).into())
}

fn deref(call: &Call, cx: &mut Context) -> Completion {
    let this = call.this_native::<WeakRef>()?;
    if this.seen_by.replace(PRESENT_TASK.get()) != PRESENT_TASK.get() {
        SEEN.borrow_mut(cx).push(this.target.get());
    }
    Ok(this.target.get())
}
