//! Whether two values are the same value.
//!
//! Parts are compared by recursion to a small depth, and deeper ones wait in a queue. Once a
//! comparison has gone on for a while it remembers the pairs that it has met, and takes them to be
//! equal when they come up again: that ends cycles, and visits shared parts once.

use std::cell::Cell;

use super::own_keys;
use super::structure::Structure;
use crate::sets::repr::Set;
use crate::sys::global::{FastMap, fast_map};
use crate::sys::output::fail;
use crate::vm::gc::prefetch;
use crate::vm::prelude::*;

const DEEPEST_RECURSION: u32 = 32;
const STEPS_BEFORE_REMEMBERING: usize = 1000;

#[inline]
pub fn equal(left: Value, right: Value) -> bool {
    compare(left, right).is_ok()
}

/// Fails with the number of pairs of objects that it took to find a difference.
#[inline]
pub(super) fn compare(left: Value, right: Value) -> Result<(), usize> {
    if left == right || have_same_words(left, right) {
        return Ok(());
    }
    compare_words_aside(left, right)
}

/// Whether they are lists, or records of one shape, whose parts are the very same. Two values with
/// one hash mostly are.
#[inline]
fn have_same_words(left: Value, right: Value) -> bool {
    no_gc(move |cx| {
        let rows = match left.as_dense_list().zip(right.as_dense_list()) {
            Some((left, right)) => Some([left.cells(cx), right.cells(cx)]),
            None if own_keys::are_in_use() => None,
            None => {
                left.as_object().zip(right.as_object()).and_then(|(a, b)| a.fields_beside(b, cx))
            }
        };
        rows.is_some_and(|[left, right]| left == right)
    })
}

#[inline(never)]
fn compare_words_aside(left: Value, right: Value) -> Result<(), usize> {
    no_gc(move |cx| {
        let mut comparison = Comparison { cx, steps: 0, memory: None, outer: None };
        let is_equal = comparison.values(left, right, 0) && comparison.finish();
        if is_equal { Ok(()) } else { Err(comparison.steps) }
    })
}

/// A table's own key comes on the left, and is seldom in the cache. So its parts load side by side.
#[inline]
pub(super) fn fetch_early(value: Value) {
    if value.is_object() {
        [0, 64, 128].into_iter().for_each(|offset| prefetch(value.address() + offset));
    }
}

struct Memory {
    waiting: Vec<(Object, Object)>,
    assumed: FastMap<(usize, usize), ()>,
}

struct Comparison<'a> {
    cx: &'a Context,
    steps: usize,
    memory: Option<Box<Memory>>,
    /// The comparison that is trying this one as one of several alternatives.
    outer: Option<&'a Comparison<'a>>,
}

impl Comparison<'_> {
    fn memory(&mut self) -> &mut Memory {
        self.memory
            .get_or_insert_with(|| Box::new(Memory { waiting: Vec::new(), assumed: fast_map() }))
    }

    #[inline]
    fn finish(&mut self) -> bool {
        while let Some((left, right)) = self.memory.as_mut().and_then(|memory| memory.waiting.pop())
        {
            if !self.objects(left, right, 0) {
                return false;
            }
        }
        true
    }

    #[inline(always)]
    fn values(&mut self, left: Value, right: Value, depth: u32) -> bool {
        left == right || self.other_words(left, right, depth)
    }

    #[inline]
    fn other_words(&mut self, left: Value, right: Value, depth: u32) -> bool {
        let filled = |value: Value| value.present().unwrap_or(Value::UNDEFINED);
        match (left.as_object(), right.as_object()) {
            (Some(left), Some(right)) if depth < DEEPEST_RECURSION => {
                self.objects(left, right, depth + 1)
            }
            (Some(left), Some(right)) => {
                self.memory().waiting.push((left, right));
                true
            }
            _ => filled(left).same_value_zero(filled(right)),
        }
    }

    fn objects(&mut self, left: Object, right: Object, depth: u32) -> bool {
        self.steps += 1;
        if self.steps > STEPS_BEFORE_REMEMBERING && self.has_met(left, right) {
            return true;
        }
        let same_class = || left.prototype() == right.prototype();
        match (Structure::of(left), Structure::of(right)) {
            (Structure::List(left), Structure::List(right)) => {
                self.rows(left.cells(self.cx), right.cells(self.cx), depth)
            }
            (Structure::Set(left), Structure::Set(right)) => {
                self.sets(left.plain(), right.plain(), depth)
            }
            (Structure::Record, Structure::Record) => match left.fields_beside(right, self.cx) {
                Some([left, right]) => {
                    left.iter().for_each(|part| fetch_early(part.get()));
                    self.rows(left, right, depth)
                }
                None => same_class() && self.records(left, right, depth),
            },
            (Structure::Defined(left), Structure::Defined(right)) => {
                same_class() && self.values(left, right, depth)
            }
            (Structure::Keyed(left), Structure::Keyed(right)) => self.values(left, right, depth),
            _ => false,
        }
    }

    #[inline(never)]
    fn has_met(&mut self, left: Object, right: Object) -> bool {
        let pair = (left.address(), right.address());
        let mut outer = std::iter::successors(self.outer, |comparison| comparison.outer);
        outer.any(|outer| {
            outer.memory.as_ref().is_some_and(|memory| memory.assumed.contains_key(&pair))
        }) || self.memory().assumed.insert(pair, ()).is_some()
    }

    #[inline]
    fn rows(&mut self, left: &[Cell<Value>], right: &[Cell<Value>], depth: u32) -> bool {
        left.len() == right.len()
            && left
                .iter()
                .zip(right)
                .all(|(left, right)| self.values(left.get(), right.get(), depth))
    }

    #[inline(never)]
    fn records(&mut self, left: Object, right: Object, depth: u32) -> bool {
        let (mut surplus, mut is_equal) = (0isize, true);
        right.for_each_field(|_, _| surplus -= 1);
        left.for_each_field(|key, value| {
            surplus += 1;
            is_equal = is_equal
                && right
                    .own_property(key)
                    .is_some_and(|other| self.values(value, other.value, depth));
        });
        is_equal && surplus == 0
    }

    fn sets(&mut self, left: Set, right: Set, depth: u32) -> bool {
        if left.len() != right.len() {
            return false;
        }
        if let Some(answer) = left.bits_within(right) {
            return answer;
        }
        let table = right.table();
        if left.table().zip(table).is_some_and(|(own, other)| own.is(other)) {
            return true;
        }
        // `all` would have a copy of this body for each form of set.
        for member in left.members() {
            let is_found = table.map_or_else(
                || right.has(member),
                |table| {
                    let (packed, value) = (table.filed_under(member), member.value);
                    let Some(first) = table.probe(packed, |_| true) else { return false };
                    if packed.is_exact() {
                        return true;
                    }
                    if table.probe(packed, |index| index != first).is_none() {
                        let other = table.key(first);
                        return have_same_words(value, other) || self.values(value, other, depth);
                    }
                    table.probe(packed, |index| self.alternative(value, table.key(index))).is_some()
                },
            );
            if !is_found {
                return false;
            }
        }
        true
    }

    /// Compares apart, since a mismatch here does not settle the whole.
    #[inline(never)]
    fn alternative(&mut self, left: Value, right: Value) -> bool {
        if check_stack().is_err() {
            fail("RangeError: sets are nested too deeply to be compared");
        }
        let mut trial = Comparison {
            cx: self.cx,
            steps: STEPS_BEFORE_REMEMBERING,
            memory: None,
            outer: Some(self),
        };
        trial.values(left, right, 0) && trial.finish()
    }
}
