//! What can be asked of a Boolean combination without building it.
//!
//! Reversal commutes with every Boolean operation, so a word can be sought from either end. Which
//! end, and which way of searching, can change the time exponentially, so all four race.

use super::combination::{Combination, Kind, Operator};
use super::formula::{Atom, Formula, NEVER};
use super::operand::Chart;
use super::search::{Outcome, Search, Way};
use crate::algorithms::union::unsplit;
use crate::literal::Literal;
use crate::model::Graph;
use crate::util::{Progress, Result, TURN, Turn, Winner, race, saturating_usize};

/// A formula, with what searches in both directions need.
struct Problem {
    formula: Formula,
    atoms: Vec<Atom>,
    reversed: Vec<Graph>,
    class_count: usize,
}

impl Problem {
    fn new(combination: &Combination) -> Result<Self> {
        let (formula, atoms) = combination.as_formula()?;
        let reversed = atoms.iter().map(|atom| atom.graph.reversed()).collect();
        Ok(Self { formula, atoms, reversed, class_count: combination.alphabet().class_count() })
    }

    fn charts(&self, is_forward: bool) -> Vec<Chart<'_>> {
        let chart = |(atom, reversed)| Chart::new(atom, reversed, is_forward, self.class_count);
        self.atoms.iter().zip(&self.reversed).map(chart).collect()
    }

    fn solve(&self, winner: Winner, progress: &Progress) -> Result<Outcome> {
        let (forward, backward) = (self.charts(true), self.charts(false));
        let (formula, class_count) = (&self.formula, self.class_count);
        let strategy = |is_forward: bool, way: Way| {
            let (charts, mut search) = (if is_forward { &forward } else { &backward }, None);
            move |progress: &Progress| {
                let search = match &mut search {
                    Some(search) => search,
                    None => search.insert(Search::new(formula, charts, class_count, way)?),
                };
                let before = search.work();
                Ok(match search.advance(TURN.get(), progress)? {
                    None => Turn::Paused(search.work() - before),
                    Some(Outcome::Word(word)) if !is_forward => {
                        Turn::Won(Outcome::Word(word.into_iter().rev().collect()))
                    }
                    Some(outcome) => Turn::Won(outcome),
                })
            }
        };
        race(
            &mut [
                &mut strategy(true, Way::Subsets),
                &mut strategy(false, Way::Subsets),
                &mut strategy(true, Way::States),
                &mut strategy(false, Way::States),
            ],
            winner,
            progress,
        )
    }

    /// Seeks the first of the shortest words, and in between tries as long to build the language.
    fn least_word(
        &self,
        combination: &Combination,
        progress: &Progress,
    ) -> Result<Option<Vec<Literal>>> {
        let charts = self.charts(true);
        let mut search = Search::new(&self.formula, &charts, self.class_count, Way::Least)?;
        loop {
            let steps = TURN.get() as u64 + search.work().0;
            if let Some(outcome) = search.advance(saturating_usize(steps), progress)? {
                return Ok(combination.spelt(outcome));
            }
            if let Some(built) = progress.within(2 * steps, |it| combination.language(it))? {
                return Ok(built.shortest_word());
            }
        }
    }
}

impl Combination {
    fn as_formula(&self) -> Result<(Formula, Vec<Atom>)> {
        let (parts, mut atoms) = (unsplit(self.alphabet().class_count()), Vec::new());
        Ok((self.formula(true, &parts, &mut atoms)?, atoms))
    }

    /// Whether [`Self::language`] costs no more than reading the operands.
    fn is_plain(&self) -> bool {
        self.known_language().is_some() || matches!(self.0.kind, Kind::Union(_))
    }

    fn spelt(&self, outcome: Outcome) -> Option<Vec<Literal>> {
        let Outcome::Word(word) = outcome else { return None };
        Some(word.into_iter().map(|class| self.alphabet().least_symbol(class)).collect())
    }

