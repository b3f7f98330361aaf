//! The operators of `"use overloading"`, on anything but numbers alone.

mod copy;
mod range;

use std::cmp::Ordering;

pub use copy::copy_value;
pub use range::{new_range, range_or_keys_open};

use crate::vm::operators::{self, Arithmetic};
use crate::vm::prelude::*;
use crate::vm::string::check_length;

pub fn may_be_a_property(_name: Value) -> bool {
    true
}

pub fn boxed_instance_of(operand: Value, class: Value, cx: &mut Context) -> Completion<bool> {
    let boxed = if operand.is_nullish() { operand } else { operand.to_object()?.into() };
    operators::instance_of(boxed, class, cx)
}

pub fn apply_overloaded(
    operator: Value,
    left: Value,
    right: &[Value],
    cx: &mut Context,
) -> Completion {
    let name = operator.as_string().unwrap_or_else(JsString::empty);
    let is_plain_object = left.is_object() && left.as_list().is_none();
    if is_plain_object && let Some(method) = left.get_method(name.into(), cx)? {
        return method.call(left, right, cx);
    }
    apply(&name.to_string(), left, right.first().copied(), cx)
}

fn apply(operator: &str, left: Value, right: Option<Value>, cx: &mut Context) -> Completion {
    check_stack()?;
    if let Some(right) = right
        && let Some(result) = built_in(operator, left, right, cx)?
    {
        return Ok(result);
    }
    let mut method_named =
        |name: &str| if left.is_nullish() { Ok(None) } else { left.get_method(name.into(), cx) };
    if let Some(method) = method_named(operator)? {
        return method.call(left, right.as_slice(), cx);
    }
    match (operator, right) {
        ("==", Some(right)) => {
            crate::sets::runtime_calls::value_equal(left, right, cx).map(Value::from)
        }
        ("!=", Some(_)) => Ok((!apply("==", left, right, cx)?.to_boolean()).into()),
        ("+", Some(right)) if right.as_string().is_some() => {
            Ok(left.to_js_string(cx)?.concat(right.to_js_string(cx)?)?.into())
        }
        ("!", _) => Ok((!left.to_boolean()).into()),
        _ => {
            let with = right.map(|right| format!(" and {}", describe(right))).unwrap_or_default();
            Err(type_error(format!(
                "the operator {operator} cannot take {}{with}: there is no method \"{operator}\"",
                describe(left)
            )))
        }
    }
}

/// The result, if the left operand's type has the operator and the right one converts to suit it.
fn built_in(
    operator: &str,
    left: Value,
    right: Value,
    cx: &mut Context,
) -> Completion<Option<Value>> {
    if let Some(holds) = relation(operator) {
        return Ok(compare(left, right, matches!(operator, "==" | "!="), cx)?
            .map(|order| holds(order).into()));
    }
    let Some(arithmetic) = arithmetic(operator) else { return Ok(None) };
    Ok(match (left.unpack(), left.as_list(), operator) {
        (Unpacked::Number(left), ..) => as_number(right, cx).map(|right| {
            let round = |number: f64| if operator == "%" { number.floor() } else { number };
            arithmetic.on_numbers(round(left), round(right)).into()
        }),
        (Unpacked::BigInt(_), ..) if right.as_bigint().is_some() => {
            Some(arithmetic.apply(left, right, cx)?)
        }
        (Unpacked::String(text), _, "+") => Some(text.concat(right.to_js_string(cx)?)?.into()),
        (Unpacked::String(text), _, "*") => match copies(right, text.len(), cx)? {
            Some(count) => {
                check_length(count * text.len())?;
                Some(JsString::concat_all(std::iter::repeat_n(text, count))?.into())
            }
            None => None,
        },
        (_, Some(list), "+") => match as_list(right, cx)? {
            Some(right) => Some(joined([list, right].into_iter(), cx)?),
            None => None,
        },
        (_, Some(list), "*") => copies(right, list.len(), cx)?
            .map(|count| joined(std::iter::repeat_n(list, count), cx))
            .transpose()?,
        _ => None,
    })
}

