//! The backtracking engine, which takes any pattern and is the fastest on most.
//!
//! It looks one unit ahead at every choice, so it seldom goes back. Going back costs fuel, and
//! when that is spent it stops, so that the caller can turn to an engine with a bound on its time.

mod analysis;
mod backreference;
mod compile;
mod machine;
mod program;
mod retreat;
mod runs;
mod stack;

pub use self::machine::{Backtracker, Fuel, Outcome};
