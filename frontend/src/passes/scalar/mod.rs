//! Passes that rewrite a function from its own code and types, and copy no other function.

pub mod constant_folding;
pub mod destructuring;
mod jump_threading;
pub mod list_copy_elision;
pub mod math_intrinsics;
pub mod pi_nodes;
pub mod scalar_replacement;
pub mod set_copy_elision;
pub mod simplify;
pub mod ssa;
