//! The Boolean formulas of `@NFA-bits`, as decision diagrams and then as ranges of numbers.

use std::ops::RangeInclusive;

use crate::model::{Builder, Key, Label};
use crate::util::{HashMap, MAX_RANGES, Result, excerpt, ones, too_many_ranges};

type Parsed<T> = std::result::Result<T, String>;

/// Symbols are numbers, which are exact up to 2^53. This also bounds the recursion below.
const VARIABLES: u32 = 53;
const MAX_NODES: usize = 1 << 22;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct NodeId(u32);

const FALSE: NodeId = NodeId(0);
const TRUE: NodeId = NodeId(1);

/// Higher variables are tested first.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    variable: u32,
    branches: [NodeId; 2],
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operator {
    And,
    Or,
    Xor,
}

/// A conjunction. Its literals are kept as bits, since most formulas are little else.
#[derive(Clone, Copy)]
struct Term {
    /// The variables that must be false, and those that must be true.
    literals: [u64; 2],
    rest: NodeId,
}

/// The inside of a pair of brackets, as far as it has been read.
#[derive(Clone, Copy)]
struct Group {
    earlier_terms: NodeId,
    term: Term,
    is_negated: bool,
}

const EMPTY_TERM: Term = Term { literals: [0; 2], rest: TRUE };
const EMPTY_GROUP: Group = Group { earlier_terms: FALSE, term: EMPTY_TERM, is_negated: false };

#[derive(Default)]
pub(super) struct Formulas {
    /// The nodes from number 2 on.
    nodes: Vec<Node>,
    numbers: HashMap<Node, NodeId>,
    results: HashMap<(Operator, NodeId, NodeId), NodeId>,
    terms: HashMap<[u64; 2], NodeId>,
    by_text: HashMap<String, Label>,
    by_node: HashMap<NodeId, Label>,
    /// A bit for each variable that was named.
    variables: u64,
}

impl Formulas {
    pub fn label(&mut self, formula: &str, builder: &mut Builder) -> Parsed<Label> {
        if let Some(&label) = self.by_text.get(formula) {
            return Ok(label);
        }
        let node = self.parse(formula.as_bytes());
        let node = node.map_err(|cause| format!("in the formula {}: {cause}", excerpt(formula)))?;
        let label = *self.by_node.entry(node).or_insert_with(|| builder.symbol_set(Vec::new()));
        self.by_text.insert(formula.to_owned(), label);
        Ok(label)
    }

    fn parse(&mut self, mut rest: &[u8]) -> Parsed<NodeId> {
        let (mut group, mut outer) = (EMPTY_GROUP, Vec::new());
        let (mut wants_operand, mut is_negated) = (true, false);
        while let Some((&byte, after)) = rest.split_first() {
            let from = std::mem::replace(&mut rest, after);
            match (byte, wants_operand) {
                (b' ' | b'\t', _) => {}
                (b'!', true) => is_negated = !is_negated,
                (b'(', true) => {
                    outer.push(group);
                    group = Group { is_negated: std::mem::take(&mut is_negated), ..EMPTY_GROUP };
                }
                (b'&' | b'|' | b')', true) => {
                    return Err(format!("an operand is missing before `{}`", char::from(byte)));
                }
                (_, true) => {
                    let ends = |byte: &u8| matches!(byte, b' ' | b'\t' | b'&' | b'|' | b'(' | b')');
                    let word;
                    (word, rest) = from.split_at(from.iter().position(ends).unwrap_or(from.len()));
                    self.operand(word, !std::mem::take(&mut is_negated), &mut group.term)?;
                    wants_operand = false;
                }
                (b'&', false) => wants_operand = true,
                (b'|', false) => {
                    (group.earlier_terms, group.term) = (self.value(group)?, EMPTY_TERM);
                    wants_operand = true;
                }
                (b')', false) => {
                    let around = outer.pop().ok_or("a `)` closes nothing")?;
                    let inner = std::mem::replace(&mut group, around);
                    self.conjoin(&mut group.term, inner)?;
                }
                (_, false) => return Err("`&` or `|` is missing between two operands".into()),
            }
        }
        match (wants_operand, outer.is_empty()) {
            (true, _) => Err("it ends where an operand should follow".into()),
            (false, false) => Err("a `(` is not closed".into()),
            (false, true) => self.value(group),
        }
    }

    fn operand(&mut self, word: &[u8], wanted: bool, term: &mut Term) -> Parsed<()> {
        let digit = |byte: u8| u32::from(byte - b'0');
        let variable = match *word {
            [b'a', units @ b'0'..=b'9'] => digit(units),
            [b'a', tens @ b'1'..=b'9', units @ b'0'..=b'9'] => 10 * digit(tens) + digit(units),
            _ => VARIABLES,
        };
        match word {
            _ if variable < VARIABLES => {
                self.variables |= 1 << variable;
                term.literals[usize::from(wanted)] |= 1 << variable;
            }
            b"\\true" | b"true" | b"\\false" | b"false" => {
                if word.ends_with(b"true") != wanted {
                    term.rest = FALSE;
                }
            }
            _ => {
                let word = excerpt(&String::from_utf8_lossy(word));
                return Err(format!("{word} is none of the variables a0 to a{}", VARIABLES - 1));
            }
        }
        Ok(())
    }

