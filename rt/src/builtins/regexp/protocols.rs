//! The methods that work on any object with an `exec`.

use super::exec::{
    Found, after_character, exec, last_index, set_last_index, step_over_empty_match, text_of,
};
use super::flags::Flags;
use super::{REGEXP, RegExp, legacy, this_object};
use crate::builtins::string::patterns::split_limit;
use crate::builtins::string::substitution::{Occurrence, Replacement};
use crate::prelude::*;

pub fn operands(call: &Call) -> Completion<(Object, JsString)> {
    Ok((this_object(call)?, call.argument(0).to_js_string()?))
}

/// The `flags` property, and the flags that it names.
pub fn read_flags(object: Object) -> Completion<(JsString, Flags)> {
    let letters = object.get(key!("flags"))?.to_js_string()?;
    Ok((letters, Flags::among(&letters.units().to_utf8())))
}

fn flags_of(object: Object) -> Completion<Flags> {
    RegExp::plain(object).map_or_else(|| Ok(read_flags(object)?.1), |regexp| Ok(regexp.flags()))
}

/// Visits every match of a global pattern. `visit` says whether the match is empty.
fn for_each_match(
    object: Object,
    subject: JsString,
    flags: Flags,
    mut visit: impl FnMut(Found) -> Completion<bool>,
) -> Completion<()> {
    set_last_index(object, 0)?;
    if let Some(regexp) = RegExp::plain(object) {
        let mut start = 0;
        while let Some(found) = regexp.run(subject, start, flags.has(Flags::STICKY)) {
            start = if found.range.is_empty() {
                after_character(subject, found.end(), flags)
            } else {
                found.end()
            };
            visit(Found::Native(regexp, found))?;
        }
        return Ok(());
    }
    while let Some(found) = exec(object, subject)? {
        if visit(found)? {
            step_over_empty_match(object, subject, flags)?;
        }
    }
    Ok(())
}

pub fn test(call: &Call) -> Completion {
    let (object, subject) = operands(call)?;
    if let (Some(regexp), Units::Latin1(&[character])) = (RegExp::plain(object), subject.units())
        && !regexp.flags().has(Flags::GLOBAL | Flags::STICKY)
        && RegExp::last_index_slot(object).is_some_and(|index| index.get().is_number())
    {
        let start = regexp.0.pattern.start_in_character(character);
        start.inspect(|&start| legacy::remember(regexp.0, subject, start));
        return Ok(start.is_some().into());
    }
    Ok(exec(object, subject)?.is_some().into())
}

pub fn match_in(call: &Call) -> Completion {
    let (object, subject) = operands(call)?;
    let flags = flags_of(object)?;
    if !flags.has(Flags::GLOBAL) {
        return Ok(exec(object, subject)?.map_or(Value::NULL, |found| found.to_value(subject)));
    }
    let texts = List::with_capacity(4);
    for_each_match(object, subject, flags, |found| {
        let text = found.group(subject, 0)?.to_js_string()?;
        texts.push(text.into());
        Ok(text.is_empty())
    })?;
    Ok(if texts.is_empty() { Value::NULL } else { texts.into() })
}

pub fn search(call: &Call) -> Completion {
    let (object, subject) = operands(call)?;
    let change_last_index = |wanted: Value| {
        let old = object.get(key!("lastIndex"))?;
        if old.same_value(wanted) {
            Ok(old)
        } else {
            object.set(key!("lastIndex"), wanted).map(|()| old)
        }
    };
    let before = change_last_index(Value::ZERO)?;
    let found = exec(object, subject)?;
    change_last_index(before)?;
    found.map_or(Ok(Value::int(-1)), |found| found.index())
}

pub fn replace(call: &Call) -> Completion {
    let (object, subject) = operands(call)?;
    let (replacement, flags) = (Replacement::new(call.argument(1))?, flags_of(object)?);
    let mut rewriter = Rewriter { subject, replacement, copied: 0, out: StringBuilder::new() };
    if !flags.has(Flags::GLOBAL) {
        let Some(found) = exec(object, subject)? else { return Ok(subject.into()) };
        rewriter.replace(&found)?;
    } else if RegExp::plain(object).is_some() && !matches!(replacement, Replacement::Function(_)) {
        // None of the program's code runs, so nothing can tell that matching and replacing alternate.
        for_each_match(object, subject, flags, |found| {
            rewriter.replace(&found).and_then(|()| found.is_empty(subject))
        })?;
    } else {
        let mut matches = Rooted::new(Vec::new());
        for_each_match(object, subject, flags, |found| {
            found.is_empty(subject).inspect(|_| matches.push(found))
        })?;
        matches.iter().try_for_each(|found| rewriter.replace(found))?;
    }
    rewriter.finish().map(Value::from)
}

