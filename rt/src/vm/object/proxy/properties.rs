//! The traps for one property. None may contradict what its target can no longer change.

use super::Proxy;
use super::handler::{Trap, in_new_frame};
use crate::vm::prelude::*;

fn is_configurable(property: Property) -> bool {
    property.attributes.has(Attributes::CONFIGURABLE)
}

fn is_writable(property: Property) -> bool {
    property.attributes.has(Attributes::WRITABLE)
}

/// The target's own property, if it is not configurable.
fn permanent_property(target: Object, key: Key, cx: &mut Context) -> Completion<Option<Property>> {
    Ok(target.get_own_property(key, cx)?.filter(|&found| !is_configurable(found)))
}

#[cold]
fn contradiction(trap: Trap, key: Key, fact: &str) -> Thrown {
    trap.error(format_args!("contradicts the target, whose property '{key}' {fact}"))
}

const IS_CONSTANT: &str = "has another value that can never change";

pub fn get(proxy: Proxy, key: Key, receiver: Value, cx: &mut Context) -> Completion {
    let (target, trap) = proxy.trap(key!("get"), cx)?;
    let Some(trap) = trap else { return in_new_frame(target.get_with(key, receiver, cx)) };
    let value = trap.call(&[target.into(), key.to_value(), receiver], cx)?;
    let Some(own) = permanent_property(target, key, cx)? else { return Ok(value) };
    match own.accessors() {
        None if !is_writable(own) && !own.value.same_value(value) => {
            Err(contradiction(trap, key, IS_CONSTANT))
        }
        Some((Value::UNDEFINED, _)) if !value.is_undefined() => {
            Err(contradiction(trap, key, "can never have a getter"))
        }
        _ => Ok(value),
    }
}

pub fn set(
    proxy: Proxy,
    key: Key,
    value: Value,
    receiver: Value,
    cx: &mut Context,
) -> Completion<bool> {
    let (target, trap) = proxy.trap(key!("set"), cx)?;
    let Some(trap) = trap else { return in_new_frame(target.try_set(key, value, receiver, cx)) };
    if !trap.ask(&[target.into(), key.to_value(), value, receiver], cx)? {
        return Ok(false);
    }
    let Some(own) = permanent_property(target, key, cx)? else { return Ok(true) };
    match own.accessors() {
        None if !is_writable(own) && !own.value.same_value(value) => {
            Err(contradiction(trap, key, IS_CONSTANT))
        }
        Some((_, Value::UNDEFINED)) => Err(contradiction(trap, key, "can never have a setter")),
        _ => Ok(true),
    }
}

pub fn has(proxy: Proxy, key: Key, cx: &mut Context) -> Completion<bool> {
    let (target, trap) = proxy.trap(key!("has"), cx)?;
    let Some(trap) = trap else { return in_new_frame(target.has_property(key, cx)) };
    if trap.ask(&[target.into(), key.to_value()], cx)? {
        return Ok(true);
    }
    check_absence(trap, target, key, cx).map(|()| false)
}

pub fn delete(proxy: Proxy, key: Key, cx: &mut Context) -> Completion<bool> {
    let (target, trap) = proxy.trap(key!("deleteProperty"), cx)?;
    let Some(trap) = trap else { return target.try_delete(key, cx) };
    if !trap.ask(&[target.into(), key.to_value()], cx)? {
        return Ok(false);
    }
    check_absence(trap, target, key, cx).map(|()| true)
}

/// Throws unless the trap may claim that there is no such property.
fn check_absence(trap: Trap, target: Object, key: Key, cx: &mut Context) -> Completion<()> {
    let Some(own) = target.get_own_property(key, cx)? else { return Ok(()) };
    if !is_configurable(own) {
        return Err(contradiction(trap, key, "exists and is not configurable"));
    }
    if !target.get_extensible(cx)? {
        return Err(contradiction(trap, key, "exists, and which is not extensible"));
    }
    Ok(())
}

pub fn own_property(proxy: Proxy, key: Key, cx: &mut Context) -> Completion<Option<Property>> {
    let (target, trap) = proxy.trap(key!("getOwnPropertyDescriptor"), cx)?;
    let Some(trap) = trap else { return target.get_own_property(key, cx) };
    let answer = trap.call(&[target.into(), key.to_value()], cx)?;
    if answer.is_undefined() {
        return check_absence(trap, target, key, cx).map(|()| None);
    }
    if !answer.is_object() {
        return Err(trap.error(format_args!("returned {}, not a descriptor", describe(answer))));
    }
    let actual = Actual::of(target, key, cx)?;
    let claimed = Descriptor::from_value(answer, cx)?.apply_to(None);
    actual.check(trap, key, &claimed.into()).map(|()| Some(claimed))
}

pub fn define(
    proxy: Proxy,
    key: Key,
    descriptor: &Descriptor,
    cx: &mut Context,
) -> Completion<bool> {
    let (target, trap) = proxy.trap(key!("defineProperty"), cx)?;
    let Some(trap) = trap else { return target.define(key, descriptor, cx) };
    if !trap.ask(&[target.into(), key.to_value(), descriptor.to_object().into()], cx)? {
        return Ok(false);
    }
    Actual::of(target, key, cx)?.check(trap, key, descriptor).map(|()| true)
}

/// What the target says of a property.
struct Actual {
    property: Option<Property>,
    is_extensible: bool,
}

impl Actual {
    fn of(target: Object, key: Key, cx: &mut Context) -> Completion<Self> {
        let property = target.get_own_property(key, cx)?;
        Ok(Self { property, is_extensible: target.get_extensible(cx)? })
    }

    /// Throws unless the trap may claim that the property is as described.
    fn check(self, trap: Trap, key: Key, claim: &Descriptor) -> Completion<()> {
        let claims_permanence = claim.configurable == Some(false);
        let fact = match self.property {
            None if !self.is_extensible => "does not exist and cannot be added",
            None if claims_permanence => "does not exist, so it cannot count as not configurable",
            Some(own) if !claim.may_replace(own) => "differs and is not configurable",
            Some(own) if is_configurable(own) && claims_permanence => "is configurable",
            Some(own) if !is_configurable(own) && is_writable(own) => match claim.writable {
                Some(false) => "is writable",
                _ => return Ok(()),
            },
            _ => return Ok(()),
        };
        Err(contradiction(trap, key, fact))
    }
}
