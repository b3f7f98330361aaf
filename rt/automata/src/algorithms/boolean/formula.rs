//! A Boolean combination with its negations pushed down to the automata.

use std::rc::Rc;

use crate::model::{ClassId, Graph};
use crate::util::Csr;

/// An automaton, or its negation.
pub(super) struct Atom {
    pub graph: Rc<Graph>,
    /// The combination's classes that each of the graph's splits into.
    pub parts: Csr<ClassId>,
    pub is_positive: bool,
}

impl Atom {
    /// For each of the combination's `count` classes, the graph's own.
    pub fn own_classes(&self, count: usize) -> Vec<Option<ClassId>> {
        let mut own_classes = vec![None; count];
        for (own, classes) in self.parts.iter().enumerate() {
            classes.iter().for_each(|class| own_classes[class.index()] = Some(ClassId::at(own)));
        }
        own_classes
    }
}

pub(super) enum Formula {
    /// By its place in a list. Each occurs once.
    Atom(usize),
    All(Vec<Self>),
    Any(Vec<Self>),
}

/// The distance of what no word can satisfy.
pub(super) const NEVER: u32 = u32::MAX;

impl Formula {
    pub fn all(parts: [Self; 2]) -> Self {
        let flat = |part| if let Self::All(inner) = part { inner } else { vec![part] };
        Self::All(parts.into_iter().flat_map(flat).collect())
    }

    pub fn any(parts: [Self; 2]) -> Self {
        let flat = |part| if let Self::Any(inner) = part { inner } else { vec![part] };
        Self::Any(parts.into_iter().flat_map(flat).collect())
    }

    /// A guess of the symbols to read until it holds, from one for each atom. It is 0 only if the
    /// formula holds now, and [`NEVER`] only if it never will.
    pub fn distance(&self, of_atom: &impl Fn(usize) -> u32) -> u32 {
        match self {
            Self::Atom(atom) => of_atom(*atom),
            Self::All(parts) => {
                let add = |sum: u32, part: &Self| match part.distance(of_atom) {
                    NEVER => None,
                    distance => Some(sum.saturating_add(distance).min(NEVER - 1)),
                };
                parts.iter().try_fold(0, add).unwrap_or(NEVER)
            }
            Self::Any(parts) => parts.iter().map(|it| it.distance(of_atom)).min().unwrap_or(NEVER),
        }
    }

    /// Atoms without which it cannot hold.
    pub fn required_atoms(&self) -> Vec<usize> {
        match self {
            Self::Atom(atom) => vec![*atom],
            Self::All(parts) => parts.iter().flat_map(Self::required_atoms).collect(),
            Self::Any(_) => Vec::new(),
        }
    }
}
