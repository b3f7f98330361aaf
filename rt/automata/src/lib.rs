//! Automata algorithms and file formats on dense ids.
