//! The prefixes, suffixes and factors of a language. Each result has the useful states.

use crate::model::{Automaton, Graph};
use crate::util::Result;

impl Automaton {
    pub fn prefixes(&self) -> Result<Self> {
        self.trimmed_and(|graph| graph.finals = graph.states().collect())
    }

    pub fn suffixes(&self) -> Result<Self> {
        self.trimmed_and(|graph| graph.initial = graph.states().collect())
    }

    pub fn factors(&self) -> Result<Self> {
        self.prefixes()?.suffixes()
    }

    /// The one state that an empty language keeps is not useful, so `change` is not for it.
    fn trimmed_and(&self, change: fn(&mut Graph)) -> Result<Self> {
        let trim = self.trim()?;
        let mut graph = Graph::clone(&trim.graph);
        if graph.final_count() > 0 {
            change(&mut graph);
        }
        Ok(trim.with(graph, trim.names.clone()))
    }
}
