//! From the syntax's tree to the simpler one.

use std::rc::Rc;

use super::{Emptiness, Facts, Hir, Kind, Pattern, Repetition, Set};
use crate::hash::HashMap;
use crate::syntax::{Direction, Disjunction, GroupId, Node, Quantifier, Reference, SetId, Syntax};

pub struct Lowering<'a> {
    pub sets: &'a [Rc<Set>],
    names: HashMap<&'a str, Rc<[GroupId]>>,
    has_backreferences: bool,
    /// In which the part at hand is matched.
    pub direction: Direction,
    /// How many disjunctions are around it.
    pub depth: usize,
}

impl Pattern {
    pub fn new(syntax: &Syntax) -> Self {
        let sets: Vec<_> = syntax.sets.iter().map(|set| Rc::new(Set::new(set.clone()))).collect();
        let root = Lowering {
            sets: &sets,
            names: syntax.names.iter().map(|name| (&*name.text, name.groups[..].into())).collect(),
            has_backreferences: syntax.body.iter().flatten().any(has_backreference),
            direction: Direction::Forward,
            depth: 0,
        }
        .disjunction(&syntax.body);
        Self { root, sets, slot_count: 2 * (syntax.group_count + 1) }
    }
}

fn has_backreference(node: &Node) -> bool {
    match node {
        Node::Backreference(..) => true,
        Node::Group(_, body) | Node::Lookaround(_, body, _) => {
            body.iter().flatten().any(has_backreference)
        }
        Node::Repeat(body, _) => has_backreference(body),
        Node::Set(_) | Node::Assertion(..) => false,
    }
}

/// A concatenation that is still being put together.
#[derive(Default)]
pub struct Sequence {
    /// The text that it starts with.
    pub head: Vec<SetId>,
    /// Its texts get their facts at the end.
    tail: Vec<Hir>,
}

impl Sequence {
    fn push_text(&mut self, text: &[SetId], lowering: &Lowering) {
        match self.tail.last_mut() {
            _ if text.is_empty() => {}
            None => self.head.extend(text),
            Some(Hir { kind: Kind::Text(last), .. }) => last.extend(text),
            Some(_) => self.tail.push(lowering.hir(Kind::Text(text.to_vec()))),
        }
    }

    pub fn push(&mut self, hir: Hir, lowering: &Lowering) {
        match hir.kind {
            Kind::Text(text) => self.push_text(&text, lowering),
            Kind::Concat(parts) => parts.into_iter().for_each(|part| self.push(part, lowering)),
            _ => self.tail.push(hir),
        }
    }

    pub fn finish(self, lowering: &Lowering) -> Hir {
        let has_head = !self.head.is_empty() || self.tail.is_empty();
        let head = has_head.then(|| lowering.hir(Kind::Text(self.head)));
        let tail = self.tail.into_iter().map(|part| match part.kind {
            Kind::Text(_) => lowering.hir(part.kind),
            _ => part,
        });
        lowering.one_or(head.into_iter().chain(tail).collect(), Kind::Concat)
    }
}

impl Lowering<'_> {
    pub fn hir(&self, kind: Kind) -> Hir {
        Hir { facts: Facts::of(&kind, self.sets), kind }
    }

    pub fn one_or(&self, parts: Vec<Hir>, several: fn(Vec<Hir>) -> Kind) -> Hir {
        <[Hir; 1]>::try_from(parts).map_or_else(|parts| self.hir(several(parts)), |[only]| only)
    }

    fn disjunction(&mut self, alternatives: &Disjunction) -> Hir {
        self.depth += 1;
        let mut branches = Vec::with_capacity(alternatives.len());
        for terms in alternatives {
            let mut sequence = Sequence::default();
            for term in terms {
                match term {
                    Node::Set(set) => sequence.push_text(&[*set], self),
                    _ => sequence.push(self.node(term), self),
                }
            }
            branches.push(sequence);
        }
        self.depth -= 1;
        self.alternation(branches)
    }

    fn node(&mut self, node: &Node) -> Hir {
        let kind = match node {
            Node::Set(set) => Kind::Text(vec![*set]),
            Node::Assertion(assertion, _) => Kind::Assertion(*assertion),
            Node::Group(None, body) => return self.disjunction(body),
            Node::Group(Some(group), body) => Kind::Capture(*group, self.disjunction(body).into()),
            Node::Lookaround(look, body, _) => {
                let outer = std::mem::replace(&mut self.direction, look.direction);
                let body = self.disjunction(body);
                self.direction = outer;
                Kind::Lookaround(*look, body.into())
            }
            Node::Repeat(body, quantifier) => return self.repeat(body, *quantifier),
            Node::Backreference(Reference::Number(group), folding, _) => {
                Kind::Backreference([*group].into(), *folding)
            }
            Node::Backreference(Reference::Name(name), folding, _) => {
                Kind::Backreference(self.names[name.as_str()].clone(), *folding)
            }
        };
        self.hir(kind)
    }

    fn repeat(&mut self, body: &Node, Quantifier { min, max, is_greedy }: Quantifier) -> Hir {
        /// `\d{4}` is matched best as `\d\d\d\d`.
        const MOST_WRITTEN_OUT: u32 = 8;
        let body = self.node(body);
        // What reads nothing does the same each time, and fails where it is optional.
        let max = if body.facts.max_length == 0 { Some(min.min(1)) } else { max };
        let max = max.unwrap_or(Repetition::UNBOUNDED);
        let emptiness = match body.facts.emptiness {
            // Skipping iterations is right only if the rest of the pattern ignores what they capture.
            Emptiness::AlwaysLast if self.has_backreferences => Emptiness::Always,
            emptiness => emptiness,
        };
        let is_greedy = is_greedy || min == max;
        self.hir(match (min, max, body.as_set()) {
            (_, 0, _) => Kind::Text(Vec::new()),
            (1.., 1, _) => return body,
            (.., Some(set)) if min == max && max <= MOST_WRITTEN_OUT => {
                Kind::Text(vec![set; max as usize])
            }
            _ => Kind::Repeat(body.into(), Repetition { min, max, is_greedy, emptiness }),
        })
    }
}