    pub fn is_empty(&self, progress: &Progress) -> Result<bool> {
        let language = |side: &Self| side.language(progress);
        match &self.0.kind {
            _ if self.is_plain() => Ok(language(self)?.graph.accepts_nothing()),
            Kind::Binary(Operator::Union, [(left, _), (right, _)]) => {
                Ok(left.is_empty(progress)? && right.is_empty(progress)?)
            }
            Kind::Binary(Operator::SymmetricDifference, [(left, _), (right, _)]) => {
                left.is_equivalent_to(right, progress)
            }
            Kind::Complement(inner) if inner.is_plain() => inner.is_universal(progress),
            Kind::Binary(operator, [(left, _), (right, _)])
                if left.is_plain() && right.is_plain() =>
            {
                match operator {
                    Operator::Difference => {
                        language(left)?.is_subset_of(&language(right)?, progress)
                    }
                    _ => language(left)?.is_disjoint_from(&language(right)?, progress),
                }
            }
            _ => Ok(matches!(
                Problem::new(self)?.solve(Winner::Earliest, progress)?,
                Outcome::NoWord
            )),
        }
    }

    pub fn is_subset_of(&self, other: &Self, progress: &Progress) -> Result<bool> {
        if self.is_plain() && other.is_plain() {
            return self.language(progress)?.is_subset_of(&other.language(progress)?, progress);
        }
        self.with(Operator::Difference, other, progress)?.is_empty(progress)
    }

    pub fn is_equivalent_to(&self, other: &Self, progress: &Progress) -> Result<bool> {
        if self.is_plain() && other.is_plain() {
            return self.language(progress)?.is_equivalent_to(&other.language(progress)?, progress);
        }
        Ok(self.is_subset_of(other, progress)? && other.is_subset_of(self, progress)?)
    }

    /// Whether every word over the alphabet is accepted.
    pub fn is_universal(&self, progress: &Progress) -> Result<bool> {
        if self.is_plain() {
            return self.language(progress)?.is_universal(progress);
        }
        self.complement(progress)?.is_empty(progress)
    }

    /// What [`crate::Automaton::counterexample`] gives for the useful parts.
    pub fn counterexample(
        &self,
        other: &Self,
        progress: &Progress,
    ) -> Result<Option<Vec<Literal>>> {
        if self.0.depth + other.0.depth > 0 && self.is_subset_of(other, progress)? {
            return Ok(None);
        }
        self.useful_part(progress)?.counterexample(&other.useful_part(progress)?, progress)
    }

    /// Some word, which is the same with any number of threads.
    pub fn any_word(&self, progress: &Progress) -> Result<Option<Vec<Literal>>> {
        if self.0.depth == 0 {
            return Ok(self.language(progress)?.shortest_word());
        }
        Ok(self.spelt(Problem::new(self)?.solve(Winner::Cheapest, progress)?))
    }

    /// The word that [`crate::Automaton::shortest_word`] finds in the whole.
    pub fn shortest_word(&self, progress: &Progress) -> Result<Option<Vec<Literal>>> {
        if self.is_plain() {
            return Ok(self.language(progress)?.shortest_word());
        }
        if self.is_empty(progress)? {
            Ok(None)
        } else {
            Problem::new(self)?.least_word(self, progress)
        }
    }

    /// It runs the word on the operands. Whenever the steps spent so have doubled, it tries as long
    /// to build the language, which runs later words sooner.
    pub fn accepts(&self, word: &[Literal], progress: &Progress) -> Result<bool> {
        if let Some(language) = self.known_language() {
            return Ok(language.accepts(word));
        }
        let spent = self.0.run_steps.get();
        let steps_each = 16 * word.len() + self.alphabet().class_count() + 64;
        let steps = self.0.atom_count as u64 * steps_each as u64;
        self.0.run_steps.set(spent + steps);
        if (self.is_plain() || (spent + steps).leading_zeros() < spent.leading_zeros())
            && let Some(language) = progress.within(spent, |it| self.language(it))?
        {
            return Ok(language.accepts(word));
        }
        let (formula, atoms) = self.as_formula()?;
        let classes = self.alphabet().classes_of(word);
        let distance = |atom: usize| {
            let own_classes = atoms[atom].own_classes(self.alphabet().class_count());
            let word = classes.iter().map(|class| own_classes[(*class)?.index()]);
            if atoms[atom].graph.accepts(word) == atoms[atom].is_positive { 0 } else { NEVER }
        };
        Ok(formula.distance(&distance) == 0)
    }
}
