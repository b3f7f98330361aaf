//! From the tree of a JavaScript RegExp, matched against whole words.

use std::ops::RangeInclusive;

use ajs_regexp::syntax::{Assertion, Column, Direction, Disjunction, Lookaround, Node, SetId};
use ajs_regexp::{CharSet, FOLDED_WORD, Flags, Folding, LINE_ENDS, Syntax, WORD};

use super::conditions::{Body, CommonLabels, Condition, Kind, NeighbourRule, resolve};
use super::construction::{Construction, Step, remark};
use crate::model::{Automaton, Builder, FIRST_CHARACTER, Key, Label};
use crate::util::{Error, Progress, Result};

type Keys = Vec<RangeInclusive<Key>>;

/// The numbers from here on are no digits, so they are free to be marks.
const FIRST_MARK: Key = 10;

impl Automaton {
    /// Without the flag `u` or `v` the symbols are UTF-16 units, and with it code points.
    pub fn from_regexp(source: &str, flags: &str) -> Result<Self> {
        let units: Vec<u16> = source.encode_utf16().collect();
        let syntax = Syntax::parse(&units, Flags::parse(flags).map_err(Error::Regex)?)
            .map_err(|error| Error::Regex(remark(source, error.column.0, error.cause)))?;
        Self::from_regexp_syntax(&syntax, source, &Progress::default())
    }

    /// The same for a pattern that has been parsed. `source` is for messages.
    pub fn from_regexp_syntax(syntax: &Syntax, source: &str, progress: &Progress) -> Result<Self> {
        let mut labels = Labels::new(&syntax.sets);
        let mut walk = Walk::new(source, &mut labels, true);
        walk.disjunction(&syntax.body)?;
        let pattern = walk.body;
        if pattern.conditions.is_empty() {
            return pattern.construction.build(labels.builder);
        }
        let common = labels.define_common();
        resolve(pattern, &labels.builder, common, progress)
    }
}

/// The labels of a pattern and of its lookarounds.
struct Labels<'a> {
    sets: &'a [CharSet],
    builder: Builder,
    by_set: Vec<Option<Label>>,
    /// By set, whether it is read outside the lookarounds.
    is_in_words: Vec<bool>,
    /// They read nothing until [`Self::define_common`].
    common: CommonLabels,
    next_mark: Key,
}

impl<'a> Labels<'a> {
    fn new(sets: &'a [CharSet]) -> Self {
        let mut builder = Builder::default();
        let common = CommonLabels { any: builder.any_of([]), here: builder.any_of([]) };
        let (by_set, is_in_words) = (vec![None; sets.len()], vec![false; sets.len()]);
        Self { sets, builder, by_set, is_in_words, common, next_mark: FIRST_MARK }
    }

    fn of_set(&mut self, set: SetId, is_in_words: bool) -> Label {
        self.is_in_words[set.index()] |= is_in_words;
        let ranges = self.sets[set.index()].ranges().iter().copied();
        *self.by_set[set.index()].get_or_insert_with(|| self.builder.symbol_set(keys(ranges)))
    }

    fn mark_keys(&mut self) -> Keys {
        self.next_mark += 1;
        vec![self.next_mark - 1..=self.next_mark - 1]
    }

    fn define_common(&mut self) -> CommonLabels {
        let sets = self.sets.iter().zip(&self.is_in_words).filter(|(_, is_in_words)| **is_in_words);
        self.builder.redefine(self.common.any, keys(sets.flat_map(|it| it.0.ranges()).copied()));
        let here = self.mark_keys();
        self.builder.redefine(self.common.here, here);
        self.common
    }
}

/// Reads one body.
struct Walk<'a, 'b> {
    source: &'a str,
    labels: &'a mut Labels<'b>,
    is_outermost: bool,
    body: Body,
    /// Equal assertions share a condition.
    assertions: Vec<(Assertion, Label)>,
}

impl<'a, 'b> Walk<'a, 'b> {
    fn new(source: &'a str, labels: &'a mut Labels<'b>, is_outermost: bool) -> Self {
        let body = Body { construction: Construction::new(), conditions: Vec::new() };
        Self { source, labels, is_outermost, body, assertions: Vec::new() }
    }

