//! The tree of a Boolean combination, and the automata that can be built from it.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use super::formula::{Atom, Formula};
use crate::algorithms::union::{Union, composed};
use crate::model::{Alphabet, Automaton, ClassId, Graph, Names};
use crate::util::{Csr, Progress, Result, Threshold};

/// An operand that is deeper than this, or has more atoms, is built, since the tree is walked by
/// recursion and a part that is shared is walked each time.
const MAX_DEPTH: Threshold = Threshold::new(500, 3);
const MAX_ATOMS: usize = 1 << 16;

/// An automaton, or an operation on automata that is not carried out yet. It is cheap to clone.
#[derive(Clone)]
pub struct Combination(pub(super) Rc<Node>);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Intersection,
    Union,
    Difference,
    SymmetricDifference,
}

pub(super) struct Node {
    pub kind: Kind,
    pub alphabet: Rc<Alphabet>,
    pub depth: usize,
    pub atom_count: usize,
    useful_part: OnceCell<Automaton>,
    language: OnceCell<Automaton>,
    /// The steps that running words on the operands has taken.
    pub run_steps: Cell<u64>,
}

pub(super) enum Kind {
    Built(Automaton),
    /// Of built automata only. It may be of any depth.
    Union(Union),
    Complement(Combination),
    /// Each side with the node's classes that its own split into.
    Binary(Operator, [(Combination, Csr<ClassId>); 2]),
}

impl Combination {
    pub fn of(automaton: Automaton) -> Self {
        Self::new(automaton.alphabet.clone(), Kind::Built(automaton))
    }

    fn of_union(union: Union) -> Self {
        Self::new(union.alphabet().clone(), Kind::Union(union))
    }

    fn new(alphabet: Rc<Alphabet>, kind: Kind) -> Self {
        let (depth, atom_count) = match &kind {
            Kind::Built(_) | Kind::Union(_) => (0, 1),
            Kind::Complement(Self(inner)) => (inner.depth + 1, inner.atom_count + 1),
            Kind::Binary(operator, [(Self(left), _), (Self(right), _)]) => {
                let copies = if *operator == Operator::SymmetricDifference { 2 } else { 1 };
                (left.depth.max(right.depth) + 1, copies * (left.atom_count + right.atom_count))
            }
        };
        let (useful_part, language, run_steps) = Default::default();
        Self(Rc::new(Node { kind, alphabet, depth, atom_count, useful_part, language, run_steps }))
    }

    /// The automaton, if this is no operation.
    pub fn built(&self) -> Option<&Automaton> {
        if let Kind::Built(automaton) = &self.0.kind { Some(automaton) } else { None }
    }

