//! Whether a value is a member of a lazy set.

use std::ops::RangeInclusive;

use super::algebra::Outcome;
use super::cursor::{Candidate, Cursor};
use super::exact::{Solution, solve};
use super::formula::Formula;
use super::monotony::{Direction, SAFE, Span, preimage};
use super::recipe::{Body, Head, Image, Lazy, Operand, Recipe, lazy_sets};
use super::search::{BoundedSearch, Patience, count_candidates};
use crate::sets::hashing::equal::equal;
use crate::sets::hashing::own_keys::compute_keys;
use crate::vm::prelude::*;

/// A loop can come to the member for a variable up to this size.
const WITHIN_REACH: f64 = 1e12;

/// Says whether the search has found what it looks for.
type Visit<'a> = &'a mut dyn FnMut(f64, &mut Context) -> Completion<bool>;

#[cold]
fn cannot_tell(value: Value, why: &str) -> Thrown {
    type_error(format!("It cannot be told whether {} is in this lazy set: {why}", describe(value)))
}

#[cold]
fn imprecise(number: f64) -> Thrown {
    cannot_tell(number.into(), "that depends on numbers beyond 2^53, which are rounded")
}

#[cold]
fn not_found(value: Value) -> Thrown {
    cannot_tell(
        value,
        &format!("it is not among the first {} candidates", Patience::SHORT.candidates),
    )
}

pub fn contains_in(set: Operand, value: Value, cx: &mut Context) -> Completion<bool> {
    compute_keys(&[value], cx)?;
    match set {
        Operand::Finite(set) => Ok(set.contains(value)),
        Operand::Lazy(set) => contains(set, value, cx),
    }
}

fn contains(set: Lazy, value: Value, cx: &mut Context) -> Completion<bool> {
    check_stack()?;
    let number = value.as_number().unwrap_or(f64::NAN) + 0.0;
    if set.facts.span.is_some_and(|span| !span.has(number)) {
        return Ok(false);
    }
    // Whatever can answer is asked first, since that may settle it.
    Ok(match set.recipe {
        Recipe::Integers => true,
        Recipe::Progression { first, step } if set.facts.span.is_some_and(|it| it.is_whole) => {
            (number % step - first % step) % step == 0.0
        }
        Recipe::Progression { .. } => any_within(set, number..=number, &mut |_, _| Ok(true), cx)?,
        Recipe::Image(image) => image_contains(image, value, cx)?,
        Recipe::Union { finite, .. } if finite.contains(value) => true,
        Recipe::Union { parts, .. } => {
            let those = |decides| lazy_sets(parts).filter(move |it| it.facts.decides == decides);
            for part in those(true).chain(those(false)) {
                if contains(part, value, cx)? {
                    return Ok(true);
                }
            }
            false
        }
        Recipe::Inter([listed, asked]) => {
            contains(asked, value, cx)? && contains(listed, value, cx)?
        }
        Recipe::Minus { whole, removed } if whole.facts.decides => {
            contains(whole, value, cx)? && !contains_in(removed, value, cx)?
        }
        Recipe::Minus { whole, removed } => {
            !contains_in(removed, value, cx)? && contains(whole, value, cx)?
        }
        Recipe::Typed { source, .. } => contains(source, value, cx)?,
    })
}

fn image_contains(image: Image, value: Value, cx: &mut Context) -> Completion<bool> {
    let Image { source, body, head } = image;
    match (head, body) {
        (Head::Variable, _) => Ok(contains(source, value, cx)? && gives(body, value, value, cx)?),
        (Head::Monotonic { formula, direction, span }, _) => {
            let number = value.as_number().unwrap_or(f64::NAN);
            // As `1 / k` never comes to 0.
            let is_limit = |end: f64| end.abs() == f64::MAX && formula.at(end) == number;
            if !number.is_finite()
                || (is_limit(span.low) || is_limit(span.high)) && !formula.has_steps()
            {
                Ok(false)
            } else if number.abs() > SAFE {
                contains_large(image, formula, direction, span, number, cx)
            } else {
                any_in_image(image, number..=number, &mut |_, _| Ok(true), cx)
            }
        }
        (Head::Fixed(only), _) => {
            compute_keys(&[only], cx)?;
            Ok(equal(only, value) && is_found(image, value, cx)?)
        }
        (Head::OtherVariable, _) => is_found(image, value, cx),
        (_, Body::Tuples { before, after }) => {
            let length = before.len() + 1 + after.len();
            let Some(tuple) = value.as_list().filter(|list| list.len() == length) else {
                return Ok(false);
            };
            let factors = [Value::from(source)].into_iter().chain(after.iter());
            let mut is_member = true;
            for (index, part) in before.iter().chain(factors).enumerate() {
                let given = tuple.object().get_index(index as u64, cx)?;
                is_member = is_member
                    && match Operand::of(part).filter(|_| index >= before.len()) {
                        Some(factor) => contains_in(factor, given, cx)?,
                        None => equal(part, given),
                    };
            }
            Ok(is_member)
        }
        (Head::Unknown, _) => Err(cannot_tell(
            value,
            "its head is neither a variable nor provably monotonic in its one variable",
        )),
    }
}

