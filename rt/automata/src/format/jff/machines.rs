//! JFLAP's other machines.

use crate::util::excerpt;

/// Why a structure of this type is not read.
pub(super) fn refusal(kind: &str) -> String {
    let name = match kind {
        "pda" => "a pushdown automaton",
        "turing" | "turingbb" | "block_tm" | "block_tm_graph" => "a Turing machine",
        "mealy" | "mealy_machine" => "a Mealy machine",
        "moore" | "moore_machine" => "a Moore machine",
        "grammar" => "a grammar",
        "re" | "regex" => "a regular expression",
        "lsystem" => "an L-system",
        _ => "a structure",
    };
    format!("this is {name} (type {}), not a finite automaton", excerpt(kind))
}
