//! Random automata in the model of Tabakov and Vardi.

use super::chance::{Chance, Seed};
use super::size::check_size;
use crate::literal::Literal;
use crate::model::{Automaton, Builder, Names, StateId};
use crate::util::{Progress, Result, saturating_usize, sort_by};

/// A density that asks for more than there can be gives all that there can be.
#[derive(Clone, Debug)]
pub struct RandomModel {
    /// At least 1.
    pub states: usize,
    /// Its order and its repeats do not matter.
    pub alphabet: Vec<Literal>,
    /// The transitions on each symbol, divided by the states.
    pub density: f64,
    /// The share of the states that are final. The initial state is the first of them.
    pub final_density: f64,
    /// Whether a state has at most one transition on each symbol.
    pub is_deterministic: bool,
}

impl RandomModel {
    /// The states are numbers, and 0 is initial.
    pub fn generate(mut self, seed: Seed, progress: &Progress) -> Result<Automaton> {
        sort_by(&mut self.alphabet, Literal::cmp);
        self.alphabet.dedup();
        let states = self.states as u64;
        let count = |density: f64, most: u64| ((density * states as f64).round() as u64).min(most);
        let places = if self.is_deterministic { states } else { states.saturating_mul(states) };
        let per_symbol = count(self.density, places);
        check_size(self.states, saturating_usize(per_symbol).saturating_mul(self.alphabet.len()))?;

        let (mut builder, mut chance) = (Builder::default(), Chance::new(seed));
        let mut targets = Chance::new(Seed(chance.below(u64::MAX)));
        let state = |number: u64| StateId(number as u32);
        for symbol in self.alphabet {
            let label = builder.symbol(symbol);
            for place in chance.distinct_below(places, per_symbol) {
                let target =
                    if self.is_deterministic { targets.below(states) } else { place / states };
                builder.transition(state(place % states), label, state(target));
                progress.tick(16, self.states)?;
            }
        }
        builder.set_initial(state(0));
        if let Some(others) = count(self.final_density, states).checked_sub(1) {
            builder.set_final(state(0));
            for other in chance.distinct_below(states - 1, others) {
                builder.set_final(state(other + 1));
                progress.tick(16, self.states)?;
            }
        }
        builder.build(self.states, Names::default())
    }
}
