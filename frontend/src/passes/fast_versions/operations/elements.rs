//! `object[key]`: chooses between lists, typed arrays and strings.

use ajs_abi::RuntimeCall;

use super::super::emit::{Emitter, Operand};
use super::site::{Confidence, Site};
use super::{lists, strings, typed_arrays};
use crate::ir::SpeculatedType;

pub fn access(e: &mut Emitter<'_>, site: &Site<'_>) -> Option<Operand> {
    let args = site.args;
    let (object, key) = (args[0].likely(), args[1].likely());
    if !key.is_empty() && !key.intersects(SpeculatedType::NUMBER) {
        return None;
    }
    let is_read = site.is(RuntimeCall::GetElement);
    let typed = object.typed_arrays().next().filter(|_| !object.contains(SpeculatedType::LIST));
    let wanted = match typed {
        Some(kind) => SpeculatedType::typed_array(kind),
        None if is_read && object == SpeculatedType::STRING => object,
        None => SpeculatedType::LIST,
    };
    let confidence = Confidence::of(object, wanted, key.is(SpeculatedType::NUMBER))?;
    Some(site.speculate(e, confidence, |e| match (typed, is_read) {
        (Some(kind), true) => typed_arrays::element(e, kind, args[0], args[1]),
        (Some(kind), false) => typed_arrays::set_element(e, kind, args),
        (None, false) => lists::set_element(e, args[0], args[1], args[2]),
        (None, true) if wanted == SpeculatedType::STRING => strings::character(e, args[0], args[1]),
        (None, true) => lists::element(e, site),
    }))
}

/// `key in object`
pub fn has(e: &mut Emitter<'_>, site: &Site<'_>) -> Option<Operand> {
    let (key, object) = (site.args[0], site.args[1]);
    let confidence = Confidence::of(object.likely(), SpeculatedType::LIST, false)
        .filter(|_| key.likely().is(SpeculatedType::INT))?;
    Some(site.speculate(e, confidence, |e| lists::has_element(e, key, object)))
}
