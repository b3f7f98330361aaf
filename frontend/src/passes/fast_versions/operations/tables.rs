//! Hash tables: mappings, `Map`s, JavaScript's `Set`s, and sets of lists, objects and sets.
//!
//! `has` and `get` are one search, and packing a key is a step of its own, so that value numbering
//! finds what two operations have in common.

use ajs_abi::RuntimeCall;
use ajs_abi::builtins::Class;
use ajs_abi::layout::{Kind, NativeId};

use super::super::emit::{Emitter, Operand};
use super::site::Site;
use crate::ir::{
    Comparison, Constant, Field, Hints, Low, Op, Rep, SpeculatedType, Tag, Type, ValueId,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Table {
    Mapping,
    Map,
    JsSet,
}

impl Table {
    pub fn expected(operand: Operand) -> Option<Self> {
        match (operand.hints & Hints::CLASSES, operand.likely()) {
            (Hints::MAPPING, SpeculatedType::FUNCTION) => Some(Self::Mapping),
            (Hints::MAP, SpeculatedType::OBJECT) => Some(Self::Map),
            (Hints::JS_SET, SpeculatedType::OBJECT) => Some(Self::JsSet),
            _ => None,
        }
    }

    pub fn class(self) -> Class {
        match self {
            Self::Mapping => Class::Mapping,
            Self::Map => Class::Map,
            Self::JsSet => Class::JsSet,
        }
    }

    /// The key's value, or the hole.
    fn find(self, e: &mut Emitter<'_>, table: Operand, key: Operand) -> ValueId {
        let call = match self {
            Self::Mapping => RuntimeCall::FindInMapping,
            Self::Map => RuntimeCall::FindInMap,
            Self::JsSet => RuntimeCall::FindInJsSet,
        };
        let args = self.operands(e, table, key);
        e.low(Low::Table(call), &args, Rep::Tagged)
    }

    pub fn has(self, e: &mut Emitter<'_>, table: Operand, key: Operand) -> Operand {
        let found = self.find(e, table, key);
        let is_missing = e.is_constant(found, Constant::Hole);
        Operand::boolean(e.not(is_missing))
    }

    pub fn get(self, e: &mut Emitter<'_>, table: Operand, key: Operand) -> Operand {
        let found = self.find(e, table, key);
        let is_missing = e.is_constant(found, Constant::Hole);
        let nothing = e.constant_in(Constant::Undefined, Rep::Tagged);
        let value = e.low(Low::Select, &[is_missing, nothing, found], Rep::Tagged);
        Operand::new(value, Rep::Tagged, Type::ANY)
    }

    /// A JavaScript `Set` ignores `value`.
    pub fn put(self, e: &mut Emitter<'_>, table: Operand, key: Operand, value: Operand) {
        let (call, value) = match self {
            Self::Mapping => (RuntimeCall::PutInMapping, Some(e.tagged(value))),
            Self::Map => (RuntimeCall::PutInMap, Some(e.tagged(value))),
            Self::JsSet => (RuntimeCall::PutInJsSet, None),
        };
        let mut args = self.operands(e, table, key);
        args.extend(value);
        e.low(Low::Table(call), &args, Rep::Tagged);
    }

    /// Guards the table's class.
    fn operands(self, e: &mut Emitter<'_>, table: Operand, key: Operand) -> Vec<ValueId> {
        let (kind, id) = match self {
            Self::Mapping => (Kind::NativeFunction, NativeId::Mapping),
            Self::Map => (Kind::Native, NativeId::JsMap),
            Self::JsSet => (Kind::Native, NativeId::JsSet),
        };
        let object = e.object_of_kind(table, kind);
        let found = e.load(Field::NativeId, &[object]);
        let matches = e.compare_to(Comparison::Equal, found, id as i64);
        e.guard(matches);
        if self == Self::Mapping {
            keyed(e, table, key).into()
        } else {
            e.all_tagged(&[table, key])
        }
    }
}

/// Whether it is expected to be its own packed key, or to know that.
fn is_atom(key: Operand) -> bool {
    key.likely().is(SpeculatedType::INT | SpeculatedType::STRING)
}

/// A key that a set or a mapping can be searched for with none of the program's code.
pub struct PlainKey {
    /// It is one if these are no objects.
    unproved: Vec<Operand>,
}

impl PlainKey {
    /// `None` if it probably holds an object, in a program where that must be looked at first.
    pub fn of(e: &Emitter<'_>, site: &Site<'_>, key: Operand) -> Option<Self> {
        if !site.source.program.computes_keys {
            return Some(Self { unproved: Vec::new() });
        }
        let mut unproved = e.fresh_list(key.value).map_or(vec![key], |parts| parts.to_vec());
        unproved.retain(|part| part.ty.may_be(Type::OBJECT));
        unproved.iter().all(|&part| is_atom(part)).then_some(Self { unproved })
    }

    pub fn guard(&self, e: &mut Emitter<'_>) {
        self.unproved.iter().for_each(|&part| guard_primitive(e, part));
    }
}

fn guard_primitive(e: &mut Emitter<'_>, value: Operand) {
    let tagged = e.tagged(value);
    let is_object = e.has_tag(Tag::Object, tagged);
    let is_primitive = e.not(is_object);
    e.guard(is_primitive);
}

/// The table, the key and the packed key.
fn keyed(e: &mut Emitter<'_>, table: Operand, key: Operand) -> [ValueId; 3] {
    let is_quick = is_atom(key);
    let (table, key) = (e.tagged(table), e.tagged(key));
    let packed = if is_quick {
        e.constant_in(Constant::Hole, Rep::Tagged)
    } else {
        e.low(Low::Table(RuntimeCall::PackKey), &[table, key], Rep::Tagged)
    };
    [table, key, packed]
}

/// `mapping hasKey key`
pub fn has_key(e: &mut Emitter<'_>, site: &Site<'_>) -> Option<Operand> {
    let table = Table::expected(site.args[0]).filter(|&it| it == Table::Mapping)?;
    PlainKey::of(e, site, site.args[1])?.guard(e);
    Some(table.has(e, site.args[0], site.args[1]))
}

/// `mapping(key)` and `mapping(key, value)`
pub fn call_mapping(e: &mut Emitter<'_>, site: &Site<'_>) -> Option<Operand> {
    let table = Table::expected(site.args[0]).filter(|&it| it == Table::Mapping)?;
    match *site.args {
        [mapping, _, _, key] => {
            PlainKey::of(e, site, key)?.guard(e);
            let found = table.find(e, mapping, key);
            let is_missing = e.is_constant(found, Constant::Hole);
            let is_present = e.not(is_missing);
            Some(Operand::new(e.guard_on(is_present, found), Rep::Tagged, Type::ANY))
        }
        [mapping, _, _, key, value] => {
            PlainKey::of(e, site, key)?.guard(e);
            table.put(e, mapping, key, value);
            Some(value)
        }
        _ => None,
    }
}

/// In a set, by its hash table or whatever other form it has.
pub fn set_contains(e: &mut Emitter<'_>, set: Operand, member: Operand) -> Operand {
    let args = keyed(e, set, member);
    let found = e.low(Low::Table(RuntimeCall::FindInSet), &args, Rep::Tagged);
    Operand::boolean(e.is_constant(found, Constant::Boolean(true)))
}

pub fn set_add(e: &mut Emitter<'_>, set: Operand, member: Operand) -> Operand {
    if is_atom(member) {
        let args = e.all_tagged(&[set, member]);
        guard_primitive(e, member);
        e.emit(Op::Runtime(RuntimeCall::PutPrimitiveInSet), &args, Rep::Tagged);
    } else {
        let args = keyed(e, set, member);
        e.emit(Op::Runtime(RuntimeCall::PutInSet), &args, Rep::Tagged);
    }
    e.undefined()
}
