//! Classes in brackets, with the operations and strings of the flag `v`.

use std::collections::BTreeSet;

use super::parser::Parser;
use super::{Flags, Node, Result};
use crate::unicode::{CharSet, Folding};

/// Under the flag `v` these need a `\` in a class, and those below if they stand twice in a row.
const RESERVED: &str = "()[]{}/-\\|";
const RESERVED_IN_PAIRS: &str = "&!#$%*+,.:;<=>?@^`~";

const UNCLOSED: &str = "a `[` is not closed";
const MIXED: &str = "`&&` and `--` take single operands, and mix only through nested brackets";

#[derive(Clone, Default)]
pub struct Class {
    pub set: CharSet,
    /// None has the length 1.
    pub strings: BTreeSet<Vec<u32>>,
    /// The standard's MayContainStrings, which goes by how the class is written.
    pub may_have_strings: bool,
}

impl From<CharSet> for Class {
    fn from(set: CharSet) -> Self {
        Self { set, ..Self::default() }
    }
}

impl Class {
    /// Closes the set and makes the strings canonical, so that operations ignore case too.
    pub fn folded(mut self, folding: Folding) -> Self {
        self.set = folding.close(self.set);
        let fold = |string: Vec<u32>| string.into_iter().map(|c| folding.canonical(c)).collect();
        self.strings = self.strings.into_iter().map(fold).collect();
        self
    }

    fn intersect(&mut self, other: &Self) {
        self.set = self.set.intersection(&other.set);
        self.strings.retain(|string| other.strings.contains(string));
        self.may_have_strings &= other.may_have_strings;
    }

    fn subtract(&mut self, other: &Self) {
        self.set = self.set.difference(&other.set);
        self.strings.retain(|string| !other.strings.contains(string));
    }
}

enum ClassItem {
    Character(u32),
    Class(Class),
}

/// Collects members, and sorts them once.
#[derive(Default)]
struct Union {
    ranges: Vec<(u32, u32)>,
    rest: Class,
}

impl Union {
    fn add(&mut self, member: ClassItem) {
        match member {
            ClassItem::Character(code) => self.ranges.push((code, code)),
            ClassItem::Class(class) => {
                self.ranges.extend(class.set.ranges());
                self.rest.strings.extend(class.strings);
                self.rest.may_have_strings |= class.may_have_strings;
            }
        }
    }

    fn finish(self, folding: Folding) -> Class {
        Class { set: CharSet::new(self.ranges), ..self.rest }.folded(folding)
    }
}

