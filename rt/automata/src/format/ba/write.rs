//! The writer.

use crate::format::output::{Output, check_count};
use crate::literal::Literal;
use crate::model::Automaton;
use crate::util::Result;

/// What other tools do not take in a name.
const RESERVED: [char; 5] = [',', '-', '>', '[', ']'];

pub(in crate::format) fn write(automaton: &Automaton, out: &mut Output) -> Result<()> {
    let automaton = automaton.remove_epsilon(out.progress)?.with_one_initial_state()?;
    check_count(automaton.transition_count(), "transitions")?;
    let graph = &automaton.graph;
    let mut names = out.spell_states(&automaton, Literal::to_token)?;
    if names.iter().any(|name| name.contains(RESERVED)) {
        names = graph.states().map(|state| state.0.to_string()).collect();
    }
    writeln!(out, "[{}]", names[graph.initial[0].index()]);
    out.transitions(&automaton, Literal::to_string, |out, source, symbol, target| {
        writeln!(out, "{symbol},[{}]->[{}]", names[source.index()], names[target.index()])
    })?;
    // A file needs a transition to be known as BA, and a final state, or else all are final.
    // A state that nothing leads to supplies them.
    if graph.edge_count() == 0 {
        let symbol = automaton.alphabet.symbols().next().map_or(Literal::number(0.0), |it| it.0);
        writeln!(out, "{symbol},[{0}]->[{0}]", unused_name(&names));
    }
    if graph.final_count() == 0 {
        writeln!(out, "[{}]", unused_name(&names));
    }
    graph.final_states().for_each(|state| writeln!(out, "[{}]", names[state.index()]));
    Ok(())
}

fn unused_name(names: &[String]) -> String {
    let mut name = String::from("unreachable");
    while names.contains(&name) {
        name.push('_');
    }
    name
}
