//! One match. The list that `exec` returns is made only if the program can see it.

use std::cell::Cell;
use std::ops::Range;

use regress::Match;

use super::flags::Flags;
use super::subject::with_utf16;
use super::{RegExp, legacy};
use crate::heap::keep_forever;
use crate::object::ShapeId;
use crate::prelude::*;

pub enum Found {
    Native(Gc<RegExp>, Match),
    /// What an `exec` of the program's own has returned.
    Foreign(Object),
}

impl Trace for Found {
    fn trace(&self, tracer: &mut Tracer) {
        match self {
            Self::Native(regexp, _) => regexp.trace(tracer),
            Self::Foreign(object) => object.trace(tracer),
        }
    }
}

impl Found {
    /// The number of groups, without the whole match.
    pub fn capture_count(&self) -> Completion<usize> {
        match self {
            Self::Native(_, found) => Ok(found.captures.len()),
            Self::Foreign(object) => Ok(object.length()?.saturating_sub(1) as usize),
        }
    }

    /// The text of a group. Group 0 is the whole match.
    pub fn group(&self, subject: JsString, number: usize) -> Completion {
        match self {
            Self::Native(_, found) => Ok(text_of(subject, found.group(number))),
            Self::Foreign(object) => object.get_index(number as u64),
        }
    }

    pub fn is_empty(&self, subject: JsString) -> Completion<bool> {
        match self {
            Self::Native(_, found) => Ok(found.range.is_empty()),
            Self::Foreign(_) => Ok(self.group(subject, 0)?.to_js_string()?.is_empty()),
        }
    }

    pub fn index(&self) -> Completion {
        match self {
            Self::Native(_, found) => Ok(found.start().into()),
            Self::Foreign(object) => object.get(key!("index")),
        }
    }

    pub fn named_groups(&self, subject: JsString) -> Completion {
        match self {
            Self::Native(_, found) => Ok(named_groups(found, &|range| text_of(subject, range))),
            Self::Foreign(object) => object.get(key!("groups")),
        }
    }

    /// What `exec` returns.
    pub fn to_value(&self, subject: JsString) -> Value {
        let (regexp, found) = match self {
            Self::Native(regexp, found) => (regexp, found),
            Self::Foreign(object) => return (*object).into(),
        };
        let show = |range| text_of(subject, range);
        let result = group_list(found, &show);
        add_match_properties(
            result,
            [found.start().into(), subject.into(), named_groups(found, &show)],
        );
        if regexp.flags().has(Flags::HAS_INDICES) {
            let indices = group_list(found, &bounds_of);
            indices.put(key!("groups"), named_groups(found, &bounds_of), Attributes::DEFAULT);
            result.put(key!("indices"), indices.into(), Attributes::DEFAULT);
        }
        result.into()
    }
}

type Show<'a> = &'a dyn Fn(Option<Range<usize>>) -> Value;

pub fn text_of(subject: JsString, range: Option<Range<usize>>) -> Value {
    range.map_or(Value::UNDEFINED, |range| subject.substring(range).into())
}

fn bounds_of(range: Option<Range<usize>>) -> Value {
    range.map_or(Value::UNDEFINED, |range| {
        List::from_slice(&[range.start.into(), range.end.into()]).into()
    })
}

fn group_list(found: &Match, show: Show) -> Object {
    let list = List::with_capacity(found.captures.len() + 1);
    found.groups().for_each(|range| list.push(show(range)));
    list.object()
}