/// Whether the conditions let `member` give `head`, which is all that it could give.
fn gives(body: Body, member: Value, head: Value, cx: &mut Context) -> Completion<bool> {
    match body.apply(member, cx)? {
        Outcome::Nothing => Ok(false),
        Outcome::Member(_) => Ok(true),
        Outcome::Members(set) => contains_in(set, head, cx),
    }
}

fn contains_large(
    Image { source, body, .. }: Image,
    formula: Formula,
    direction: Direction,
    span: Span,
    number: f64,
    cx: &mut Context,
) -> Completion<bool> {
    let is_listed = |near: &f64| near.abs() < WITHIN_REACH && formula.at(*near) == number;
    match solve(formula, direction, span, number) {
        Some(Solution::At(at)) => {
            Ok(contains(source, at.into(), cx)?
                && gives(body, at.into(), formula.at(at).into(), cx)?)
        }
        // It is no member, unless it is meant as one that has been rounded.
        Some(Solution::Between(nearest)) if !nearest.iter().any(is_listed) => Ok(false),
        _ => Err(imprecise(number)),
    }
}

/// Looks for values of the other variables that make `value` a member. It never finds that there are none.
fn is_found(image: Image, value: Value, cx: &mut Context) -> Completion<bool> {
    let (cursor, mut search) = (Cursor::over_image(image)?, BoundedSearch::start(Patience::SHORT));
    loop {
        let is_witness = match cursor.step_or_ask(value, cx)? {
            Candidate::Member(member) => {
                compute_keys(&[member], cx).map(|()| equal(member, value))?
            }
            Candidate::Miss(_) => false,
        };
        if is_witness {
            return Ok(true);
        }
        if !search.goes_on(cx)? {
            return Err(not_found(value));
        }
    }
}

/// Visits the members in a range, of a set that has a span, until `visit` says yes.
fn any_within(
    set: Lazy,
    range: RangeInclusive<f64>,
    visit: Visit,
    cx: &mut Context,
) -> Completion<bool> {
    check_stack()?;
    let mut if_has = |other: Operand, answer: bool, number: f64, cx: &mut Context| {
        Ok(contains_in(other, number.into(), cx)? == answer && visit(number, cx)?)
    };
    match set.recipe {
        Recipe::Integers => any_in_progression(0.0, 1.0, -SAFE, range, visit, cx),
        Recipe::Progression { first, step } => {
            any_in_progression(first, step, 0.0, range, visit, cx)
        }
        Recipe::Image(image) => any_in_image(image, range, visit, cx),
        Recipe::Union { finite, parts } => {
            for number in finite.to_list().iter().filter_map(Value::as_number) {
                if range.contains(&number) && visit(number, cx)? {
                    return Ok(true);
                }
            }
            for part in lazy_sets(parts) {
                if any_within(part, range.clone(), visit, cx)? {
                    return Ok(true);
                }
            }
            Ok(false)
        }
        Recipe::Inter([listed, asked]) => {
            any_within(listed, range, &mut |it, cx| if_has(Operand::Lazy(asked), true, it, cx), cx)
        }
        Recipe::Minus { whole, removed } => {
            any_within(whole, range, &mut |it, cx| if_has(removed, false, it, cx), cx)
        }
        Recipe::Typed { source, .. } => any_within(source, range, visit, cx),
    }
}

fn any_in_progression(
    first: f64,
    step: f64,
    least_index: f64,
    range: RangeInclusive<f64>,
    visit: Visit,
    cx: &mut Context,
) -> Completion<bool> {
    let [one, other] = [range.start(), range.end()].map(|end| (end - first) / step);
    // The divisions may have rounded, so one more is tried at each end.
    let (mut index, last) = ((one.min(other).floor() - 1.0).max(least_index), one.max(other) + 1.0);
    let mut search = BoundedSearch::start(Patience::SHORT);
    while index <= last {
        let number = first + index * step + 0.0;
        if index > SAFE + 2.0 || range.contains(&number) && number.abs() > SAFE {
            return Err(imprecise(number));
        }
        if range.contains(&number) && visit(number, cx)? {
            return Ok(true);
        }
        if !search.goes_on(cx)? {
            return Err(type_error(
                "It cannot be told what is in this lazy set: too many values of its variable give one head",
            ));
        }
        index += 1.0;
    }
    Ok(false)
}

fn any_in_image(
    Image { source, body, head }: Image,
    range: RangeInclusive<f64>,
    visit: Visit,
    cx: &mut Context,
) -> Completion<bool> {
    let (formula, variables) = match head {
        Head::Monotonic { formula, direction, span } => {
            // About what the search takes.
            count_candidates(16);
            let wanted = *range.start();
            let found = preimage(formula, direction, span, range).map_err(|_| imprecise(wanted))?;
            let Some(variables) = found else { return Ok(false) };
            (Some(formula), variables)
        }
        _ => (None, range),
    };
    let mut visit_head = |variable: f64, cx: &mut Context| {
        let head = formula.map_or(variable, |formula| formula.at(variable) + 0.0);
        Ok(gives(body, variable.into(), head.into(), cx)? && visit(head, cx)?)
    };
    any_within(source, variables, &mut visit_head, cx)
}
