//! Options as a program writes them.

use super::hidden;
use super::options::{Compact, Options};
use crate::vm::prelude::*;

/// `null` means no limit.
fn limit(value: Value, more: f64, cx: &mut Context) -> Completion<usize> {
    Ok(if value.is_null() { usize::MAX } else { (value.to_number(cx)? + more) as usize })
}

pub fn limit_as_number(limit: usize) -> f64 {
    if limit == usize::MAX { f64::INFINITY } else { limit as f64 }
}

impl Options {
    /// With the changes that `given` asks for, if it is an object.
    pub fn with(mut self, given: Value, cx: &mut Context) -> Completion<Self> {
        let Some(given) = given.as_object() else { return Ok(self) };
        for &key in given.get_enumerable_keys(cx)?.iter() {
            let Some(value) = given.get(key, cx)?.defined() else { continue };
            let is_on = value.to_boolean();
            match &*key.to_string() {
                "showHidden" => self.hidden = is_on.then_some(hidden::add_inherited),
                "depth" => self.levels = limit(value, 1.0, cx)?,
                "colors" => self.has_colors = is_on,
                "customInspect" => self.asks_objects = is_on,
                "showProxy" => self.shows_proxies = is_on,
                "maxArrayLength" => self.most_items = limit(value, 0.0, cx)?,
                "maxStringLength" => self.most_characters = limit(value, 0.0, cx)?,
                "breakLength" => self.line_width = value.to_number(cx)? as usize,
                "compact" if value == Value::TRUE => self.compact = Compact::Dense,
                "compact" => self.compact = Compact::Levels(value.to_number(cx)? as usize),
                "sorted" => self.sorted = value,
                "getters" => self.getters = value,
                "numericSeparator" => self.groups_digits = is_on,
                _ => {}
            }
        }
        Ok(self)
    }

    pub fn to_object(self) -> Object {
        let compact = match self.compact {
            Compact::Dense => Value::TRUE,
            Compact::Levels(0) => Value::FALSE,
            Compact::Levels(levels) => limit_as_number(levels).into(),
        };
        Object::from_entries(&[
            (key!("showHidden"), self.hidden.is_some().into()),
            (key!("depth"), (limit_as_number(self.levels) - 1.0).into()),
            (key!("colors"), self.has_colors.into()),
            (key!("customInspect"), self.asks_objects.into()),
            (key!("showProxy"), self.shows_proxies.into()),
            (key!("maxArrayLength"), limit_as_number(self.most_items).into()),
            (key!("maxStringLength"), limit_as_number(self.most_characters).into()),
            (key!("breakLength"), limit_as_number(self.line_width).into()),
            (key!("compact"), compact),
            (key!("sorted"), self.sorted),
            (key!("getters"), self.getters),
            (key!("numericSeparator"), self.groups_digits.into()),
        ])
    }
}
