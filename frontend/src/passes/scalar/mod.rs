//! Passes that rewrite a function from its own code and types, and copy no other function.

mod absent_properties;
mod constant_folding;
mod destructuring;
mod escape_analysis;
mod field_initializers;
mod jump_threading;
mod list_copy_elision;
mod math_intrinsics;
mod pi_nodes;
mod repeated_searches;
mod scalar_replacement;
mod set_copy_elision;
mod simplify;
mod ssa;
mod table_keys;
mod tail_duplication;
mod value_numbering;

pub use absent_properties::fold_absent_properties;
pub use constant_folding::fold_constants;
pub use destructuring::destructure_literals;
pub use escape_analysis::remove_allocations;
pub use field_initializers::find_field_initializers;
pub use list_copy_elision::elide_list_copies;
pub use math_intrinsics::recognize_math_intrinsics;
pub use pi_nodes::insert_pi_nodes;
pub use repeated_searches::separate_repeated_searches;
pub use scalar_replacement::replace_aggregates;
pub use set_copy_elision::elide_set_copies;
pub use simplify::simplify;
pub use ssa::promote_locals;
pub use table_keys::simplify_table_keys;
pub use tail_duplication::duplicate_tails;
pub use value_numbering::number_values;