fn arithmetic(operator: &str) -> Option<Arithmetic> {
    Some(match operator {
        "+" => Arithmetic::Add,
        "-" => Arithmetic::Sub,
        "*" => Arithmetic::Mul,
        "/" => Arithmetic::Div,
        "%" => Arithmetic::Rem,
        "**" => Arithmetic::Pow,
        "&" => Arithmetic::BitAnd,
        "|" => Arithmetic::BitOr,
        "^" => Arithmetic::BitXor,
        "<<" => Arithmetic::Shl,
        ">>" => Arithmetic::Shr,
        ">>>" => Arithmetic::UnsignedShr,
        _ => return None,
    })
}

/// `None` stands for operands that are neither equal nor in order, as with `NaN`.
type Order = Option<Ordering>;

fn relation(operator: &str) -> Option<fn(Order) -> bool> {
    Some(match operator {
        "==" => |order| order == Some(Ordering::Equal),
        "!=" => |order| order != Some(Ordering::Equal),
        "<" => |order| order.is_some_and(Ordering::is_lt),
        "<=" => |order| order.is_some_and(Ordering::is_le),
        ">" => |order| order.is_some_and(Ordering::is_gt),
        ">=" => |order| order.is_some_and(Ordering::is_ge),
        _ => return None,
    })
}

/// Compares as the left operand's type, if the right one converts to it.
fn compare(
    left: Value,
    right: Value,
    only_equality: bool,
    cx: &mut Context,
) -> Completion<Option<Order>> {
    if right.is_nullish() {
        return Ok(None);
    }
    Ok(match (left.unpack(), left.as_list()) {
        (Unpacked::Number(left), _) => as_number(right, cx).map(|right| left.partial_cmp(&right)),
        (Unpacked::String(left), _) => Some(left.partial_cmp(&right.to_js_string(cx)?)),
        (Unpacked::Boolean(left), _) => Some(left.partial_cmp(&right.to_boolean())),
        (Unpacked::BigInt(_), _) if !right.is_object() => {
            Some(operators::compare(left, right, cx)?)
        }
        (_, Some(left)) => as_list(right, cx)?
            .map(|right| compare_lists(left, right, only_equality, cx))
            .transpose()?,
        _ => None,
    })
}

/// The first elements that differ decide, and else the lengths.
fn compare_lists(
    left: List,
    right: List,
    only_equality: bool,
    cx: &mut Context,
) -> Completion<Order> {
    for index in 0..left.len().min(right.len()) as u64 {
        let (a, b) = (left.object().get_index(index, cx)?, right.object().get_index(index, cx)?);
        let mut holds = |operator| apply(operator, a, Some(b), cx).map(Value::to_boolean);
        if holds("==")? {
            continue;
        }
        return Ok(match only_equality {
            true => None,
            false if holds("<")? => Some(Ordering::Less),
            false => Some(Ordering::Greater),
        });
    }
    Ok(left.len().partial_cmp(&right.len()))
}

/// Booleans convert to numbers, and so do strings that spell one.
fn as_number(value: Value, cx: &mut Context) -> Option<f64> {
    match value.unpack() {
        Unpacked::Number(number) => Some(number),
        Unpacked::Boolean(truth) => Some(u8::from(truth).into()),
        Unpacked::String(text) if !text.to_string().trim().is_empty() => {
            value.to_number(cx).ok().filter(|it| !it.is_nan())
        }
        _ => None,
    }
}

/// Any object that can be iterated converts to a list.
fn as_list(value: Value, cx: &mut Context) -> Completion<Option<List>> {
    match value.as_list() {
        None if value.is_object() => {
            Iter::try_open(value, cx)?.map(|it| Iter::to_list(it, cx)).transpose()
        }
        list => Ok(list),
    }
}

/// How many copies of something of this length `count` asks for.
fn copies(count: Value, length: usize, cx: &mut Context) -> Completion<Option<usize>> {
    let Some(count) = as_number(count, cx) else { return Ok(None) };
    if !(0.0..=f64::from(u32::MAX)).contains(&(count.trunc() * length as f64)) || count < 0.0 {
        return Err(range_error(format!("cannot make {} copies", JsString::from_number(count))));
    }
    Ok(Some(if length == 0 { 0 } else { count as usize }))
}

fn joined(lists: impl Iterator<Item = List>, cx: &mut Context) -> Completion {
    let result = List::with_capacity(0);
    for list in lists {
        Iter::over_list(list).append_to(result, cx)?;
    }
    Ok(result.into())
}