    fn conjoin(&mut self, term: &mut Term, group: Group) -> Parsed<()> {
        let node = if group.is_negated {
            let value = self.value(group)?;
            self.apply(Operator::Xor, value, TRUE)?
        } else if group.earlier_terms == FALSE {
            term.literals = [0, 1].map(|side| term.literals[side] | group.term.literals[side]);
            group.term.rest
        } else {
            self.value(group)?
        };
        term.rest = self.apply(Operator::And, term.rest, node)?;
        Ok(())
    }

    /// The group's value, leaving its negation aside.
    fn value(&mut self, group: Group) -> Parsed<NodeId> {
        let literals = self.literals(group.term.literals)?;
        let term = self.apply(Operator::And, literals, group.term.rest)?;
        self.apply(Operator::Or, group.earlier_terms, term)
    }

    fn literals(&mut self, [unset, set]: [u64; 2]) -> Parsed<NodeId> {
        if let Some(&node) = self.terms.get(&[unset, set]) {
            return Ok(node);
        }
        let mut node = if unset & set == 0 { TRUE } else { FALSE };
        for variable in ones(unset | set) {
            let branches = if set >> variable & 1 == 1 { [FALSE, node] } else { [node, FALSE] };
            node = self.node(variable as u32, branches)?;
        }
        self.terms.insert([unset, set], node);
        Ok(node)
    }

    fn node(&mut self, variable: u32, branches: [NodeId; 2]) -> Parsed<NodeId> {
        if branches[0] == branches[1] {
            return Ok(branches[0]);
        }
        if self.nodes.len().max(self.results.len() / 4) >= MAX_NODES {
            return Err(format!("a file's formulas may take at most {MAX_NODES} decision nodes"));
        }
        Ok(*self.numbers.entry(Node { variable, branches }).or_insert_with_key(|&node| {
            self.nodes.push(node);
            NodeId(self.nodes.len() as u32 + 1)
        }))
    }

    fn get(&self, id: NodeId) -> Option<Node> {
        Some(self.nodes[id.0.checked_sub(2)? as usize])
    }

    /// What is left of `id` when `variable` is false, and when it is true.
    fn branches(&self, id: NodeId, variable: u32) -> [NodeId; 2] {
        self.get(id).filter(|node| node.variable == variable).map_or([id; 2], |node| node.branches)
    }

    fn apply(&mut self, operator: Operator, a: NodeId, b: NodeId) -> Parsed<NodeId> {
        let (a, b) = (a.min(b), a.max(b));
        match (operator, a) {
            (Operator::And, FALSE) | (Operator::Or, TRUE) => return Ok(a),
            (Operator::And, TRUE) | (Operator::Or | Operator::Xor, FALSE) => return Ok(b),
            _ if a == b => return Ok(if operator == Operator::Xor { FALSE } else { a }),
            _ => {}
        }
        if let Some(&result) = self.results.get(&(operator, a, b)) {
            return Ok(result);
        }
        let top = |id| self.get(id).map_or(0, |node| node.variable);
        let variable = top(a).max(top(b));
        let ([a0, a1], [b0, b1]) = (self.branches(a, variable), self.branches(b, variable));
        let branches = [self.apply(operator, a0, b0)?, self.apply(operator, a1, b1)?];
        let result = self.node(variable, branches)?;
        self.results.insert((operator, a, b), result);
        Ok(result)
    }

    /// Gives each label its symbols, now that all variables are known. They are numbered without
    /// the gaps of unnamed variables, which keeps ranges whole, and the builder spreads them out.
    pub fn define_labels(&self, builder: &mut Builder) -> Result<()> {
        let variables: Vec<u32> = ones(self.variables).map(|variable| variable as u32).collect();
        let mut budget = MAX_RANGES;
        for (&node, &label) in &self.by_node {
            let mut ranges = Vec::new();
            self.ranges(node, &variables, 0, &mut ranges, &mut budget)?;
            builder.redefine(label, ranges);
        }
        builder.symbol_set(vec![0..=(1 << variables.len()) - 1]);
        builder.spread_over(self.variables);
        Ok(())
    }

    fn ranges(
        &self,
        id: NodeId,
        variables: &[u32],
        first: Key,
        ranges: &mut Vec<RangeInclusive<Key>>,
        budget: &mut usize,
    ) -> Result<()> {
        match variables.split_last() {
            _ if id == FALSE => {}
            Some((&variable, lower)) if id != TRUE => {
                let [unset, set] = self.branches(id, variable);
                self.ranges(unset, lower, first, ranges, budget)?;
                self.ranges(set, lower, first | 1 << lower.len(), ranges, budget)?;
            }
            _ => {
                *budget = budget.checked_sub(1).ok_or_else(too_many_ranges)?;
                let joined = ranges.pop_if(|last| last.end() + 1 == first);
                let start = joined.map_or(first, |range| *range.start());
                ranges.push(start..=first + (1 << variables.len()) - 1);
            }
        }
        Ok(())
    }
}
