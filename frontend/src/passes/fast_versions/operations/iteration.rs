//! Opening and stepping through lists, the listed members of sets, and Latin-1 strings.

use ajs_abi::RuntimeCall;
use ajs_abi::layout::Kind;

use super::super::emit::{Emitter, Odds, Operand};
use super::site::{Confidence, Site};
use super::{lists, strings};
use crate::ir::{Comparison, Conversion, Field, Op, SpeculatedType};

pub fn open(e: &mut Emitter<'_>, site: &Site<'_>) -> Option<Operand> {
    let collection = site.args[0];
    if e.fresh_list(collection.value).is_some() {
        e.require(Op::ListsArePlain, &[], true);
        return Some(collection);
    }
    let of_list = |e: &mut Emitter<'_>| {
        e.plain_list(collection);
        collection
    };
    if !(site.is(RuntimeCall::ForeachOpen) && collection.may_be(SpeculatedType::SET)) {
        let confidence = Confidence::of(collection.likely(), SpeculatedType::LIST, false)?;
        return Some(site.speculate(e, confidence, of_list));
    }
    Some(site.speculate(e, Confidence::Possible, |e| {
        let of_set = |e: &mut Emitter<'_>| {
            let set = e.object_of_kind(collection, Kind::Set);
            let listed = e.load(Field::SetListed, &[set]);
            let is_listed = e.is_not_zero(listed);
            let listed = e.guard_on(is_listed, listed);
            Operand::tagged(e.convert(Conversion::TagObject, listed))
        };
        e.or_else(Odds::Even, of_set, of_list)
    }))
}

pub fn step(e: &mut Emitter<'_>, site: &Site<'_>) -> Option<Operand> {
    let (mut source, index) = (site.args[0], site.args[1]);
    let asks_for_more = site.is(RuntimeCall::IterMore);
    let is_below = |e: &mut Emitter<'_>, length: Operand| {
        let index = e.int(index).value;
        Operand::boolean(e.compare(Comparison::Below, index, length.value))
    };
    if source.likely() == SpeculatedType::STRING && !site.is(RuntimeCall::IterClose) {
        return Some(site.speculate(e, Confidence::Possible, |e| {
            if !asks_for_more {
                return strings::character(e, source, index);
            }
            let length = strings::length(e, source);
            is_below(e, length)
        }));
    }
    // A set's snapshot is a list too.
    let opened_by = site.source.definitions[site.inst.args[0]].map(|opener| opener.op);
    if opened_by == Some(Op::Runtime(RuntimeCall::ForeachOpen))
        && source.likely() == SpeculatedType::SET
    {
        source.speculated = SpeculatedType::LIST;
    }
    if e.fresh_list(source.value).is_some() && site.is(RuntimeCall::IterClose) {
        return Some(e.undefined());
    }
    let confidence = Confidence::of(source.likely(), SpeculatedType::LIST, false)?;
    Some(site.speculate(e, confidence, |e| {
        if asks_for_more {
            let length = lists::length(e, source);
            is_below(e, length)
        } else if site.is(RuntimeCall::IterClose) {
            e.object_of_kind(source, Kind::List);
            e.undefined()
        } else {
            lists::element(e, &Site { args: &[source, index], ..*site })
        }
    }))
}
