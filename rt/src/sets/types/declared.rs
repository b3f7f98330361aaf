//! Declared types: what a variable starts as, and what it holds after a write.

use ajs_abi::value::MAX_SAFE_INTEGER;
use ajs_abi::{BaseType, TypeCode};

use crate::sets::ops::algebra::require_collection;
use crate::sets::ops::mapping::Mapping;
use crate::sets::repr::Set;
use crate::sets::repr::constraint::Constraint;
use crate::vm::global_object;
use crate::vm::operators::ordinary_has_instance;
use crate::vm::prelude::*;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Type {
    pub code: TypeCode,
    /// The class that the innermost level names, if it does.
    pub class: Value,
}

const NAMES: [(BaseType, &[&str]); 11] = [
    (BaseType::Integer, &["Integer", "int"]),
    (BaseType::Number, &["Number", "float"]),
    (BaseType::Boolean, &["Boolean", "bool"]),
    (BaseType::String, &["String"]),
    (BaseType::List, &["List", "Array", "Table"]),
    (BaseType::Set, &["Set"]),
    (BaseType::Automaton, &["Automaton"]),
    (BaseType::Object, &["Object"]),
    (BaseType::Function, &["Function"]),
    (BaseType::State, &["State"]),
    (BaseType::Mapping, &["MappingFunction"]),
];

impl Type {
    /// From the operands of a runtime call.
    #[inline]
    pub fn new(code: Value, class: Value) -> Self {
        let code = TypeCode::from_bits(code.bits()).unwrap_or(TypeCode::plain(BaseType::State));
        Self { code, class: if class.is_object() { class } else { Value::UNDEFINED } }
    }

    /// The type that a class stands for, or a text such as `"Set of Integer"`.
    pub fn named(name: Value) -> Completion<Self> {
        let plain = |code| Self { code, class: Value::UNDEFINED };
        if let Some(class) = name.as_object().filter(|class| class.is_constructor()) {
            let built_in = class.name().filter(|_| class.kind() == Kind::NativeFunction);
            let code = built_in.and_then(|name| parse(&name.to_string()));
            return Ok(
                code.map_or(Self { code: TypeCode::plain(BaseType::Class), class: name }, plain)
            );
        }
        let code = name.as_string().and_then(|text| parse(&text.to_string()));
        code.map(plain).ok_or_else(|| type_error(format!("{} names no type", describe(name))))
    }

    #[inline]
    pub fn base(self) -> BaseType {
        self.code.base()
    }

    /// The `T` of `Set of T` or `List of T`.
    #[inline]
    pub fn member(self) -> Option<Self> {
        self.code.member().map(|code| Self { code, class: self.class })
    }

    pub fn default_value(self, cx: &mut Context) -> Completion {
        static NOTHING: PropertySpec = method("", 0, |_, _| Ok(Value::UNDEFINED));
        Ok(match self.base() {
            BaseType::Integer | BaseType::Number => Value::ZERO,
            BaseType::Boolean => Value::FALSE,
            BaseType::String => JsString::empty().into(),
            BaseType::List => self.constrain_list(List::with_capacity(4), cx)?,
            BaseType::Set => self.constrain_set(Set::empty(), cx)?,
            BaseType::Automaton => {
                let class =
                    global_object::with_global(key!("Automaton")).get(key!("Automaton"), cx)?;
                class.construct(&[], cx)?.into()
            }
            BaseType::Object => Object::plain().into(),
            BaseType::Function => Object::builtin(&NOTHING, Value::UNDEFINED).into(),
            BaseType::State => Value::UNDEFINED,
            BaseType::Mapping => Mapping::empty().into(),
            BaseType::Class => self.class.construct(&[], cx)?.into(),
        })
    }

    /// What the variable `name` holds after `value` is assigned to it.
    #[inline]
    pub fn assign(self, value: Value, name: Value, cx: &mut Context) -> Completion {
        let wrong = |error: fn(String) -> Thrown| self.refusal(error, value, name);
        match self.base() {
            BaseType::Integer if value.as_int().is_none() => {
                match value.as_number().map(f64::trunc) {
                    Some(whole) if whole.abs() <= MAX_SAFE_INTEGER as f64 => {
                        Ok((whole as i64).into())
                    }
                    Some(_) => Err(wrong(range_error)),
                    None => Err(wrong(type_error)),
                }
            }
            BaseType::Set if value.kind() != Some(Kind::Set) => {
                if !value.is_object() || require_collection(value).is_err() {
                    return Err(wrong(type_error));
                }
                self.constrain_set(Set::gather(value, cx)?, cx)
            }
            _ => self.fit(value, cx)?.ok_or_else(|| wrong(type_error)),
        }
    }

    /// The same for a declaration, which makes a new `Set of T` or `List of T`.
    pub fn declare(self, value: Value, name: Value, cx: &mut Context) -> Completion {
        let fresh =
            match (self.member().map(|_| self.base()), Set::from_value(value), value.as_list()) {
                (Some(BaseType::Set), Some(set), _) => set.copy().into(),
                (Some(BaseType::List), _, Some(list)) => {
                    super::constraint::elements_of(list, cx)?.into()
                }
                _ => value,
            };
        self.assign(fresh, name, cx)
    }

