//! Reading a group's text again.

use std::rc::Rc;

use crate::subject::{Captures, Subject, Unit};
use crate::syntax::{Direction, GroupId};
use crate::unicode::Folding;

pub struct Backreference {
    pub groups: Rc<[GroupId]>,
    pub folding: Folding,
    pub direction: Direction,
}

impl Backreference {
    /// Where the group's text ends if it is read again from `at`.
    pub fn read<U: Unit>(
        &self,
        subject: Subject<U>,
        at: usize,
        captures: Captures,
    ) -> Option<usize> {
        let Some(range) = captures.any_of(&self.groups) else { return Some(at) };
        let text = Subject { units: &subject.units[range], ..subject };
        let mut from = if self.direction == Direction::Forward { 0 } else { text.len() };
        let mut at = at;
        while let Some((wanted, next)) = text.step(from, self.direction) {
            let (found, after) = subject.step(at, self.direction)?;
            if found != wanted && self.folding.canonical(found) != self.folding.canonical(wanted) {
                return None;
            }
            (from, at) = (next, after);
        }
        Some(at)
    }
}
