//! Copies of lists and sets that cannot be changed, which automata keep as states and symbols.

use crate::sets::hashing::structure::{Structure, check_nesting};
use crate::sets::repr::cell::marks;
use crate::sets::repr::{Member, PackedKey, Set};
use crate::sys::global::{FastMap, fast_map};
use crate::vm::prelude::*;

/// Copies this deep are remembered, so that cycles end and shared parts are copied once.
const FIRST_REMEMBERED_DEPTH: usize = 3;

const RECENT_COUNT: usize = 2048;

/// Frozen copies of members with packed keys, by packed key.
static RECENT: Singleton<List> = Singleton::unset();

/// A frozen value equal to `value`. Other objects than lists and sets are taken as they are.
#[inline]
pub fn frozen_copy(value: Value) -> Completion {
    if needs_copy(value) { Copier(fast_map()).copy(value, 0) } else { Ok(value) }
}

/// Freezes a new list or set whose members are frozen.
pub fn freeze(value: Value) -> Value {
    if let Some(set) = Set::from_value(value) {
        set.mark(marks::FROZEN);
    } else if let Some(list) = value.as_list() {
        list.lock();
    }
    value
}

#[inline]
fn needs_copy(value: Value) -> bool {
    value.as_list().is_some_and(|list| !list.is_locked())
        || Set::from_value(value).is_some_and(|set| !set.is_frozen())
}

struct Copier(FastMap<Value, Value>);

impl Copier {
    /// The states that are sets of pairs mostly hold the same pairs, which they can share.
    fn copy_member(&mut self, value: Value, depth: usize) -> Completion<Member> {
        let packed = PackedKey::of(value);
        if !(packed.can_unpack() && needs_copy(value)) {
            return Ok(Member { packed, value: self.copy(value, depth)? });
        }
        check_nesting(depth, "a state or a symbol")?;
        let recent =
            RECENT.get_or_init(|| std::iter::repeat_n(Value::NULL, RECENT_COUNT).collect());
        let place = packed.scattered() as usize % RECENT_COUNT;
        if PackedKey::of(recent.at(place)) != packed {
            recent.set_at(place, self.copy(value, depth)?);
        }
        Ok(Member { packed, value: recent.at(place) })
    }

    fn copy(&mut self, value: Value, depth: usize) -> Completion {
        let Some(object) = value.as_object().filter(|_| needs_copy(value)) else {
            return Ok(value);
        };
        if let Some(&known) = self.0.get(&value) {
            return Ok(known);
        }
        check_nesting(depth, "a state or a symbol")?;
        let mut remember = |copy: Value| {
            if depth >= FIRST_REMEMBERED_DEPTH {
                self.0.insert(value, copy);
            }
        };
        let copy = match Structure::of(object) {
            Structure::List(list) => {
                let copy = list.copy_of(0..list.len());
                remember(copy.into());
                for (index, part) in copy.iter().enumerate().filter(|(_, part)| part.is_object()) {
                    copy.set_at(index, self.copy(part, depth + 1)?);
                }
                copy.into()
            }
            Structure::Set(set) => {
                let (set, copy) = (set.plain(), Set::empty());
                remember(copy.into());
                if set.table().is_some() && set.members().any(|member| needs_copy(member.value)) {
                    copy.fill_table(set.len(), std::iter::empty());
                    for member in set.members() {
                        copy.put(self.copy_member(member.value, depth + 1)?);
                    }
                } else {
                    copy.share(set);
                }
                copy.into()
            }
            _ => return Ok(value),
        };
        Ok(freeze(copy))
    }
}
