//! `Set.key`: objects that say themselves what they are compared by.
//!
//! Hashing and comparing can neither run the program's code nor throw. So whatever is given a value
//! to compare first calls [`compute_keys`], while no table is in use, and they read what that noted.

use std::cell::RefCell;

use crate::sys::global::{FastMap, fast_map};
use crate::vm::gc::Weak;
use crate::vm::prelude::*;

/// Objects are remembered from this many on, so that cycles end and shared parts are visited once.
const FIRST_REMEMBERED: usize = 32;
/// A method may make a new object that has the method again, and so on for ever.
const DEEPEST_KEY: u32 = 1_000_000;
/// Without `Set.key` the search is only for lazy sets, and must not make a huge member costly.
const MOST_SEARCHED: usize = 256;

type Compute = fn(&[Value], &mut Context) -> Completion<()>;

static COMPUTE: Hook<Compute> = Hook::unset();
static LOOK_UP: Hook<fn(Object) -> Option<Value>> = Hook::unset();
static SYMBOL: Singleton<Symbol> = Singleton::unset();
static NOTED: Singleton<Gc<Notes>> = Singleton::unset();

/// The latest result of each object's method.
#[derive(Default)]
struct Notes(RefCell<FastMap<Value, Value>>);

native!(custom Notes = OwnKeys);

// SAFETY: `WEAK` below sees to the entries.
unsafe impl Trace for Notes {
    fn trace(&self, _: &mut Tracer) {}
}

// SAFETY: `Kind::Native` says nothing of the layout.
unsafe impl Native for Notes {
    const WEAK: Option<Weak<Self>> = Some(Weak {
        trace: |this, tracer| {
            this.0.borrow().iter().for_each(|(&owner, &key)| tracer.value_if_live(owner, key));
        },
        forget_dead: |this, tracer| this.0.borrow_mut().retain(|&owner, _| tracer.is_live(owner)),
    });
}

/// Runs at the start of a program that names `Set.key`.
pub fn enable_own_keys() {
    SYMBOL.set(Symbol::new(Some(text!("Set.key"))));
    NOTED.set(Gc::internal(Notes::default()));
    COMPUTE.set(compute);
    LOOK_UP.set(|object| {
        NOTED.get()?.with_state(move |notes| notes.0.borrow().get(&Value::from(object)).copied())
    });
}

/// Makes [`compute_keys`] throw for a lazy set, which nothing can compare.
pub fn refuse_lazy_sets() {
    COMPUTE.set(compute);
}

pub fn symbol() -> Option<Symbol> {
    SYMBOL.get()
}

#[inline]
pub fn are_in_use() -> bool {
    LOOK_UP.get().is_some()
}

/// What the object's method gave when it was last called.
#[inline]
pub fn own_key(object: Object) -> Option<Value> {
    LOOK_UP.get()?(object)
}

/// Calls the `Set.key` methods in values that are about to be hashed or compared.
#[inline]
pub fn compute_keys(values: &[Value], cx: &mut Context) -> Completion<()> {
    COMPUTE.get().map_or(Ok(()), |compute| compute(values, cx))
}

fn compute(values: &[Value], cx: &mut Context) -> Completion<()> {
    if !values.iter().any(|value| value.is_object()) {
        return Ok(());
    }
    // Each object, and how many methods' results it lies in.
    let mut queue = Rooted::new(Vec::new());
    values.iter().for_each(|&value| enqueue(&mut queue, value, 0));
    let (mut met, mut next) = (fast_map(), 0);
    while let Some(&(object, depth)) = queue.get(next) {
        next += 1;
        if object.is_native(NativeId::LazySet) {
            return Err(type_error(
                "A lazy set cannot be compared or listed, so it cannot be used here; take(n) gives a list of its first members",
            ));
        }
        if next > MOST_SEARCHED && !are_in_use()
            || next > FIRST_REMEMBERED && met.insert(object.address(), ()).is_some()
        {
            continue;
        }
        match call_method(object, cx)? {
            Some(key) if key == object.into() => {}
            Some(_) if depth == DEEPEST_KEY => {
                return Err(range_error(format!(
                    "The results of Set.key methods nest too deeply: the limit is {DEEPEST_KEY} levels"
                )));
            }
            Some(key) => enqueue(&mut queue, key, depth + 1),
            None => for_each_part(object, |part| enqueue(&mut queue, part, depth)),
        }
    }
    Ok(())
}

fn enqueue(queue: &mut Rooted<Vec<(Object, u32)>>, value: Value, depth: u32) {
    if let Some(object) = value.as_object().filter(|object| object.kind() != Kind::Internal) {
        queue.push((object, depth));
    }
}

/// A set's members are no parts here: their keys were computed when they were added.
fn for_each_part(object: Object, mut visit: impl FnMut(Value)) {
    let has_fields = object.kind() == Kind::Object
        || object.as_list().is_some()
        || object.is_native(NativeId::Error)
        || object.is_native(NativeId::Arguments);
    if let Some(list) = object.as_dense_list() {
        list.iter().for_each(visit);
    } else if has_fields {
        object.for_each_field(|_, value| visit(value));
    }
}

fn call_method(object: Object, cx: &mut Context) -> Completion<Option<Value>> {
    let Some((symbol, notes)) = SYMBOL.get().zip(NOTED.get()) else { return Ok(None) };
    let owner = Value::from(object);
    let Some(method) = owner.get_method(symbol.into(), cx)? else {
        notes.state(cx).0.borrow_mut().remove(&owner);
        return Ok(None);
    };
    if object.kind() == Kind::Set || object.as_list().is_some() {
        return Err(type_error(
            "A list or a set is compared by its members, and cannot have a Set.key method; keep it in a field of an object that has one",
        ));
    }
    let key = method.call(owner, &[], cx)?;
    notes.state(cx).0.borrow_mut().insert(owner, key);
    Ok(Some(key))
}
