//! What knows nothing of automata but their limits.

mod bits;
mod counts;
mod cpu;
mod csr;
mod error;
mod hash;
mod limits;
mod progress;
mod race;
pub mod sorting;
mod threads;
mod tuning;

pub(crate) use bits::{add_bits, first_outside, have_common_bit, ones};
pub(crate) use counts::Work;
pub use counts::saturating_usize;
pub(crate) use cpu::{prefetch, with_wide_vectors};
pub(crate) use csr::Csr;
pub(crate) use error::excerpt;
pub use error::{Error, Result};
pub use hash::folded_product;
pub(crate) use hash::{HashMap, mix};
pub(crate) use limits::{MAX_RANGES, too_many_items, too_many_ranges, too_many_states};
pub use limits::{MAX_STATES, MAX_TRANSITIONS};
pub use progress::Progress;
pub(crate) use race::{EDGE_STEPS, TURN, Turn, Winner, race};
pub(crate) use sorting::sort_by;
pub(crate) use threads::Crew;
pub(crate) use tuning::Threshold;
pub use tuning::tune_for_tests;
