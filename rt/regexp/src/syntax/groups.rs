//! Groups, their numbers and names, and references to them.

use unicode_id_start::{is_id_continue, is_id_start};

use super::cursor::Cursor;
use super::parser::{Parser, UNBALANCED};
use super::{Direction, Error, Flags, GroupId, GroupName, Lookaround, Node, Reference, Result};
use crate::hash::HashMap;

#[derive(Default)]
pub struct Groups {
    /// In the whole pattern. It decides whether `\2` is a reference or an octal escape.
    total: u32,
    /// In the whole pattern. It decides whether `\k` is a reference or a letter.
    pub has_names: bool,
    opened: u32,
    names: Vec<GroupName>,
    indices: HashMap<String, usize>,
    /// The names that can take part in a match with what is being read, as a stack and by index.
    live: Vec<usize>,
    is_live: Vec<bool>,
    /// Each name that is referred to, with the error to give if no group has it.
    wanted: Vec<(String, Error)>,
}

/// The names of a disjunction.
pub struct Scope {
    live_before: usize,
    in_other_alternatives: Vec<usize>,
}

impl Groups {
    /// Looks through the pattern for its groups, and leaves the cursor at the start.
    pub fn count(cursor: &mut Cursor, flags: Flags) -> Self {
        let (mut groups, mut class_depth) = (Self::default(), 0);
        while let Some(sign) = cursor.eat_if(|_| true) {
            match sign {
                '\\' => cursor.at += 1,
                '[' if class_depth == 0 || flags.has(Flags::UNICODE_SETS) => class_depth += 1,
                ']' if class_depth > 0 => class_depth -= 1,
                '(' if class_depth == 0 => {
                    let is_named = cursor.sees("?<") && !cursor.sees("?<=") && !cursor.sees("?<!");
                    groups.has_names |= is_named;
                    groups.total += u32::from(is_named || !cursor.sees("?"));
                }
                _ => {}
            }
        }
        cursor.at = 0;
        groups
    }

    pub fn numbered(&self, number: u32) -> Option<GroupId> {
        (1..=self.total).contains(&number).then_some(GroupId(number))
    }

    pub fn enter_disjunction(&self) -> Scope {
        Scope { live_before: self.live.len(), in_other_alternatives: Vec::new() }
    }

    pub fn next_alternative(&mut self, scope: &mut Scope) {
        for name in self.live.drain(scope.live_before..) {
            self.is_live[name] = false;
            scope.in_other_alternatives.push(name);
        }
    }

    pub fn leave_disjunction(&mut self, scope: Scope) {
        scope.in_other_alternatives.into_iter().for_each(|name| _ = self.enliven(name));
    }

    /// Returns whether the name was not live before.
    fn enliven(&mut self, name: usize) -> bool {
        let is_new = !std::mem::replace(&mut self.is_live[name], true);
        self.live.extend(is_new.then_some(name));
        is_new
    }

    fn open(&mut self) -> GroupId {
        self.opened += 1;
        GroupId(self.opened)
    }

    /// `None` if a group of that name can take part in the same match.
    fn open_named(&mut self, text: String) -> Option<GroupId> {
        let name = *self.indices.entry(text).or_insert_with_key(|text| {
            self.names.push(GroupName { text: text.clone(), groups: Vec::new() });
            self.is_live.push(false);
            self.names.len() - 1
        });
        let group = self.open();
        self.names[name].groups.push(group);
        self.enliven(name).then_some(group)
    }

    /// The number of groups, and their names.
    pub fn finish(self) -> Result<(usize, Vec<GroupName>)> {
        match self.wanted.iter().find(|(name, _)| !self.indices.contains_key(name)) {
            Some(&(_, error)) => Err(error),
            None => Ok((self.opened as usize, self.names)),
        }
    }
}

const LOOKAROUNDS: [(&str, Direction, bool); 4] = [
    ("?=", Direction::Forward, false),
    ("?!", Direction::Forward, true),
    ("?<=", Direction::Backward, false),
    ("?<!", Direction::Backward, true),
];

impl Parser<'_> {
    /// What follows the `(` at `start`.
    pub(super) fn group(&mut self, start: usize) -> Result<Node> {
        let (outer_flags, mut capture) = (self.flags, None);
        let lookaround = LOOKAROUNDS.into_iter().find(|(sign, ..)| self.cursor.eat(sign));
        match lookaround {
            Some(_) => {}
            None if self.cursor.eat("?<") => {
                let name = self.group_name()?;
                let taken = self.cursor.error(start, "two groups in one alternative share a name");
                capture = Some(self.groups.open_named(name).ok_or(taken)?);
            }
            None if self.cursor.eat("?") => self.modifiers(start)?,
            None => capture = Some(self.groups.open()),
        }
        let body = self.nested(start, Self::disjunction)?;
        if !self.cursor.eat(")") {
            return self.fail(start, UNBALANCED);
        }
        self.flags = outer_flags;
        Ok(match lookaround {
            Some((_, direction, is_negated)) => {
                let column = self.cursor.column(start);
                Node::Lookaround(Lookaround { direction, is_negated }, body, column)
            }
            None => Node::Group(capture, body),
        })
    }

    /// Reads and applies the `i-m:` of `(?i-m:`, which may be just `:`.
    fn modifiers(&mut self, start: usize) -> Result<()> {
        let (mut seen, mut removes) = (Flags::default(), false);
        loop {
            match self.cursor.eat_if(|_| true) {
                Some(':') if !removes || seen != Flags::default() => return Ok(()),
                Some('-') if !removes => removes = true,
                Some(letter @ ('i' | 'm' | 's')) if let Some(flag) = Flags::of(letter) => {
                    if seen.has(flag) {
                        return self.fail(start, "a group names a flag twice");
                    }
                    seen = seen | flag;
                    self.flags = if removes { self.flags.without(flag) } else { self.flags | flag };
                }
                _ => {
                    let cause =
                        "`(?` needs `:`, `=`, `!`, `<=`, `<!`, `<name>` or flags as in `i:`";
                    return self.fail(start, cause);
                }
            }
        }
    }

    /// What follows the `\k` at `start`.
    pub(super) fn named_reference(&mut self, start: usize) -> Result<Reference> {
        if !self.cursor.eat("<") {
            return self.fail(start, "`\\k` needs a group's name, as in `\\k<name>`");
        }
        let name = self.group_name()?;
        self.groups.wanted.push((name.clone(), self.cursor.error(start, "no group has this name")));
        Ok(Reference::Name(name))
    }

    /// What follows `<`, with its `>`.
    fn group_name(&mut self) -> Result<String> {
        let mut name = String::new();
        while name.is_empty() || !self.cursor.eat(">") {
            let cursor = &mut self.cursor;
            let at = cursor.at;
            let code =
                if cursor.eat("\\u") { cursor.code_point_escape() } else { cursor.code_point() };
            let fits = |&next: &char| match next {
                '$' | '_' => true,
                _ if name.is_empty() => is_id_start(next),
                _ => is_id_continue(next) || matches!(next, '\u{200c}' | '\u{200d}'),
            };
            let Some(next) = code.and_then(char::from_u32).filter(fits) else {
                return self.fail(at, "a group's name must be an identifier, with `>` after it");
            };
            name.push(next);
        }
        Ok(name)
    }
}