struct Rewriter {
    subject: JsString,
    replacement: Replacement,
    /// How much of the subject `out` stands for.
    copied: usize,
    out: StringBuilder,
}

impl Rewriter {
    fn replace(&mut self, found: &Found) -> Completion<()> {
        let subject = self.subject;
        if let (Found::Native(_, found), Replacement::Text(text)) = (found, self.replacement)
            && self.skip(found.start(), found.range.len())
        {
            self.out.push(text);
            return Ok(());
        }
        let capture_count = found.capture_count()?;
        let text = found.group(subject, 0)?.to_js_string()?;
        let position = found.index()?.to_i64()?.clamp(0, subject.len() as i64) as usize;
        let captures = List::with_capacity(4);
        for number in 1..=capture_count {
            let capture = found.group(subject, number)?;
            captures.push(
                capture
                    .defined()
                    .map_or(Ok(capture), |capture| capture.to_js_string().map(Value::from))?,
            );
        }
        let mut groups = found.named_groups(subject)?;
        if !groups.is_undefined() && !matches!(self.replacement, Replacement::Function(_)) {
            groups = groups.to_object()?.into();
        }
        let occurrence =
            Occurrence { subject, position, text, captures: captures.as_slice(), groups };
        let (is_in_order, mut discarded) = (self.skip(position, text.len()), StringBuilder::new());
        self.replacement
            .write(&occurrence, if is_in_order { &mut self.out } else { &mut discarded })
    }

    /// Copies the subject up to a match, and passes over that. False if it is already past it.
    fn skip(&mut self, position: usize, length: usize) -> bool {
        let is_ahead = position >= self.copied;
        if is_ahead {
            self.out.push_units(self.subject.units().slice(self.copied..position));
            self.copied = position + length;
        }
        is_ahead
    }

    fn finish(mut self) -> Completion<JsString> {
        if self.copied == 0 && self.out.is_empty() {
            return Ok(self.subject);
        }
        self.skip(self.subject.len(), 0);
        self.out.finish()
    }
}

pub fn split(call: &Call) -> Completion {
    let (object, subject) = operands(call)?;
    if let Some(regexp) = RegExp::plain(object).filter(|_| !call.argument(1).is_object()) {
        return split_at(subject, regexp.flags(), split_limit(call.argument(1))?, &|start| {
            let found = regexp.run(subject, start, false);
            Ok(found.map(|found| (found.range(), Found::Native(regexp, found))))
        });
    }
    let (constructor, (letters, flags)) =
        (object.species_constructor(&REGEXP)?, read_flags(object)?);
    let letters = if flags.has(Flags::STICKY) { letters } else { letters.concat(text!("y"))? };
    let splitter = constructor.construct(&[object.into(), letters.into()])?;
    split_at(subject, flags, split_limit(call.argument(1))?, &|mut start| {
        if subject.is_empty() {
            return Ok(exec(splitter, subject)?.map(|found| (0..0, found)));
        }
        while start < subject.len() {
            set_last_index(splitter, start)?;
            if let Some(found) = exec(splitter, subject)? {
                return Ok(Some((start..last_index(splitter)?.min(subject.len()), found)));
            }
            start = after_character(subject, start, flags);
        }
        Ok(None)
    })
}

type Separator = (std::ops::Range<usize>, Found);

/// `find` gives the first separator from a position on.
fn split_at(
    subject: JsString,
    flags: Flags,
    limit: usize,
    find: &dyn Fn(usize) -> Completion<Option<Separator>>,
) -> Completion {
    let parts = List::with_capacity(4);
    if limit == 0 || subject.is_empty() && find(0)?.is_some() {
        return Ok(parts.into());
    }
    let (mut part_start, mut search_start) = (0, 0);
    while search_start < subject.len()
        && let Some((range, found)) = find(search_start)?
        && range.start < subject.len()
    {
        if range.end == part_start {
            search_start = after_character(subject, range.start, flags);
            continue;
        }
        parts.push(text_of(subject, Some(part_start..range.start)));
        if parts.len() < limit {
            for number in 1..=found.capture_count()?.min(limit - parts.len()) {
                parts.push(found.group(subject, number)?);
            }
        }
        if parts.len() == limit {
            return Ok(parts.into());
        }
        (part_start, search_start) = (range.end, range.end);
    }
    parts.push(text_of(subject, Some(part_start..subject.len())));
    Ok(parts.into())
}
