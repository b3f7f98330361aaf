//! From the tree of a JavaScript RegExp, matched against whole words.

use std::ops::RangeInclusive;

use ajs_regexp::syntax::{Assertion, Column, Direction, Disjunction, Node};
use ajs_regexp::{CharSet, Flags, Syntax};

use super::construction::{Construction, Step, remark};
use crate::model::{Automaton, FIRST_CHARACTER, Key, Label};
use crate::util::{Error, Result};

impl Automaton {
    /// Without the flag `u` or `v` the symbols are UTF-16 units, and with it code points.
    pub fn from_regexp(source: &str, flags: &str) -> Result<Self> {
        let units: Vec<u16> = source.encode_utf16().collect();
        let syntax = Syntax::parse(&units, Flags::parse(flags).map_err(Error::Regex)?)
            .map_err(|error| Error::Regex(remark(source, error.column.0, error.cause)))?;
        Self::from_regexp_syntax(&syntax, source)
    }

    /// The same for a pattern that has been parsed. `source` is for messages.
    pub fn from_regexp_syntax(syntax: &Syntax, source: &str) -> Result<Self> {
        let (labels, construction) = (vec![None; syntax.sets.len()], Construction::new());
        let mut walk = Walk { sets: &syntax.sets, source, labels, construction };
        walk.disjunction(&syntax.body)?;
        walk.construction.finish()
    }
}

struct Walk<'a> {
    sets: &'a [CharSet],
    source: &'a str,
    /// By set.
    labels: Vec<Option<Label>>,
    construction: Construction,
}

impl Walk<'_> {
    fn disjunction(&mut self, alternatives: &Disjunction) -> Result<()> {
        for (index, terms) in alternatives.iter().enumerate() {
            if index > 0 {
                self.construction.alternative();
            }
            terms.iter().try_for_each(|term| self.term(term))?;
        }
        Ok(())
    }

    fn term(&mut self, node: &Node) -> Result<()> {
        let step = match *node {
            Node::Set(set) => Step::Read(*self.labels[set.index()].get_or_insert_with(|| {
                self.construction.builder.symbol_set(keys(&self.sets[set.index()]))
            })),
            Node::Group(_, ref body) => {
                self.construction.open();
                self.disjunction(body)?;
                self.construction.close();
                return Ok(());
            }
            // Laziness changes which match is found, not whether there is one.
            Node::Repeat(ref body, counts) => {
                self.term(body)?;
                return self
                    .construction
                    .repeat(counts.min as usize, counts.max.map(|max| max as usize));
            }
            Node::Assertion(Assertion::Start, _) => Step::AtStart,
            Node::Assertion(Assertion::End, _) => Step::AtEnd,
            Node::Assertion(Assertion::LineStart | Assertion::LineEnd, at) => {
                return self.refuse(at, "an anchor under the flag `m`");
            }
            Node::Assertion(Assertion::WordBoundary { .. }, at) => {
                return self.refuse(at, "a word boundary");
            }
            Node::Lookaround(look, _, at) if look.direction == Direction::Forward => {
                return self.refuse(at, "a lookahead");
            }
            Node::Lookaround(_, _, at) => return self.refuse(at, "a lookbehind"),
            Node::Backreference(_, _, at) => return self.refuse(at, "a backreference"),
        };
        self.construction.item(Some(step));
        Ok(())
    }

    fn refuse(&self, Column(column): Column, what: &str) -> Result<()> {
        let cause = format!("{what} cannot be turned into an automaton");
        Err(Error::Regex(remark(self.source, column, &cause)))
    }
}

/// Digits become numbers, as in every source without types.
fn keys(set: &CharSet) -> Vec<RangeInclusive<Key>> {
    let (zero, nine) = (Key::from(b'0'), Key::from(b'9'));
    let mut keys = Vec::new();
    for &(first, last) in set.ranges() {
        let (first, last) = (Key::from(first), Key::from(last));
        keys.push(FIRST_CHARACTER + first..=FIRST_CHARACTER + last.min(zero - 1));
        keys.push(FIRST_CHARACTER + first.max(nine + 1)..=FIRST_CHARACTER + last);
        if last >= zero {
            keys.push(first.max(zero) - zero..=last.min(nine) - zero);
        }
    }
    keys.retain(|range| !range.is_empty());
    keys
}
