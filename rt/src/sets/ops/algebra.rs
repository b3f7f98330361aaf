//! The operators on whole sets. A result takes equal members from the left operand.

use crate::sets::repr::cell::Form;
use crate::sets::repr::hooks::Admission;
use crate::sets::repr::{Member, Set};
use crate::vm::limits::{self, Demand, Task};
use crate::vm::prelude::*;

/// The most members of a range that is held as bits.
const LARGEST_SPAN: usize = 1 << 30;
/// The most members of another range, or of a product.
const LARGEST_LISTED: usize = 1 << 27;
const LARGEST_POWERSET_BASE: usize = 24;

impl Set {
    /// What a value counts as beside a set operator.
    #[inline]
    pub fn coerce(value: Value, cx: &mut Context) -> Completion<Self> {
        Self::from_value(value).map_or_else(|| Self::gather(value, cx), Ok)
    }

    /// A new set of an iterable's items or an object's values.
    #[inline(never)]
    pub fn gather(collection: Value, cx: &mut Context) -> Completion<Self> {
        let set = Self::empty();
        set.insert_all(collection, cx).map(|()| set)
    }

    pub(in crate::sets) fn insert_all(self, collection: Value, cx: &mut Context) -> Completion<()> {
        if let Some(other) = Self::from_value(collection) {
            return self.add_set(other, cx);
        }
        require_collection(collection)?;
        Iter::open_collection(collection, cx)?.for_each(cx, |item, cx| self.insert(item, cx))
    }

    #[inline]
    pub fn union(self, other: Self) -> Self {
        self.small_union(other).unwrap_or_else(|| self.any_union(other))
    }

    #[inline(never)]
    fn any_union(self, other: Self) -> Self {
        let (own_count, other_count) = (self.len(), other.len());
        let other_is_larger = other_count > 4 * own_count;
        if other_is_larger && other.is_large_table(own_count) {
            return self.put_before(other);
        }
        let are_bits = other_is_larger && other.form() == Form::Bits && self.table().is_none();
        let (large, small) = if are_bits { (other, self.plain()) } else { (self, other.plain()) };
        match large.hand_on(small.len()) {
            Some(heir) if heir.change_all_on_record(small, true) => heir,
            Some(heir) => {
                heir.clear_marks();
                heir.put_all(small);
                heir
            }
            None => {
                let result = self.prepared_copy();
                result.put_all(other.plain());
                result
            }
        }
    }

    /// The union with a large table, in which this set's members come first.
    fn put_before(self, other: Self) -> Self {
        let own: Vec<Member> = self.members().collect();
        let result = other.hand_on(own.len()).unwrap_or_else(|| other.prepared_copy());
        for member in own.into_iter().rev() {
            result.take(member);
            result.table().inspect(|table| result.use_table(table.push_front(member)));
        }
        result
    }

    fn prepared_copy(self) -> Self {
        let copy = self.copy();
        copy.clear_marks();
        copy
    }

    /// `self union= other`.
    #[inline]
    pub fn add_set(self, other: Self, cx: &mut Context) -> Completion<()> {
        if self.common_kinds(other) != 0 && self.marks.get() == 0 {
            self.add_bits(other);
            return Ok(());
        }
        self.add_any_set(other, cx)
    }

    #[inline(never)]
    fn add_any_set(self, other: Self, cx: &mut Context) -> Completion<()> {
        if self == other {
            return Ok(());
        }
        let other = self.constraint.get().admit_all(other.plain(), cx)?;
        if self.form() == Form::View {
            return other.to_list().iter().try_for_each(|value| self.insert(value, cx));
        }
        if !self.change_all_on_record(other, true) {
            self.prepare()?;
            self.put_all(other);
        }
        Ok(())
    }

    fn put_all(self, other: Self) {
        debug_assert!(self.is_sole_owner());
        if self.common_kinds(other) != 0 {
            return self.add_bits(other);
        }
        let mut added = other;
        if other.len() > 4 * self.len() && other.form() == Form::Bits && self.table().is_none() {
            added = self.copy();
            self.share(other);
            self.clear_marks();
        }
        added.members().for_each(|member| self.put(member));
    }