    /// What a collection stores for `value`, or `None` if that is of another type.
    #[inline]
    pub fn fit(self, value: Value, cx: &mut Context) -> Completion<Option<Value>> {
        let is_native = |id| value.as_object().is_some_and(|object| object.is_native(id));
        let fits = match self.base() {
            BaseType::Integer if value == Value::NEGATIVE_ZERO => return Ok(Some(Value::ZERO)),
            BaseType::Integer => {
                value.as_int().is_some() || value.as_number().is_some_and(is_safe_integer)
            }
            BaseType::Number => value.is_number(),
            BaseType::Boolean => value.as_boolean().is_some(),
            BaseType::String => value.is_string(),
            BaseType::List => {
                return value.as_list().map(|list| self.constrain_list(list, cx)).transpose();
            }
            BaseType::Set if is_native(NativeId::LazySet) => self.member().is_none(),
            BaseType::Set => {
                return as_member_set(value, cx)?
                    .map(|set| self.constrain_set(set, cx))
                    .transpose();
            }
            BaseType::Automaton => is_native(NativeId::Automaton),
            BaseType::Object => value.is_object() || value.is_null(),
            BaseType::Function => value.is_callable() || value.is_null(),
            BaseType::State => true,
            BaseType::Mapping => is_native(NativeId::Mapping),
            BaseType::Class => value.is_null() || ordinary_has_instance(self.class, value, cx)?,
        };
        Ok(fits.then_some(value))
    }

    #[inline]
    fn constrain_set(self, set: Set, cx: &mut Context) -> Completion {
        self.member()
            .map_or(Ok(()), |member| Constraint::requiring(member).impose_on_set(set, cx))?;
        Ok(set.into())
    }

    #[inline]
    fn constrain_list(self, list: List, cx: &mut Context) -> Completion {
        self.member()
            .map_or(Ok(()), |member| Constraint::requiring(member).impose_on_list(list, cx))?;
        Ok(list.into())
    }

    /// Whether every value of this type is one of `other`.
    pub fn implies(self, other: Self) -> bool {
        use BaseType::{
            Automaton, Class, Function, Integer, List, Mapping, Number, Object, Set, State,
        };
        let prototype = |class: Value| class.as_object()?.peek(key!("prototype"))?.as_object();
        match (self.base(), other.base()) {
            (_, State) | (Integer, Number) | (Mapping, Function) => true,
            (List | Set | Automaton | Function | Mapping | Class, Object) => true,
            (Class, Class) => {
                prototype(self.class).zip(prototype(other.class)).is_some_and(|(own, base)| {
                    own == base || own.ancestors().any(|ancestor| ancestor == base)
                })
            }
            (own, base) if own != base => false,
            _ => match (self.member(), other.member()) {
                (_, None) => true,
                (None, Some(wanted)) => self.base() == Set && wanted.base() == State,
                (Some(own), Some(wanted)) => own.implies(wanted),
            },
        }
    }

    #[cold]
    fn refusal(self, error: fn(String) -> Thrown, value: Value, name: Value) -> Thrown {
        let name = name.as_string().map_or(String::new(), |name| name.to_string());
        let hint = match self.base() {
            BaseType::Set => "; write {x} for the set whose one member is x",
            BaseType::Integer if value.is_number() => "; an Integer lies within ±(2^53 - 1)",
            _ => "",
        };
        error(format!("{name} is declared as {self}, so it cannot be {}{hint}", describe(value)))
    }
}

impl std::fmt::Display for Type {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match NAMES.iter().find(|row| row.0 == self.base()) {
            Some((_, names)) => out.write_str(names[0])?,
            None => match self.class.as_object().and_then(Object::name) {
                Some(name) => name.fmt(out)?,
                None => out.write_str("a class")?,
            },
        }
        self.member().map_or(Ok(()), |member| write!(out, " of {member}"))
    }
}

fn is_safe_integer(number: f64) -> bool {
    number.abs() <= MAX_SAFE_INTEGER as f64 && number as i64 as f64 == number
}

/// Where a member must be a set, a list becomes one, and so does `{}`.
pub fn as_member_set(value: Value, cx: &mut Context) -> Completion<Option<Set>> {
    let is_empty_object =
        |object: Object| object.kind() == Kind::Object && !object.may_have_enumerable_keys();
    match value.as_object() {
        Some(object) if object.as_list().is_some() => Set::gather(value, cx).map(Some),
        Some(object)
            if is_empty_object(object)
                && object.class_name().is_some_and(|name| name == "Object") =>
        {
            Ok(Some(Set::empty()))
        }
        _ => Ok(Set::from_value(value)),
    }
}

fn parse(text: &str) -> Option<TypeCode> {
    let base = |word: &str| {
        let spells =
            |names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(word.trim()));
        NAMES.iter().find(|row| spells(row.1)).map(|row| row.0)
    };
    let mut levels = text.rsplit(" of ");
    let innermost = TypeCode::plain(base(levels.next()?)?);
    levels.try_fold(innermost, |code, word| {
        code.inside(base(word).filter(|base| matches!(base, BaseType::Set | BaseType::List))?)
    })
}