    /// As a program writes it, for messages.
    pub fn operation_name(&self) -> &'static str {
        match self.0.kind {
            Kind::Built(_) | Kind::Union(_) | Kind::Binary(Operator::Union, _) => "union",
            Kind::Complement(_) => "complement",
            Kind::Binary(Operator::Intersection, _) => "inter",
            Kind::Binary(Operator::Difference, _) => "minus",
            Kind::Binary(Operator::SymmetricDifference, _) => "symDiff",
        }
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.0.alphabet
    }

    pub fn complement(&self, progress: &Progress) -> Result<Self> {
        Ok(Self::new(self.0.alphabet.clone(), Kind::Complement(self.as_operand(progress)?)))
    }

    /// The complement over its own symbols and those of `more`.
    pub fn complement_over(&self, more: &Automaton, progress: &Progress) -> Result<Self> {
        if more.alphabet.class_count() == 0 {
            return self.complement(progress);
        }
        Self::of(self.whole(progress)?.with_symbols_of(more)?).complement(progress)
    }

    pub fn with(&self, operator: Operator, other: &Self, progress: &Progress) -> Result<Self> {
        let mut sides = [self.as_operand(progress)?, other.as_operand(progress)?];
        let [left, right] = &sides;
        if operator == Operator::Union && left.0.depth + right.0.depth == 0 {
            return left.as_union(progress)?.with(&right.as_union(progress)?).map(Self::of_union);
        }
        let (ours, theirs) = (left.alphabet(), right.alphabet());
        if ours.needs_units_beside(theirs) || theirs.needs_units_beside(ours) {
            sides = left.whole(progress)?.in_one_encoding(&right.whole(progress)?)?.map(Self::of);
        }
        let [left, right] = sides;
        let joint = left.alphabet().join(right.alphabet());
        let kind = Kind::Binary(operator, [(left, joint.left), (right, joint.right)]);
        Ok(Self::new(Rc::new(joint.alphabet), kind))
    }

    /// The operands joined from left to right, in groups if they are many. `None` if there is none.
    pub fn fold(
        operator: Operator,
        operands: &[Self],
        progress: &Progress,
    ) -> Result<Option<Self>> {
        const GROUP: usize = 100;
        if operands.len() > GROUP {
            let groups = operands.chunks(GROUP).map(|group| Self::fold(operator, group, progress));
            let groups = groups.filter_map(Result::transpose).collect::<Result<Vec<_>>>()?;
            return Self::fold(operator, &groups, progress);
        }
        let Some((first, rest)) = operands.split_first() else { return Ok(None) };
        rest.iter()
            .try_fold(first.clone(), |all, next| all.with(operator, next, progress))
            .map(Some)
    }

    fn as_operand(&self, progress: &Progress) -> Result<Self> {
        match self.0.kind {
            _ if self.0.depth < MAX_DEPTH.get() && self.0.atom_count < MAX_ATOMS => {
                Ok(self.clone())
            }
            Kind::Binary(Operator::Union, _) => self.as_union(progress).map(Self::of_union),
            _ => self.whole(progress).map(Self::of),
        }
    }

    fn as_union(&self, progress: &Progress) -> Result<Union> {
        match &self.0.kind {
            Kind::Union(union) => Ok(union.clone()),
            Kind::Binary(Operator::Union, [(left, _), (right, _)]) => {
                left.as_union(progress)?.with(&right.as_union(progress)?)
            }
            _ => Ok(Union::of(&self.whole(progress)?)),
        }
    }

    /// The automaton that the operations give, with all its states and their names.
    pub fn whole(&self, progress: &Progress) -> Result<Automaton> {
        let (operation, [(left, _), (right, _)]): (fn(&_, &_, &_) -> _, _) = match &self.0.kind {
            Kind::Built(automaton) => return Ok(automaton.clone()),
            Kind::Complement(inner) => return inner.whole(progress)?.complement(progress),
            Kind::Union(_) | Kind::Binary(Operator::Union, _) => {
                return self.as_union(progress)?.whole();
            }
            Kind::Binary(Operator::Intersection, sides) => (Automaton::intersection, sides),
            Kind::Binary(Operator::Difference, sides) => (Automaton::difference, sides),
            Kind::Binary(Operator::SymmetricDifference, sides) => {
                (Automaton::symmetric_difference, sides)
            }
        };
        operation(&left.whole(progress)?, &right.whole(progress)?, progress)
    }

    /// The whole, less what the last operation can tell to be useless without making it.
    pub fn useful_part(&self, progress: &Progress) -> Result<Automaton> {
        if let Some(known) = self.0.useful_part.get() {
            return Ok(known.clone());
        }
        let part = match &self.0.kind {
            Kind::Union(_) | Kind::Binary(Operator::Union, _) => {
                self.as_union(progress)?.language()
            }
            Kind::Binary(Operator::Intersection, [(left, _), (right, _)]) => {
                left.whole(progress)?.trimmed_intersection(&right.whole(progress)?, progress)
            }
            Kind::Binary(Operator::SymmetricDifference, [(left, _), (right, _)]) => left
                .whole(progress)?
                .trimmed_symmetric_difference(&right.whole(progress)?, progress),
            _ => self.whole(progress),
        }?;
        Ok(self.0.useful_part.get_or_init(|| part).clone())
    }

    /// What [`Automaton::trim`] makes of the whole.
    pub fn trim(&self, progress: &Progress) -> Result<Automaton> {
        let part = self.useful_part(progress)?;
        match self.0.kind {
            Kind::Binary(Operator::Intersection | Operator::SymmetricDifference, _) => Ok(part),
            _ => part.trim(),
        }
    }

    /// Some automaton with the same words and alphabet. What it complements is minimized first.
    pub fn language(&self, progress: &Progress) -> Result<Automaton> {
        if let Some(known) = self.known_language() {
            return Ok(known.clone());
        }
        let minimal = |side: &Self| side.language(progress)?.minimize(progress);
        let language = match &self.0.kind {
            Kind::Built(_) | Kind::Union(_) => self.useful_part(progress)?,
            Kind::Binary(Operator::Intersection, _) if self.0.depth == 1 => {
                self.useful_part(progress)?
            }
            Kind::Complement(inner) => minimal(inner)?.complement(progress)?,
            Kind::Binary(operator, [(left, _), (right, _)]) => match operator {
                Operator::Intersection => left
                    .language(progress)?
                    .trimmed_intersection(&right.language(progress)?, progress)?,
                Operator::Union => Union::of(&left.language(progress)?)
                    .with(&Union::of(&right.language(progress)?))?
                    .language()?,
                Operator::Difference => {
                    left.language(progress)?.difference(&minimal(right)?, progress)?
                }
                Operator::SymmetricDifference => {
                    minimal(left)?.trimmed_symmetric_difference(&minimal(right)?, progress)?
                }
            },
        };
        Ok(self.0.language.get_or_init(|| language).clone())
    }

    /// What [`Self::language`] gives, if that needs no work.
    pub fn known_language(&self) -> Option<&Automaton> {
        self.built().or(self.0.language.get()).or(self.0.useful_part.get())
    }

    /// Visits the names of the operands' states.
    pub fn for_each_names(&self, visit: &mut dyn FnMut(&Names)) {
        match &self.0.kind {
            Kind::Built(automaton) => visit(&automaton.names),
            Kind::Union(_) => {}
            Kind::Complement(inner) => inner.for_each_names(visit),
            Kind::Binary(_, sides) => sides.iter().for_each(|side| side.0.for_each_names(visit)),
        }
    }

    /// The formula for this language, or for all other words, whose atoms are added to `atoms`.
    /// `parts` are the formula's classes that each of this alphabet's splits into.
    pub(super) fn formula(
        &self,
        is_positive: bool,
        parts: &Csr<ClassId>,
        atoms: &mut Vec<Atom>,
    ) -> Result<Formula> {
        let mut atom = |graph: Rc<Graph>| {
            atoms.push(Atom { graph, parts: parts.clone(), is_positive });
            Formula::Atom(atoms.len() - 1)
        };
        let [all, any] = match is_positive {
            true => [Formula::all, Formula::any],
            false => [Formula::any, Formula::all],
        };
        let (operator, sides) = match &self.0.kind {
            Kind::Built(_) | Kind::Union(_) => {
                return Ok(atom(self.language(&Progress::default())?.graph));
            }
            Kind::Complement(inner) => {
                let words = atom(Rc::new(Graph::for_all_words(self.alphabet().class_count())?));
                return Ok(all([words, inner.formula(!is_positive, parts, atoms)?]));
            }
            Kind::Binary(operator, sides) => (operator, sides),
        };
        let mut both = |signs: [bool; 2]| -> Result<[Formula; 2]> {
            let mut side = |at: usize| {
                let (side, own) = &sides[at];
                side.formula(signs[at] == is_positive, &composed(own, parts)?, atoms)
            };
            Ok([side(0)?, side(1)?])
        };
        Ok(match operator {
            Operator::Intersection => all(both([true, true])?),
            Operator::Union => any(both([true, true])?),
            Operator::Difference => all(both([true, false])?),
            Operator::SymmetricDifference => {
                any([all(both([true, false])?), all(both([false, true])?)])
            }
        })
    }
}
