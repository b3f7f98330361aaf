//! The runtime calls of a program that can make a lazy set.

use ajs_abi::head;

use super::algebra::{Outcome, image, make, union};
use super::formula::Formula;
use super::recipe::{Body, Head, Lazy, Operand, Recipe};
use super::search::count_candidates;
use crate::sets::ops::algebra::check_step;
use crate::sets::repr::Set;
use crate::sets::repr::constraint::Constraint;
use crate::sets::runtime_calls::{is_lazy, range_of};
use crate::sets::types::constraint::link_checks;
use crate::sets::types::declared::Type;
use crate::vm::prelude::*;

pub fn naturals() -> Lazy {
    static NATURALS: Singleton<Lazy> = Singleton::unset();
    NATURALS.get_or_init(|| make(Recipe::Progression { first: 0.0, step: 1.0 }))
}

pub fn integers() -> Lazy {
    static INTEGERS: Singleton<Lazy> = Singleton::unset();
    INTEGERS.get_or_init(|| make(Recipe::Integers))
}

pub fn endless_range(first: Value, second: Value, _: &mut Context) -> Completion<Lazy> {
    let [first, step, _] = range_of(first, second, first)?;
    check_step(if first.is_finite() { step } else { first })?;
    Ok(make(Recipe::Progression { first: first + 0.0, step }))
}

pub fn is_lazy_set(value: Value) -> bool {
    is_lazy(value)
}

pub fn type_lazy_set(set: Value, code: Value, class: Value) -> Value {
    let constraint = Type::new(code, class).member().map(Constraint::requiring);
    let Some((source, constraint)): Option<(Lazy, _)> = set.as_native().zip(constraint) else {
        return set;
    };
    link_checks();
    match source.recipe {
        Recipe::Typed { constraint: own, .. } if own == constraint => set,
        _ => make(Recipe::Typed { source, constraint }).into(),
    }
}

pub fn require_end(source: Value, _: &mut Context) -> Completion<()> {
    Iter::at(source, 0).require_end()
}

pub fn count_candidate() {
    count_candidates(1);
}

#[expect(clippy::too_many_arguments, reason = "its row has these operands")]
pub fn comprehend(
    finite: Value,
    parts: Value,
    source: Value,
    function: Value,
    is_last: Value,
    head: Value,
    constants: &[Value],
    cx: &mut Context,
) -> Completion {
    let body = if is_last.to_boolean() {
        Body::LastClause(function)
    } else {
        Body::EarlierClause(function)
    };
    let (finite, parts) =
        (Set::coerce(finite, cx)?, parts.as_list().unwrap_or_else(|| List::with_capacity(1)));
    if let Some(source) = source.as_native() {
        let text = head.as_string().unwrap_or_else(JsString::empty);
        parts.push(image(source, body, head_of(text, constants, source)).into());
        return Ok(parts.into());
    }
    Iter::open_collection(source, cx)?.for_each(cx, |member, cx| {
        count_candidates(1);
        match body.apply(member, cx)? {
            Outcome::Nothing => {}
            Outcome::Member(member) => finite.insert(member, cx)?,
            Outcome::Members(Operand::Finite(set)) => finite.add_set(set, cx)?,
            Outcome::Members(Operand::Lazy(set)) => parts.push(set.into()),
        }
        Ok(())
    })?;
    Ok(parts.into())
}

fn head_of(text: JsString, constants: &[Value], source: Lazy) -> Head {
    match (text.unit_at(0).map(|unit| unit as u8), constants) {
        (Some(head::VARIABLE), _) => Head::Variable,
        (Some(head::OTHER_VARIABLE), _) => Head::OtherVariable,
        (Some(head::CONSTANT), [only]) => only.present().map_or(Head::Unknown, Head::Fixed),
        _ => Formula::new(text, constants).map_or(Head::Unknown, |it| Head::of_formula(it, source)),
    }
}

pub fn join_parts(finite: Value, parts: Value) -> Value {
    let Some(parts) = parts.as_list().filter(|parts| !parts.is_empty()) else { return finite };
    union([finite].into_iter().chain(parts.iter()).filter_map(Operand::of)).into()
}
