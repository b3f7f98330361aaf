//! The traps for an object's keys, prototype and extensibility, and what is built on them.

use super::Proxy;
use super::handler::Trap;
use crate::sys::global::FastMap;
use crate::vm::object::Integrity;
use crate::vm::object::keys::Keys;
use crate::vm::prelude::*;

pub fn own_keys(proxy: Proxy, cx: &mut Context) -> Completion<Keys> {
    let (target, trap) = proxy.trap(key!("ownKeys"), cx)?;
    let Some(trap) = trap else { return target.get_own_keys(cx) };
    let keys = to_keys(trap, trap.call(&[target.into()], cx)?, cx)?;
    let mut unmatched = FastMap::<u64, ()>::default();
    if let Some(key) = keys.iter().find(|key| unmatched.insert(key.raw().bits(), ()).is_some()) {
        return Err(trap.error(format_args!("returned the key '{key}' twice")));
    }
    let is_extensible = target.get_extensible(cx)?;
    let required = select(target.get_own_keys(cx)?, cx, &|key, cx| {
        let own = target.get_own_property(key, cx)?;
        Ok(!is_extensible || own.is_some_and(|it| !it.attributes.has(Attributes::CONFIGURABLE)))
    })?;
    if let Some(key) = required.iter().find(|key| unmatched.remove(&key.raw().bits()).is_none()) {
        return Err(trap.error(format_args!("left out '{key}', which the target cannot hide")));
    }
    match keys.iter().find(|key| !is_extensible && unmatched.contains_key(&key.raw().bits())) {
        Some(key) => Err(trap.error(format_args!("added '{key}' to a non-extensible target"))),
        None => Ok(keys),
    }
}

fn to_keys(trap: Trap, answer: Value, cx: &mut Context) -> Completion<Keys> {
    let wrong = |value, wanted| trap.error(format_args!("gave {} for {wanted}", describe(value)));
    let list = answer.as_object().ok_or_else(|| wrong(answer, "a list of keys"))?;
    let key_at = |index, cx: &mut Context| match list.get_index(index, cx)? {
        item if item.is_string() || item.as_symbol().is_some() => item.to_key(cx),
        item => Err(wrong(item, "a key, which must be a string or a symbol")),
    };
    (0..list.length(cx)?).map(|index| key_at(index, cx)).collect()
}

fn select(
    keys: Keys,
    cx: &mut Context,
    is_wanted: &dyn Fn(Key, &mut Context) -> Completion<bool>,
) -> Completion<Keys> {
    let chosen = |&key: &Key| is_wanted(key, cx).map(|yes| yes.then_some(key)).transpose();
    keys.iter().filter_map(chosen).collect()
}

pub fn own_names(proxy: Proxy, cx: &mut Context) -> Completion<Keys> {
    select(own_keys(proxy, cx)?, cx, &|key, _| Ok(key.as_symbol().is_none()))
}

pub fn enumerable_keys(proxy: Proxy, cx: &mut Context) -> Completion<Keys> {
    select(own_names(proxy, cx)?, cx, &|key, cx| {
        Ok(proxy.object().get_own_property(key, cx)?.is_some_and(Property::is_enumerable))
    })
}

pub fn prototype(proxy: Proxy, cx: &mut Context) -> Completion<Option<Object>> {
    let (target, trap) = proxy.trap(key!("getPrototypeOf"), cx)?;
    let Some(trap) = trap else { return target.get_prototype(cx) };
    let answer = trap.call(&[target.into()], cx)?;
    if !answer.is_object() && !answer.is_null() {
        return Err(trap.error(format_args!("returned {}, not a prototype", describe(answer))));
    }
    check_prototype(trap, target, answer.as_object(), cx).map(|()| answer.as_object())
}

pub fn set_prototype(proxy: Proxy, new: Option<Object>, cx: &mut Context) -> Completion<bool> {
    let (target, trap) = proxy.trap(key!("setPrototypeOf"), cx)?;
    let Some(trap) = trap else { return target.try_set_prototype(new, cx) };
    if !trap.ask(&[target.into(), new.into()], cx)? {
        return Ok(false);
    }
    check_prototype(trap, target, new, cx).map(|()| true)
}

fn check_prototype(
    trap: Trap,
    target: Object,
    claimed: Option<Object>,
    cx: &mut Context,
) -> Completion<()> {
    if !target.get_extensible(cx)? && target.get_prototype(cx)? != claimed {
        return Err(trap.error("contradicts the target, whose prototype can never change"));
    }
    Ok(())
}

pub fn inherits_from(proxy: Proxy, wanted: Object, cx: &mut Context) -> Completion<bool> {
    let Some(first) = prototype(proxy, cx)? else { return Ok(false) };
    Ok(first.find_along_chain(cx, |holder, _| Ok((holder == wanted).then_some(())))?.is_some())
}

pub fn is_extensible(proxy: Proxy, cx: &mut Context) -> Completion<bool> {
    let (target, trap) = proxy.trap(key!("isExtensible"), cx)?;
    let Some(trap) = trap else { return target.get_extensible(cx) };
    let answer = trap.ask(&[target.into()], cx)?;
    if answer != target.get_extensible(cx)? {
        return Err(trap.error(format_args!("returned {answer}, which contradicts the target")));
    }
    Ok(answer)
}

pub fn prevent_extensions(proxy: Proxy, cx: &mut Context) -> Completion<bool> {
    let (target, trap) = proxy.trap(key!("preventExtensions"), cx)?;
    let Some(trap) = trap else { return target.try_prevent_extensions(cx) };
    let is_done = trap.ask(&[target.into()], cx)?;
    if is_done && target.get_extensible(cx)? {
        return Err(trap.error("contradicts the target, which is still extensible"));
    }
    Ok(is_done)
}

pub fn set_integrity(proxy: Proxy, level: Integrity, cx: &mut Context) -> Completion<()> {
    let object = proxy.object();
    object.prevent_extensions_or_throw(cx)?;
    for &key in own_keys(proxy, cx)?.iter() {
        let mut descriptor = Descriptor { configurable: Some(false), ..Descriptor::default() };
        if level == Integrity::Frozen {
            let Some(own) = object.get_own_property(key, cx)? else { continue };
            descriptor.writable = own.accessors().is_none().then_some(false);
        }
        object.define_or_throw(key, &descriptor, cx)?;
    }
    Ok(())
}
