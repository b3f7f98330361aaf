//! What makes an object the value that it is.

use std::cell::RefCell;

use super::own_keys::own_key;
use crate::sets::repr::Set;
use crate::vm::prelude::*;

pub enum Structure {
    /// A function, or an object whose state is hidden: it equals only itself.
    Identity,
    /// Its elements, in a dense list. A hole counts as `undefined`.
    List(List),
    Set(Set),
    /// Its class and its own properties.
    Record,
    /// Its class and this value, as a date's time.
    Defined(Value),
    /// What its `Set.key` method gave, whatever its class.
    Keyed(Value),
}

type Definition = &'static (dyn Fn(Object) -> Option<Value> + Sync);

static DEFINITIONS: Global<RefCell<Vec<Definition>>> = Global::ref_cell(Vec::new());

/// A longer slow list is mostly holes, so it is taken property by property.
const LONGEST_COPIED: usize = 1 << 27;

/// The most levels of a value that is printed, or copied into an automaton. Both recurse.
const DEEPEST_NESTING: usize = 10_000;

/// `depth` counts the objects around one that is `to_be` printed, for example.
#[inline]
pub fn check_nesting(depth: usize, to_be: &str) -> Completion<()> {
    if depth >= DEEPEST_NESTING {
        return Err(range_error(format!(
            "This value is nested too deeply to be {to_be}: the limit is {DEEPEST_NESTING} levels"
        )));
    }
    check_stack()
}

/// Makes two objects of a native type equal when `definition` gives equal values for them.
/// It must not call any function of the program's, built-in or not.
pub fn compare_by<T: Native>(definition: fn(Gc<T>) -> Value) {
    let of_object = move |object: Object| object.as_native().map(definition);
    DEFINITIONS.borrow_mut().push(Box::leak(Box::new(of_object)));
}

impl Structure {
    #[inline]
    pub fn of(object: Object) -> Self {
        if object.kind() == Kind::Object {
            Self::by_own_key(object).unwrap_or(Self::Record)
        } else if let Some(list) = object.as_dense_list() {
            Self::List(list)
        } else {
            Set::from_value(object.into()).map_or_else(|| Self::of_rare(object), Self::Set)
        }
    }

    #[inline]
    fn by_own_key(object: Object) -> Option<Self> {
        own_key(object)
            .map(|key| if key == object.into() { Self::Identity } else { Self::Keyed(key) })
    }

    #[inline(never)]
    fn of_rare(object: Object) -> Self {
        let is_one = |ids: &[NativeId]| ids.iter().any(|&id| object.is_native(id));
        if let Some(structure) = Self::by_own_key(object) {
            structure
        } else if let Some(list) = object.as_list() {
            if list.len() > LONGEST_COPIED {
                return Self::Record;
            }
            let element = |index: usize| object.own_property(index.into()).map(|found| found.value);
            Self::List((0..list.len()).map(|index| element(index).unwrap_or(Value::HOLE)).collect())
        } else if is_one(&[NativeId::Error, NativeId::Arguments, NativeId::TypedArray]) {
            Self::Record
        } else if is_one(&[NativeId::Wrapper]) {
            Self::Defined(Value::from(object).unwrapped())
        } else {
            let found = DEFINITIONS.borrow().iter().find_map(|definition| definition(object));
            found.map_or(Self::Identity, Self::Defined)
        }
    }
}
