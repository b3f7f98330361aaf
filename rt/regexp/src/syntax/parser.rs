//! Alternatives, terms and quantifiers.

use super::classes::Class;
use super::cursor::Cursor;
use super::groups::Groups;
use super::{Assertion, Disjunction, Flags, MAX_NESTING, Node, Quantifier, Result, SetId, Syntax};
use crate::hash::HashMap;
use crate::unicode::{CharSet, Folding, LINE_ENDS};

pub(super) const UNBALANCED: &str = "unbalanced parenthesis";

pub struct Parser<'a> {
    pub(super) cursor: Cursor<'a>,
    /// With the modifiers of the groups around the cursor.
    pub(super) flags: Flags,
    pub(super) groups: Groups,
    depth: usize,
    sets: HashMap<CharSet, SetId>,
    /// Spares the making of a set for each letter of a long pattern.
    letters: HashMap<(u32, Folding), SetId>,
    /// The same for `\w` and `\p{…}`, by the letter and what is in the braces.
    pub(super) escapes: HashMap<(char, String, Folding), Class>,
}

impl<'a> Parser<'a> {
    pub fn new(source: &'a [u16], flags: Flags) -> Self {
        let mut cursor = Cursor::new(source, flags.by_code_points());
        let groups = Groups::count(&mut cursor, flags);
        let (sets, letters, escapes) = Default::default();
        Self { cursor, flags, groups, depth: 0, sets, letters, escapes }
    }

    pub fn parse(mut self) -> Result<Syntax> {
        let body = self.disjunction()?;
        if self.cursor.peek().is_some() {
            return self.fail(self.cursor.at, UNBALANCED);
        }
        let mut sets = vec![CharSet::default(); self.sets.len()];
        self.sets.into_iter().for_each(|(set, id)| sets[id.index()] = set);
        let (group_count, names) = self.groups.finish()?;
        Ok(Syntax { flags: self.flags, body, sets, group_count, names })
    }

    pub(super) fn fail<T>(&self, at: usize, cause: &'static str) -> Result<T> {
        Err(self.cursor.error(at, cause))
    }

    /// Without the flags `u` and `v`, Annex B reads much that is malformed as plain characters.
    pub(super) fn is_strict(&self) -> bool {
        self.flags.by_code_points()
    }

    /// Reads the inside of the bracket that opens at `start`.
    pub(super) fn nested<T>(
        &mut self,
        start: usize,
        read: fn(&mut Self) -> Result<T>,
    ) -> Result<T> {
        const { assert!(MAX_NESTING == 256) };
        if self.depth == MAX_NESTING {
            return self.fail(start, "groups and classes may nest at most 256 deep");
        }
        self.depth += 1;
        read(self).inspect(|_| self.depth -= 1)
    }

    pub(super) fn set(&mut self, set: CharSet) -> Node {
        Node::Set(Self::intern(&mut self.sets, set))
    }

    pub(super) fn letter(&mut self, code: u32) -> Node {
        let folding = self.flags.folding();
        let intern = || Self::intern(&mut self.sets, folding.close(CharSet::single(code)));
        Node::Set(*self.letters.entry((code, folding)).or_insert_with(intern))
    }

    fn intern(sets: &mut HashMap<CharSet, SetId>, set: CharSet) -> SetId {
        let new = SetId(sets.len() as u32);
        *sets.entry(set).or_insert(new)
    }

    pub(super) fn disjunction(&mut self) -> Result<Disjunction> {
        let (mut alternatives, mut scope) = (Vec::new(), self.groups.enter_disjunction());
        loop {
            let mut terms = Vec::new();
            while self.cursor.peek().is_some_and(|sign| !matches!(sign, '|' | ')')) {
                terms.push(self.term()?);
            }
            alternatives.push(terms);
            if !self.cursor.eat("|") {
                self.groups.leave_disjunction(scope);
                return Ok(alternatives);
            }
            self.groups.next_alternative(&mut scope);
        }
    }

    fn term(&mut self) -> Result<Node> {
        let atom = self.atom()?;
        let is_repeatable = match &atom {
            Node::Assertion(..) => false,
            Node::Lookaround(look, ..) => {
                look.direction == super::Direction::Forward && !self.is_strict()
            }
            _ => true,
        };
        let quantifier = if is_repeatable { self.quantifier()? } else { None };
        Ok(match quantifier {
            Some(quantifier) => Node::Repeat(Box::new(atom), quantifier),
            None => atom,
        })
    }

    fn atom(&mut self) -> Result<Node> {
        let start = self.cursor.at;
        if self.quantifier()?.is_some() {
            return self.fail(start, "there is nothing to repeat");
        }
        let code = self.cursor.character().unwrap_or_default();
        let anchor = |whole, line| {
            let kind = if self.flags.has(Flags::MULTILINE) { line } else { whole };
            Ok(Node::Assertion(kind, self.cursor.column(start)))
        };
        match char::from_u32(code) {
            Some('^') => anchor(Assertion::Start, Assertion::LineStart),
            Some('$') => anchor(Assertion::End, Assertion::LineEnd),
            Some('.') => {
                let left_out = if self.flags.has(Flags::DOT_ALL) { &[] } else { LINE_ENDS };
                Ok(self.set(CharSet::of(left_out).complement(self.flags.last_character())))
            }
            Some('(') => self.group(start),
            Some('[') => self.class(start).map(|class| self.class_node(class)),
            Some('\\') => self.atom_escape(start),
            Some('{' | '}' | ']') if self.is_strict() => {
                self.fail(start, "a lone bracket needs a `\\` under the flags `u` and `v`")
            }
            _ => Ok(self.letter(code)),
        }
    }

    fn quantifier(&mut self) -> Result<Option<Quantifier>> {
        let start = self.cursor.at;
        let counts = self.cursor.attempt(|cursor| match cursor.eat_if(|_| true)? {
            '*' => Some((0, None)),
            '+' => Some((1, None)),
            '?' => Some((0, Some(1))),
            '{' => {
                let min = cursor.number(10, usize::MAX)?;
                let max = if cursor.eat(",") { cursor.number(10, usize::MAX) } else { Some(min) };
                cursor.eat("}").then_some((min, max))
            }
            _ => None,
        });
        let Some((min, max)) = counts else { return Ok(None) };
        if max.is_some_and(|max| max < min) {
            return self.fail(start, "the counts are out of order");
        }
        Ok(Some(Quantifier { min, max, is_greedy: !self.cursor.eat("?") }))
    }
}
