//! `FinalizationRegistry`.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet, VecDeque};

use crate::builtins::collections::weak::require_weak_key;
use crate::vm::gc::Weak;
use crate::vm::prelude::*;

pub static FINALIZATION_REGISTRY: Class = Class::new("FinalizationRegistry")
    .statics(members!(REGISTRY_STATICS))
    .methods(members!(REGISTRY_PROTOTYPE));

/// The registrations whose targets have been freed. Some may have been withdrawn since.
static DUE: Root<VecDeque<Due>> = Root::new(VecDeque::new());

#[derive(Clone, Copy, Trace)]
struct Due {
    registry: Gc<Registry>,
    serial: Serial,
}

/// Numbers a registry's registrations in the order of their making.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Serial(u64);

/// Its target and its token are `None` once they have been freed.
struct Registration {
    target: Option<Value>,
    held: Value,
    token: Option<Value>,
}

#[derive(Default)]
struct Registrations {
    all: BTreeMap<Serial, Registration>,
    /// By the word of the token.
    with_token: BTreeSet<(u64, Serial)>,
    next: Serial,
}

impl Registrations {
    fn add(&mut self, registration: Registration) {
        self.with_token.extend(registration.token.map(|token| (token.bits(), self.next)));
        self.all.insert(self.next, registration);
        self.next.0 += 1;
    }

    /// Gives the value that it held.
    fn remove(&mut self, serial: Serial) -> Option<Value> {
        let Registration { held, token, .. } = self.all.remove(&serial)?;
        token.inspect(|token| _ = self.with_token.remove(&(token.bits(), serial)));
        Some(held)
    }

    fn first_with(&self, token: Value) -> Option<Serial> {
        let &(word, serial) = self.with_token.range((token.bits(), Serial(0))..).next()?;
        (word == token.bits()).then_some(serial)
    }
}

struct Registry {
    /// The collector shows [`Self::forget_dead`] only the state.
    itself: Cell<Option<Gc<Self>>>,
    cleanup: Value,
    registrations: RefCell<Registrations>,
}

native!(custom Registry = FinalizationRegistry);

// SAFETY: `WEAK` below sees to the targets and the tokens, and `itself` is being traced already.
unsafe impl Trace for Registry {
    fn trace(&self, tracer: &mut Tracer) {
        self.cleanup.trace(tracer);
        self.registrations.borrow().all.values().for_each(|it| it.held.trace(tracer));
    }
}

// SAFETY: `Kind::Native` says nothing of the layout.
unsafe impl Native for Registry {
    const WEAK: Option<Weak<Self>> =
        Some(Weak { trace: |_, _| {}, forget_dead: Self::forget_dead });
}

impl Registry {
    fn forget_dead(&self, tracer: &Tracer) {
        let Registrations { all, with_token, .. } = &mut *self.registrations.borrow_mut();
        let is_dead = |value: &mut Value| !tracer.is_live(*value);
        for (&serial, registration) in all {
            if let Some(token) = registration.token.take_if(is_dead) {
                with_token.remove(&(token.bits(), serial));
            }
            if let Some(registry) = registration.target.take_if(is_dead).and(self.itself.get()) {
                no_gc(move |cx| DUE.borrow_mut(cx).push_back(Due { registry, serial }));
            }
        }
    }
}

/// A callback that is due, and its arguments.
pub fn take_cleanup(cx: &Context) -> Option<(Value, List)> {
    std::iter::from_fn(|| DUE.borrow_mut(cx).pop_front()).find_map(|Due { registry, serial }| {
        let Registry { cleanup, registrations, .. } = registry.state(cx);
        let held = registrations.borrow_mut().remove(serial)?;
        Some((*cleanup, List::from_slice(&[held])))
    })
}

fn construct(call: &Call, cx: &mut Context) -> Completion {
    call.require_new()?;
    let cleanup = call.argument(0).require_callable()?;
    let prototype = FINALIZATION_REGISTRY.prototype_for(call.new_target, cx)?;
    let state = Registry { itself: Cell::new(None), cleanup, registrations: RefCell::default() };
    let registry = Gc::inheriting(&FINALIZATION_REGISTRY, prototype, state);
    registry.state(cx).itself.set(Some(registry));
    Ok(registry.into())
}

fn register(call: &Call, cx: &mut Context) -> Completion {
    let this = call.this_native::<Registry>()?;
    let (target, held) = (require_weak_key(call.argument(0))?, call.argument(1));
    if target == held {
        return Err(type_error("The held value cannot be the target, which it would keep alive"));
    }
    let token = call.argument(2).defined().map(require_weak_key).transpose()?;
    let registration = Registration { target: Some(target), held, token };
    this.state(cx).registrations.borrow_mut().add(registration);
    Ok(Value::UNDEFINED)
}

fn unregister(call: &Call, cx: &mut Context) -> Completion {
    let (this, token) = (call.this_native::<Registry>()?, require_weak_key(call.argument(0))?);
    let mut registrations = this.state(cx).registrations.borrow_mut();
    let was_registered = registrations.first_with(token).is_some();
    while let Some(serial) = registrations.first_with(token) {
        registrations.remove(serial);
    }
    Ok(was_registered.into())
}
