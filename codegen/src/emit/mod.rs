//! The assembler that all code is made with, and what it knows of values and their layout.

mod assembler;
mod boxing;
mod conditions;
mod sequence;

pub use self::assembler::{Assembler, Odds};
pub use self::conditions::{Exits, is_condition};
pub use self::sequence::{
    Sequence, guard_plain_list, guard_plain_shape, index_below, index_or_junk, load_view, new_view,
    note_index,
};
