//! Refusing a result that is known to be too large, before any of it is built.

use crate::model::StateId;
use crate::util::{MAX_TRANSITIONS, Result, too_many_items};

pub(super) fn check_size(states: usize, transitions: usize) -> Result<()> {
    StateId::after(states)?;
    if transitions > MAX_TRANSITIONS { Err(too_many_items()) } else { Ok(()) }
}
