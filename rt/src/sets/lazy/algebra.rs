//! Making lazy sets: the operators, and what a body gives for one member.

use super::class::LAZY_SET;
use super::membership::contains_in;
use super::recipe::{Body, Facts, Head, Image, Lazy, LazySet, Operand, Recipe};
use super::search::count_candidates;
use crate::sets::hashing::own_keys;
use crate::sets::hashing::structure::compare_by;
use crate::sets::repr::{Member, Set};
use crate::sets::runtime_calls::{LAZY_OPERATORS, LazyOperators, Operator};
use crate::sys::output::fail;
use crate::vm::prelude::*;

/// What a body gives for one member of its source.
pub enum Outcome {
    Nothing,
    Member(Value),
    Members(Operand),
}

pub fn make(recipe: Recipe) -> Lazy {
    if LAZY_OPERATORS.get().is_none() {
        LAZY_OPERATORS.set(&LazyOperators { apply, contains, product: product_of });
        own_keys::refuse_lazy_sets();
        // The search that throws does not come as far as every comparison does.
        compare_by(|_: Lazy| fail("TypeError: a value that holds a lazy set cannot be compared"));
    }
    Gc::new(&LAZY_SET, LazySet { recipe, facts: Facts::of(recipe) })
}

pub fn image(source: Lazy, body: Body, head: Head) -> Lazy {
    make(Recipe::Image(Image { source, body, head }))
}

/// A finite one is a copy.
fn operand(value: Value, cx: &mut Context) -> Completion<Operand> {
    match value.as_native() {
        Some(set) => Ok(Operand::Lazy(set)),
        None => Ok(Operand::Finite(Set::coerce(value, cx)?.copy())),
    }
}

fn contains(set: Value, member: Value, cx: &mut Context) -> Completion<bool> {
    contains_in(operand(set, cx)?, member, cx)
}

fn apply(operator: Operator, left: Value, right: Value, cx: &mut Context) -> Completion {
    let (left, right) = (operand(left, cx)?, operand(right, cx)?);
    Ok(match operator {
        Operator::Union => union([left, right]).into(),
        Operator::Inter => inter(left, right, cx)?.into(),
        Operator::Minus => minus(left, right, cx)?.into(),
        Operator::SymDiff => union([minus(left, right, cx)?, minus(right, left, cx)?]).into(),
        Operator::SubsetOf => match (left, right) {
            (Operand::Finite(set), _) => (those(set, right, true, cx)?.len() == set.len()).into(),
            (Operand::Lazy(_), _) => {
                return Err(type_error(
                    "It cannot be told whether a lazy set is a subset of another, since its members have no end",
                ));
            }
        },
    })
}

pub fn union(operands: impl IntoIterator<Item = Operand>) -> Operand {
    let (mut finite, parts) = (Set::empty(), List::with_capacity(2));
    for operand in operands {
        match operand {
            Operand::Finite(set) => finite = finite.union(set),
            Operand::Lazy(set) => match set.recipe {
                Recipe::Union { finite: own, parts: inner } => {
                    finite = finite.union(own.copy());
                    parts.extend_from_list(inner, 0..inner.len());
                }
                _ => parts.push(set.into()),
            },
        }
    }
    match parts.get(0).and_then(Operand::of) {
        None => Operand::Finite(finite),
        Some(only) if parts.len() == 1 && finite.is_empty() => only,
        Some(_) => Operand::Lazy(make(Recipe::Union { finite, parts })),
    }
}

/// The members of `set` for which `other` gives this answer.
fn those(set: Set, other: Operand, answer: bool, cx: &mut Context) -> Completion<Set> {
    let kept = Set::empty();
    for member in set.to_list().iter() {
        if contains_in(other, member, cx)? == answer {
            kept.put(Member::of(member));
        }
    }
    Ok(kept)
}

fn inter(left: Operand, right: Operand, cx: &mut Context) -> Completion<Operand> {
    let (left, right) = match (left, right) {
        (Operand::Finite(set), other) | (other, Operand::Finite(set)) => {
            return those(set, other, true, cx).map(Operand::Finite);
        }
        (Operand::Lazy(left), Operand::Lazy(right)) => (left, right),
    };
    // Listing the sparser one gives the same order, with fewer candidates.
    let right_is_sparser = left.facts.order.zip(right.facts.order).is_some_and(|(left, right)| {
        left.direction == right.direction && right.sample.abs() > left.sample.abs()
    });
    let lists_right = left.facts.decides && (right_is_sparser || !right.facts.decides);
    Ok(Operand::Lazy(make(Recipe::Inter(if lists_right { [right, left] } else { [left, right] }))))
}

fn minus(left: Operand, right: Operand, cx: &mut Context) -> Completion<Operand> {
    let whole = match left {
        Operand::Finite(set) => return those(set, right, false, cx).map(Operand::Finite),
        Operand::Lazy(whole) => whole,
    };
    Ok(Operand::Lazy(make(match (whole.recipe, right) {
        // Removing one member after another must not nest ever deeper.
        (Recipe::Minus { whole, removed: Operand::Finite(earlier) }, Operand::Finite(more)) => {
            Recipe::Minus { whole, removed: Operand::Finite(earlier.union(more)) }
        }
        _ => Recipe::Minus { whole, removed: right },
    })))
}

fn product_of(factors: List, cx: &mut Context) -> Completion {
    let sets = List::with_capacity(factors.len());
    for factor in factors.iter() {
        sets.push(operand(factor, cx)?.into());
    }
    if sets.iter().filter_map(Set::from_value).any(Set::is_empty) {
        return Ok(Set::empty().into());
    }
    Ok(tuples(List::with_capacity(0), sets)?.into())
}

/// The lists of `before` and a member of each factor.
fn tuples(before: List, factors: List) -> Completion<Operand> {
    check_stack()?;
    let Some(first) = factors.get(0).and_then(Operand::of) else {
        return Ok(Operand::Finite(Set::from_iter([Member::of(before.into())])));
    };
    let after = factors.copy_of(1..factors.len());
    Ok(match first {
        Operand::Lazy(source) => {
            Operand::Lazy(image(source, Body::Tuples { before, after }, Head::Unknown))
        }
        Operand::Finite(set) => {
            let parts =
                set.to_list().iter().map(|member| tuples(followed_by(before, member), after));
            union(parts.collect::<Completion<Vec<_>>>()?)
        }
    })
}

fn followed_by(list: List, last: Value) -> List {
    list.iter().chain([last]).collect()
}

impl Body {
    pub fn apply(self, member: Value, cx: &mut Context) -> Completion<Outcome> {
        let mut call = |function: Value| function.call(Value::UNDEFINED, &[member], cx);
        Ok(match self {
            Self::LastClause(function) => match call(function)? {
                failed if failed == function => Outcome::Nothing,
                head => Outcome::Member(head),
            },
            Self::EarlierClause(function) => {
                // It makes a closure and a set, and a search keeps those.
                count_candidates(8);
                Operand::of(call(function)?).map_or(Outcome::Nothing, Outcome::Members)
            }
            Self::Filter(test) if call(test)?.to_boolean() => Outcome::Member(member),
            Self::Filter(_) => Outcome::Nothing,
            Self::Map(function) => Outcome::Member(call(function)?),
            Self::Tuples { before, after } if after.is_empty() => {
                Outcome::Member(followed_by(before, member).into())
            }
            Self::Tuples { before, after } => {
                Outcome::Members(tuples(followed_by(before, member), after)?)
            }
        })
    }
}