impl Parser<'_> {
    /// A class with strings is a choice that tries the longest first.
    pub(super) fn class_node(&mut self, class: Class) -> Node {
        let characters = self.set(class.set);
        if class.strings.is_empty() {
            return characters;
        }
        let mut by_length = Vec::<Vec<_>>::new();
        by_length.resize_with(2, Vec::new);
        by_length[1].push(vec![characters]);
        for string in class.strings {
            by_length.resize_with(by_length.len().max(string.len() + 1), Vec::new);
            by_length[string.len()].push(string.iter().map(|&code| self.letter(code)).collect());
        }
        Node::Group(None, by_length.into_iter().rev().flatten().collect())
    }

    pub(super) fn complement(&self, class: Class, start: usize) -> Result<Class> {
        if class.may_have_strings {
            return self.fail(start, "a class that may hold strings cannot be negated");
        }
        Ok(class.set.complement(self.flags.last_character()).into())
    }

    /// What follows the `[` at `start`.
    pub(super) fn class(&mut self, start: usize) -> Result<Class> {
        let is_negated = self.cursor.eat("^");
        let has_operations = self.flags.has(Flags::UNICODE_SETS);
        let class =
            if has_operations { self.nested(start, Self::set_expression)? } else { self.ranges()? };
        if !self.cursor.eat("]") {
            return self.fail(start, UNCLOSED);
        }
        if is_negated { self.complement(class, start) } else { Ok(class) }
    }

    fn ends_class(&self) -> bool {
        matches!(self.cursor.peek(), None | Some(']'))
    }

    /// The inside of a class without the flag `v`.
    fn ranges(&mut self) -> Result<Class> {
        let mut union = Union::default();
        while !self.ends_class() {
            let start = self.cursor.at;
            let first = self.plain_member()?;
            if !self.cursor.sees("-]") && self.cursor.eat("-") {
                let last = self.plain_member()?;
                self.add_range(&mut union, first, last, start)?;
            } else {
                union.add(first);
            }
        }
        Ok(union.finish(self.flags.folding()))
    }

    fn add_range(
        &self,
        union: &mut Union,
        first: ClassItem,
        last: ClassItem,
        at: usize,
    ) -> Result<()> {
        match (first, last) {
            (ClassItem::Character(first), ClassItem::Character(last)) if first > last => {
                return self.fail(at, "a range is out of order");
            }
            (ClassItem::Character(first), ClassItem::Character(last)) => {
                union.ranges.push((first, last))
            }
            _ if self.is_strict() => return self.fail(at, "a range needs a character at each end"),
            (first, last) => {
                [first, ClassItem::Character('-'.into()), last]
                    .into_iter()
                    .for_each(|m| union.add(m));
            }
        }
        Ok(())
    }

    fn plain_member(&mut self) -> Result<ClassItem> {
        let start = self.cursor.at;
        if !self.cursor.eat("\\") {
            let unclosed = self.cursor.error(start, UNCLOSED);
            return self.cursor.character().map(ClassItem::Character).ok_or(unclosed);
        }
        match self.class_escape(start)? {
            Some(class) => Ok(ClassItem::Class(class)),
            None => self.member_escape(start).map(ClassItem::Character),
        }
    }

    /// The inside of a class under the flag `v`.
    fn set_expression(&mut self) -> Result<Class> {
        let (mut union, inside) = (Union::default(), self.cursor.at);
        while !self.ends_class() {
            let start = self.cursor.at;
            let first = self.set_operand()?;
            if let Some(sign) = ["&&", "--"].into_iter().find(|sign| self.cursor.sees(sign)) {
                if start != inside {
                    return self.fail(self.cursor.at, MIXED);
                }
                return self.set_operations(first, sign);
            } else if self.cursor.eat("-") {
                let last = self.set_operand()?;
                self.add_range(&mut union, first, last, start)?;
            } else {
                union.add(first);
            }
        }
        Ok(union.finish(self.flags.folding()))
    }

    fn set_operations(&mut self, first: ClassItem, sign: &str) -> Result<Class> {
        let folding = self.flags.folding();
        let class_of = |member| match member {
            ClassItem::Character(code) => folding.close(CharSet::single(code)).into(),
            ClassItem::Class(class) => class,
        };
        let mut result = class_of(first);
        while !self.ends_class() {
            if self.cursor.sees("&&&") || !self.cursor.eat(sign) {
                return self.fail(self.cursor.at, MIXED);
            }
            let operand = class_of(self.set_operand()?);
            if sign == "&&" { result.intersect(&operand) } else { result.subtract(&operand) }
        }
        Ok(result)
    }

    fn set_operand(&mut self) -> Result<ClassItem> {
        let start = self.cursor.at;
        if self.cursor.eat("[") {
            return self.class(start).map(ClassItem::Class);
        } else if self.cursor.eat("\\q{") {
            return self.strings().map(ClassItem::Class);
        } else if self.cursor.eat("\\")
            && let Some(class) = self.class_escape(start)?
        {
            return Ok(ClassItem::Class(class));
        }
        self.cursor.at = start;
        self.set_character().map(ClassItem::Character)
    }

    fn set_character(&mut self) -> Result<u32> {
        let start = self.cursor.at;
        if self.cursor.eat("\\") {
            let sign = self.cursor.eat_if(|&sign| RESERVED_IN_PAIRS.contains(sign));
            return sign.map_or_else(|| self.member_escape(start), |sign| Ok(sign.into()));
        }
        let is_reserved = |sign| {
            RESERVED.contains(sign)
                || RESERVED_IN_PAIRS.contains(sign) && self.cursor.peek_at(1) == Some(sign)
        };
        if self.cursor.peek().is_some_and(is_reserved) {
            return self.fail(start, "in a class this sign needs a `\\` under the flag `v`");
        }
        self.cursor.character().ok_or(self.cursor.error(start, UNCLOSED))
    }

    /// What follows `\q{`.
    fn strings(&mut self) -> Result<Class> {
        let mut union = Union::default();
        loop {
            let mut string = Vec::new();
            while !matches!(self.cursor.peek(), Some('|' | '}')) {
                string.push(self.set_character()?);
            }
            if let [code] = *string {
                union.add(ClassItem::Character(code));
            } else {
                union.rest.strings.insert(string);
                union.rest.may_have_strings = true;
            }
            if self.cursor.eat_if(|_| true) == Some('}') {
                return Ok(union.finish(self.flags.folding()));
            }
        }
    }
}
