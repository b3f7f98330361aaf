//! Values as plain data, which Rust compares without the runtime's help.

use std::collections::BTreeSet;

use ajs_rt::sets::{Member, Set};
use ajs_rt::vm::prelude::*;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Item {
    Integer(i64),
    /// This many halves, which is odd.
    Halves(i64),
    Text(String),
    List(Vec<Item>),
    Set(BTreeSet<Item>),
    /// `{x, y}`.
    Point(i64, i64),
}

impl Item {
    /// A new value each time, so that only equality by value can find it.
    pub fn value(&self) -> Value {
        match self {
            Self::Integer(integer) => Value::int(*integer),
            Self::Halves(halves) => Value::number(*halves as f64 / 2.0),
            Self::Text(text) => text.as_str().into(),
            Self::List(items) => List::from_iter(items.iter().map(Self::value)).into(),
            Self::Set(items) => set_of(items).into(),
            &Self::Point(x, y) => {
                let fields = [("x", x), ("y", y)].map(|(key, it)| (key.into(), Value::int(it)));
                Object::from_entries(&fields).into()
            }
        }
    }

    pub fn of(value: Value) -> Self {
        if let Some(set) = Set::from_value(value) {
            return Self::Set(set.to_list().iter().map(Self::of).collect());
        }
        match value.unpack() {
            Unpacked::Number(number) if number.fract() == 0.0 => Self::Integer(number as i64),
            Unpacked::Number(number) => Self::Halves((2.0 * number) as i64),
            Unpacked::String(text) => Self::Text(text.to_string()),
            Unpacked::Object(object) if let Some(list) = object.as_list() => {
                Self::List(list.iter().map(Self::of).collect())
            }
            Unpacked::Object(point) => {
                let field = |key: &str| point.peek(key.into()).and_then(Value::as_int).expect(key);
                Self::Point(field("x"), field("y"))
            }
            _ => panic!("no item is {}", describe(value)),
        }
    }
}

pub fn set_of<'a>(items: impl IntoIterator<Item = &'a Item>) -> Set {
    items.into_iter().map(|item| Member::of(item.value())).collect()
}