    pub fn inter(self, other: Self) -> Self {
        if self.common_kinds(other) != 0 {
            return self.common_bits(other);
        }
        let is_smaller = self.len() <= other.len();
        let small = if is_smaller { self } else { other }.plain();
        let large = if is_smaller { other } else { self }.for_questions(small.len());
        if small.common_kinds(large) != 0 {
            small.common_bits(large)
        } else if is_smaller {
            small.members().filter(|&member| large.has(member)).collect()
        } else {
            small.members().filter_map(|member| large.own(member)).collect()
        }
    }

    /// `self inter= other`.
    pub fn restrict(self, other: Self) -> Completion<()> {
        if self.form() == Form::View {
            return self.subtract(self.minus(other));
        }
        let common = self.inter(other);
        if common.len() < self.len() {
            self.prepare()?;
            if common.is_empty() {
                self.reset(Form::Bits);
            } else {
                self.share(common);
                common.release();
            }
        }
        Ok(())
    }

    #[inline]
    pub fn minus(self, other: Self) -> Self {
        if self.is_empty() {
            return Self::empty();
        }
        self.small_difference(other).unwrap_or_else(|| self.any_difference(other))
    }

    #[inline(never)]
    fn any_difference(self, other: Self) -> Self {
        if let Some(result) = self.hand_on(other.len()) {
            if !result.change_all_on_record(other.plain(), false) {
                result.clear_marks();
                result.take_all(other.plain());
            }
            return result;
        }
        let own = self.plain();
        let other = other.for_questions(own.len());
        if own.common_kinds(other) != 0 || own.form() == Form::Bits && other.len() < own.len() {
            let result = own.prepared_copy();
            result.take_all(other.plain());
            return result;
        }
        own.members().filter(|&member| !other.has(member)).collect()
    }

    /// `self minus= other`.
    pub fn subtract(self, other: Self) -> Completion<()> {
        let is_view = self.form() == Form::View;
        let other = if self == other
            || is_view
            || self.common_kinds(other) == 0 && other.len() > self.len()
        {
            self.inter(other)
        } else {
            other.plain()
        };
        if is_view {
            other.members().for_each(|member| _ = self.view_remove(member));
        } else if !other.is_empty() && !self.change_all_on_record(other, false) {
            self.prepare()?;
            self.take_all(other);
        }
        Ok(())
    }

    pub fn clear(self) -> Completion<()> {
        if self.form() == Form::View {
            return self.subtract(self.copy());
        }
        self.prepare()?;
        self.reset(Form::Bits);
        Ok(())
    }

    fn take_all(self, other: Self) {
        debug_assert!(self.is_sole_owner());
        if self.common_kinds(other) != 0 {
            self.remove_bits(other);
        } else {
            other.members().for_each(|member| _ = self.take(member));
        }
    }

    pub fn sym_diff(self, other: Self) -> Self {
        let (own_count, other_count) = (self.len(), other.len());
        if own_count.max(other_count) > 32 + 8 * own_count.min(other_count) {
            // The large operand is read for the last time by `minus`, so it can hand on its members.
            let common = self.inter(other);
            return self.minus(common).union(other.minus(common));
        }
        let result = self.minus(other);
        if result.marks.get() != 0 {
            result.clear_marks();
        }
        result.put_all(other.minus(self));
        result
    }

    pub fn is_subset_of(self, other: Self) -> bool {
        self.len() <= other.len() && {
            let (own, other) = (self.plain(), other.for_questions(self.len()));
            own.bits_within(other).unwrap_or_else(|| own.members().all(|member| other.has(member)))
        }
    }

    pub fn is_disjoint_from(self, other: Self) -> bool {
        let (small, large) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        let (small, large) = (small.plain(), large.for_questions(small.len()));
        if small.common_kinds(large) != 0 {
            return small.common_bits(large).is_empty();
        }
        !small.members().any(|member| large.has(member))
    }