    fn disjunction(&mut self, alternatives: &Disjunction) -> Result<()> {
        for (index, terms) in alternatives.iter().enumerate() {
            if index > 0 {
                self.body.construction.alternative();
            }
            terms.iter().try_for_each(|term| self.term(term))?;
        }
        Ok(())
    }

    fn group(&mut self, alternatives: &Disjunction) -> Result<()> {
        self.body.construction.open();
        self.disjunction(alternatives)?;
        self.body.construction.close();
        Ok(())
    }

    fn term(&mut self, node: &Node) -> Result<()> {
        let step = match *node {
            Node::Set(set) => Step::Read(self.labels.of_set(set, self.is_outermost)),
            Node::Group(_, ref body) => return self.group(body),
            // Laziness changes which match is found, not whether there is one.
            Node::Repeat(ref body, counts) => {
                self.term(body)?;
                let most = counts.max.map(|max| max as usize);
                return self.body.construction.repeat(counts.min as usize, most);
            }
            Node::Assertion(assertion, _) => self.assertion(assertion),
            Node::Lookaround(look, ref body, _) => Step::Mark(self.lookaround(look, body)?),
            Node::Backreference(_, _, Column(column)) => {
                let cause = "a backreference cannot be turned into an automaton";
                return Err(Error::Regex(remark(self.source, column, cause)));
            }
        };
        self.body.construction.item(Some(step));
        Ok(())
    }

    fn assertion(&mut self, assertion: Assertion) -> Step {
        if let Some(&(_, test)) = self.assertions.iter().find(|known| known.0 == assertion) {
            return Step::Mark(test);
        }
        let (characters, rule, is_negated) = match assertion {
            Assertion::Start => return Step::AtStart,
            Assertion::End => return Step::AtEnd,
            Assertion::LineStart => (LINE_ENDS.to_vec(), NeighbourRule::Before, false),
            Assertion::LineEnd => (LINE_ENDS.to_vec(), NeighbourRule::After, false),
            Assertion::WordBoundary { is_negated, folding } => {
                let folded = if folding == Folding::Simple { FOLDED_WORD } else { &[] };
                ([WORD, folded].concat(), NeighbourRule::ExactlyOne, is_negated)
            }
        };
        let ranges = characters.into_iter().map(|(first, last)| (first.into(), last.into()));
        let characters = self.labels.builder.symbol_set(keys(ranges));
        let test = self.condition(Kind::Neighbours(characters, rule), is_negated);
        self.assertions.push((assertion, test));
        Step::Mark(test)
    }

    /// Its body is any word in which a match starts, or ends, at the mark.
    fn lookaround(&mut self, look: Lookaround, alternatives: &Disjunction) -> Result<Label> {
        let mut inner = Walk::new(self.source, self.labels, false);
        let here = Some(Step::Mark(inner.labels.common.here));
        inner.anything()?;
        match look.direction {
            Direction::Forward => {
                inner.body.construction.item(here);
                inner.group(alternatives)?;
            }
            Direction::Backward => {
                inner.group(alternatives)?;
                inner.body.construction.item(here);
            }
        }
        inner.anything()?;
        let kind = Kind::Lookaround(inner.body);
        Ok(self.condition(kind, look.is_negated))
    }

    fn anything(&mut self) -> Result<()> {
        self.body.construction.item(Some(Step::Read(self.labels.common.any)));
        self.body.construction.repeat(0, None)
    }

    /// Returns the label that tests it.
    fn condition(&mut self, kind: Kind, is_negated: bool) -> Label {
        let keys = self.labels.mark_keys();
        let test = self.labels.builder.symbol_set(keys);
        self.body.conditions.push(Condition { test, kind, is_negated });
        test
    }
}

/// Digits become numbers, as in every source without types.
fn keys(ranges: impl Iterator<Item = (u32, u32)>) -> Keys {
    let (zero, nine) = (Key::from(b'0'), Key::from(b'9'));
    let mut keys = Vec::new();
    for (first, last) in ranges {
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