/// Gives a new list its `index`, `input` and `groups`.
fn add_match_properties(list: Object, values: [Value; 3]) {
    static MODEL: Global<Cell<Option<Object>>> = Global::cell(None);
    let add = |list: Object, values: [Value; 3]| {
        let keys = [key!("index"), key!("input"), key!("groups")];
        keys.into_iter()
            .zip(values)
            .for_each(|(key, value)| list.put(key, value, Attributes::DEFAULT));
        list
    };
    if list.shape() != ShapeId::PLAIN_LIST {
        add(list, values);
        return;
    }
    let model = MODEL
        .get()
        .unwrap_or_else(|| keep_forever(add(List::with_capacity(0).object(), [Value::ZERO; 3])));
    MODEL.set(Some(model));
    list.take_properties_of(model);
    let slots = list.slots_if(model.shape()).unwrap_or_default();
    slots[slots.len() - values.len()..]
        .iter()
        .zip(values)
        .for_each(|(slot, value)| slot.set(value));
}

fn named_groups(found: &Match, show: Show) -> Value {
    let mut groups = None;
    for (name, range) in found.named_groups() {
        groups.get_or_insert_with(|| Object::with_prototype(None)).put(
            name.into(),
            show(range),
            Attributes::DEFAULT,
        );
    }
    groups.map_or(Value::UNDEFINED, Value::from)
}

#[inline]
pub fn last_index(object: Object) -> Completion<usize> {
    let index = RegExp::last_index_slot(object)
        .map_or_else(|| object.get(key!("lastIndex")), |slot| Ok(slot.get()));
    Ok(index?.to_length()? as usize)
}

pub fn set_last_index(object: Object, index: usize) -> Completion<()> {
    let Some(slot) = RegExp::last_index_slot(object) else {
        return object.set(key!("lastIndex"), index.into());
    };
    slot.set(index.into());
    Ok(())
}

/// The standard's AdvanceStringIndex.
pub fn after_character(subject: JsString, index: usize, flags: Flags) -> usize {
    index
        + if flags.by_code_points() && index < subject.len() {
            subject.units().code_point_at(index).1
        } else {
            1
        }
}

impl RegExp {
    /// Matches at `start` or, unless `is_sticky`, further on. It leaves `lastIndex` alone.
    pub(super) fn run(&self, subject: JsString, start: usize, is_sticky: bool) -> Option<Match> {
        if start > subject.len() {
            return None;
        }
        let pattern = &self.0.pattern;
        let found = with_utf16(subject, |text| {
            if is_sticky { pattern.attempt(text, start) } else { pattern.search(text, start) }
        })?;
        legacy::remember(self.0, subject, found.start());
        Some(found)
    }
}

/// The standard's RegExpBuiltinExec.
fn builtin_exec(regexp: Gc<RegExp>, subject: JsString) -> Completion<Option<Found>> {
    let (start, flags) = (last_index(regexp.object())?, regexp.flags());
    let resumes = flags.has(Flags::GLOBAL | Flags::STICKY);
    let found = regexp.run(subject, if resumes { start } else { 0 }, flags.has(Flags::STICKY));
    if resumes {
        set_last_index(regexp.object(), found.as_ref().map_or(0, Match::end))?;
    }
    Ok(found.map(|found| Found::Native(regexp, found)))
}

pub fn exec_method(call: &Call) -> Completion {
    let (regexp, subject) = (call.this_native()?, call.argument(0).to_js_string()?);
    Ok(builtin_exec(regexp, subject)?.map_or(Value::NULL, |found| found.to_value(subject)))
}

/// The standard's RegExpExec.
pub fn exec(object: Object, subject: JsString) -> Completion<Option<Found>> {
    if let Some(regexp) = RegExp::plain(object) {
        return builtin_exec(regexp, subject);
    }
    let method = object.get(key!("exec"))?;
    if !method.is_callable()
        && let Some(regexp) = object.as_native()
    {
        return builtin_exec(regexp, subject);
    }
    let result = method.call(object.into(), &[subject.into()])?;
    (!result.is_null())
        .then(|| result.require_object("The result of exec").map(Found::Foreign))
        .transpose()
}

/// Moves `lastIndex` on by a character, so that a search does not stay at an empty match.
pub fn step_over_empty_match(object: Object, subject: JsString, flags: Flags) -> Completion<()> {
    set_last_index(object, after_character(subject, last_index(object)?, flags))
}
