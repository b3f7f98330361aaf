//! Memory for cells, and the count of all memory. Nothing here looks into a cell.

pub mod allowance;
pub mod blocks;
pub mod large;
pub mod memory;
