//! Holding the members of a `Set of T` or a `List of T` to its constraint.

use std::cell::{Cell, RefCell};

use ajs_abi::layout::list_flags::{
    TAKES_BOOLEAN, TAKES_INT, TAKES_NUMBER, TAKES_STRING, UNCONSTRAINED,
};
use ajs_abi::{BaseType, TypeCode};

use super::declared::Type;
use crate::sets::repr::cell::Form;
use crate::sets::repr::constraint::{Checked, Constraint, FIRST_LISTED};
use crate::sets::repr::hooks::Admission;
use crate::sets::repr::table::Table;
use crate::sets::repr::{Member, Set};
use crate::sys::global::GlobalVec;
use crate::sys::global::{FastMap, fast_map};
use crate::vm::prelude::*;

/// The types that name a class or nest deeply.
static LISTED: GlobalVec<(TypeCode, Permanent<Value>)> = Global::ref_cell(Vec::new());
static BY_LISTED_TYPE: Global<RefCell<FastMap<(TypeCode, u64), Constraint>>> =
    Global::ref_cell(fast_map());

/// Set with the first constraint, so that a program which imposes none links no checks.
static CHECKS: Hook<&Checks> = Hook::unset();

struct Checks {
    admit_to: fn(Constraint, &str, Value, &mut Context) -> Completion,
    admit_members: fn(Constraint, Set, &mut Context) -> Completion<Set>,
    lists_to_sets: fn(Constraint, Value) -> Value,
}

#[inline]
pub fn link_checks() {
    CHECKS.set(&Checks {
        admit_to: Constraint::check,
        admit_members: Constraint::admit_members,
        lists_to_sets: |constraint, value| lists_to_sets(constraint.member(), value),
    });
}

impl Constraint {
    #[inline]
    pub fn requiring(member: Type) -> Self {
        if member.class.is_undefined() && member.code.bits() < FIRST_LISTED.into() {
            Self(member.code.bits() as u32)
        } else {
            Self::listed(member)
        }
    }

    #[inline(never)]
    fn listed(member: Type) -> Self {
        let mut types = LISTED.borrow_mut();
        *BY_LISTED_TYPE.borrow_mut().entry((member.code, member.class.bits())).or_insert_with(
            || {
                types.push((member.code, Permanent::new(member.class)));
                Self(FIRST_LISTED + types.len() as u32 - 1)
            },
        )
    }

    #[inline]
    pub fn of_list(list: List) -> Self {
        list.constraint().map_or(Self::NONE, |stored| Self(stored.bits() as u32))
    }

    #[inline]
    fn member(self) -> Option<Type> {
        match self.0.checked_sub(FIRST_LISTED) {
            Some(row) => {
                let (code, class) = LISTED.borrow()[row as usize];
                Some(Type { code, class: class.get() })
            }
            None => TypeCode::from_bits(self.0.into())
                .map(|code| Type { code, class: Value::UNDEFINED }),
        }
    }

    fn list_flags(self) -> u8 {
        match self.member().map(Type::base) {
            None | Some(BaseType::State) => UNCONSTRAINED,
            Some(BaseType::Integer) => TAKES_INT,
            Some(BaseType::Number) => TAKES_INT | TAKES_NUMBER,
            Some(BaseType::Boolean) => TAKES_BOOLEAN,
            Some(BaseType::String) => TAKES_STRING,
            Some(_) => 0,
        }
    }

    #[inline]
    pub fn admit_to(self, collection: &str, value: Value, cx: &mut Context) -> Completion {
        CHECKS.get().map_or(Ok(value), |checks| (checks.admit_to)(self, collection, value, cx))
    }

    fn check(self, collection: &str, value: Value, cx: &mut Context) -> Completion {
        let Some(member) = self.member() else { return Ok(value) };
        let refusal =
            || type_error(format!("A {collection} of {member} cannot hold {}", describe(value)));
        member.fit(value, cx)?.ok_or_else(refusal)
    }

    fn admit_members(self, other: Set, cx: &mut Context) -> Completion<Set> {
        if other.constraint.get().implies(self) || other.kinds().get() & self.bit_kinds() != 0 {
            return Ok(other);
        }
        let table = other.table();
        let noted = table.zip(table.as_ref().and_then(Table::checked));
        let Some((table, note)) = noted else { return self.admit_each(other, cx) };
        let (old, all) = (note.get(), table.first()..table.end());
        let known = if old.constraint.implies(self) { old.first..old.end } else { 0..0 };
        let before = all.start..all.end.min(known.start as usize);
        for index in before.chain(all.start.max(known.end as usize)..all.end) {
            if let Some(entry) = table.get(index)
                && self.admit(entry.key, cx)? != entry.key
            {
                return self.admit_each(other, cx);
            }
        }
        note.set(Checked { constraint: self, first: all.start as u32, end: all.end as u32 });
        Ok(other)
    }

    fn admit_each(self, other: Set, cx: &mut Context) -> Completion<Set> {
        let (members, mut is_changed) = (other.to_list(), false);
        for (index, member) in members.iter().enumerate() {
            let stored = self.admit(member, cx)?;
            is_changed |= stored != member;
            members.set_at(index, stored);
        }
        Ok(if is_changed { members.iter().map(Member::of).collect() } else { other })
    }

