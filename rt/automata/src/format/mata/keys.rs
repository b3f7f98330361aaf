//! Our own keys, which hold what Mata has no spelling for. It skips a key that neither has
//! `Alphabet`, `States` or `Nodes` in it, nor starts with `Initial` or `Final`.

/// The true names of numbered states, in the order in which the file first names those.
pub(super) const STATE_NAMES: &str = "%State-names";
/// Pairs of a label and the printed form of its symbol.
pub(super) const SYMBOL_NAMES: &str = "%Symbol-names";
/// An ε-transition.
pub(super) const EMPTY_MOVE: &str = "%Empty-move";
/// A transition that is in the file only to give Mata the language without ε-transitions.
pub(super) const IMPLIED_MOVE: &str = "%Implied-move";
/// The states that the file calls final only to that end.
pub(super) const IMPLIED_FINAL: &str = "%Implied-final";

/// Starts a file that lacks its implied transitions. Mata stops at the words and quotes them.
pub(super) const REFUSED_HEADING: &str = "@NFA-explicit (too large to write without epsilon)";