    /// The lists that have a member of each factor.
    pub fn product(factors: &[Self]) -> Completion<Self> {
        let count = factors.iter().fold(1usize, |count, factor| count.saturating_mul(factor.len()));
        if count > LARGEST_LISTED {
            let sizes: Vec<_> = factors.iter().map(|factor| factor.len().to_string()).collect();
            let tuples = if factors.len() == 2 { "pairs" } else { "lists" };
            return Err(range_error(format!(
                "The product of sets of {} members is too large: the limit is {LARGEST_LISTED} {tuples}",
                sizes.join(" and ")
            )));
        }
        limits::announce(Demand::Own(count * size_of::<Member>()))?;
        let columns: Vec<List> = factors.iter().map(|factor| factor.to_list()).collect();
        let (mut choices, mut tuple) = (vec![0; columns.len()], Vec::new());
        let tuples = (0..count).map(|_| {
            tuple.clear();
            tuple.extend(columns.iter().zip(&choices).map(|(column, &at)| column.at(at)));
            for (column, choice) in columns.iter().zip(&mut choices).rev() {
                *choice = if *choice + 1 < column.len() { *choice + 1 } else { 0 };
                if *choice != 0 {
                    break;
                }
            }
            Member::of(List::from_slice(&tuple).into())
        });
        Self::filled(count, tuples, Task::start())
    }

    /// The set of `count` different members, unless a limit stops the task.
    fn filled(count: usize, members: impl Iterator<Item = Member>, task: Task) -> Completion<Self> {
        let (set, mut outcome) = (Self::empty(), Ok(()));
        let goes_on = |_: &Member| {
            outcome = task.count_step();
            outcome.is_ok()
        };
        set.fill_table(count, members.take_while(goes_on));
        outcome.map(|()| set)
    }

    pub fn powerset(self) -> Completion<Self> {
        if self.len() > LARGEST_POWERSET_BASE {
            return Err(range_error(format!(
                "The power set of a set of {} members is too large: the limit is {LARGEST_POWERSET_BASE} members",
                self.len()
            )));
        }
        let (mut subsets, task) = (vec![Self::empty()], Task::start());
        for member in self.members() {
            for index in 0..subsets.len() {
                task.count_step()?;
                let larger = subsets[index].prepared_copy();
                larger.put(member);
                subsets.push(larger);
            }
        }
        let members = subsets.iter().map(|&subset| Member::of(subset.into()));
        Self::filled(subsets.len(), members, task)
    }

    /// `{first, first + step, ..., last}`.
    pub fn range(first: f64, step: f64, last: f64) -> Completion<Self> {
        check_step(step)?;
        let steps = (last - first) / step;
        let is_span = step == 1.0 && f64::from(first as u32) == first;
        if is_span
            && (0.0..LARGEST_SPAN as f64).contains(&steps)
            && let Some(span) = Self::from_span(first as u32, last as u32)
        {
            return Ok(span);
        }
        if steps >= LARGEST_LISTED as f64 {
            return Err(range_error(format!(
                "This range is too large: the limit is {LARGEST_LISTED} members, or {LARGEST_SPAN} for {{0, ..., n}}"
            )));
        }
        // The division may have rounded down, so one more is tried.
        let numbers = (0..=steps as u32 + 1).map(|index| first + f64::from(index) * step);
        let mut within =
            numbers.take_while(|&number| if step > 0.0 { number <= last } else { number >= last });
        let (set, task) = (Self::empty(), Task::start());
        within.try_for_each(|number| {
            set.put(Member::of(number.into()));
            task.count_step()
        })?;
        Ok(set)
    }
}

pub(in crate::sets) fn check_step(step: f64) -> Completion<()> {
    if step == 0.0 || !step.is_finite() {
        return Err(range_error(
            "The first two members of a range must be different finite numbers",
        ));
    }
    Ok(())
}

/// Refuses what cannot count as a set.
pub(in crate::sets) fn require_collection(value: Value) -> Completion<()> {
    let is_collection = match value.as_object() {
        Some(object) if object.is_callable() => object.is_native(NativeId::Mapping),
        Some(object) => {
            !object.is_native(NativeId::Automaton) && !object.is_native(NativeId::Epsilon)
        }
        None => value.is_string(),
    };
    if is_collection {
        return Ok(());
    }
    Err(type_error(format!(
        "A set is needed here, not {}; write {{x}} for the set whose one member is x",
        describe(value)
    )))
}