    #[inline]
    fn implies(self, other: Self) -> bool {
        self == other
            || other
                .member()
                .is_none_or(|other| self.member().is_some_and(|own| own.implies(other)))
    }

    /// Refuses to replace `old` with a constraint that allows something that it does not.
    fn check_stricter(self, old: Self, collection: &str) -> Completion<()> {
        match (self.member(), old.member()) {
            (Some(new), Some(old)) if !new.implies(old) => Err(type_error(format!(
                "A {collection} of {old} cannot become a {collection} of {new}"
            ))),
            _ => Ok(()),
        }
    }

    #[inline]
    pub fn impose_on_set(self, set: Set, cx: &mut Context) -> Completion<()> {
        let takes_all = self == Self(BaseType::State as u32);
        if takes_all || set.constraint.get().implies(self) {
            Ok(())
        } else {
            self.tighten_set(set, cx)
        }
    }

    fn tighten_set(self, set: Set, cx: &mut Context) -> Completion<()> {
        link_checks();
        let admitted = self.admit_all(set.plain(), cx)?;
        self.check_stricter(set.constraint.get(), "Set")?;
        if admitted != set.plain() {
            if set.form() == Form::View {
                return Err(type_error("The lists in an automaton cannot become sets"));
            }
            set.prepare()?;
            set.share(admitted);
        }
        set.constraint.set(self);
        if set.form() == Form::Bits && set.is_empty() {
            set.kinds().set(set.kinds().get() & self.bit_kinds());
        }
        Ok(())
    }

    #[inline]
    pub fn impose_on_list(self, list: List, cx: &mut Context) -> Completion<()> {
        if Self::of_list(list).implies(self) { Ok(()) } else { self.tighten_list(list, cx) }
    }

    /// How many elements at the start of the list fit by their tags alone.
    fn plainly_fitting(self, list: List, cx: &Context) -> usize {
        fn count(values: &[Cell<Value>], fits: impl Fn(Value) -> bool) -> usize {
            values.iter().take_while(|value| fits(value.get())).count()
        }
        let values = if list.is_dense() { list.cells(cx) } else { &[] };
        match self.list_flags() {
            TAKES_INT => count(values, |value| value.as_int().is_some()),
            TAKES_BOOLEAN => count(values, |value| value.as_boolean().is_some()),
            flags if flags & TAKES_NUMBER != 0 => count(values, Value::is_number),
            _ => 0,
        }
    }

    fn tighten_list(self, list: List, cx: &mut Context) -> Completion<()> {
        link_checks();
        let object = list.object();
        for index in self.plainly_fitting(list, cx)..list.len() {
            let old = element(list, index)?;
            let new = self.check("List", old, cx)?;
            if new != old {
                object.set(index.into(), new, cx)?;
            }
        }
        self.check_stricter(Self::of_list(list), "List")?;
        let is_locked = list.is_locked();
        list.constrain(self.0.into(), if is_locked { 0 } else { self.list_flags() });
        Ok(())
    }
}

impl Admission for Constraint {
    #[inline]
    fn admit(self, value: Value, cx: &mut Context) -> Completion {
        if self == Self::NONE { Ok(value) } else { self.admit_to("Set", value, cx) }
    }

    #[inline]
    fn admit_all(self, other: Set, cx: &mut Context) -> Completion<Set> {
        match CHECKS.get() {
            Some(checks) if self != Self::NONE && self != other.constraint.get() => {
                (checks.admit_members)(self, other, cx)
            }
            _ => Ok(other),
        }
    }

    #[inline]
    fn as_looked_up(self, value: Value) -> Value {
        if self == Self::NONE || !value.is_object() {
            value
        } else {
            CHECKS.get().map_or(value, |checks| (checks.lists_to_sets)(self, value))
        }
    }
}

#[inline]
fn element(list: List, index: usize) -> Completion {
    let stored = list.get(index).or_else(|| Some(list.object().own_property(index.into())?.value));
    stored.ok_or_else(|| {
        type_error(format!("A typed list cannot have holes, and this one has one at {index}"))
    })
}

/// A new list with the same elements, which may be no holes.
pub fn elements_of(list: List, cx: &mut Context) -> Completion<List> {
    if list.is_dense() {
        return Ok(list.copy_of(0..list.len()));
    }
    (0..list.len())
        .map(|index| element(list, index).and_then(|_| list.object().get_index(index as u64, cx)))
        .collect()
}

#[inline(never)]
fn lists_to_sets(wanted: Option<Type>, value: Value) -> Value {
    match (wanted.filter(|wanted| wanted.base() == BaseType::Set), value.as_dense_list()) {
        (Some(wanted), Some(list)) => {
            let element = |index| list.get(index).unwrap_or(Value::UNDEFINED);
            let members =
                (0..list.len()).map(|index| lists_to_sets(wanted.member(), element(index)));
            Set::from_iter(members.map(Member::of)).into()
        }
        _ => value,
    }
}
