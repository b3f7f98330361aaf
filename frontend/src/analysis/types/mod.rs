//! Proves the type of each value. Nothing checks these types at run time.

mod inference;
mod refinement;
mod report;
mod transfer;

pub(crate) use inference::infer;
pub(crate) use refinement::pi_result;
pub(crate) use report::record_name_types;
pub use report::{VariableType, variable_types};
pub use transfer::{math_result, runtime_call_result, type_code};
