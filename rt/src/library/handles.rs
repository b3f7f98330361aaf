//! The values that the host holds.
//!
//! A handle is no address, but the index of a slot and that slot's stamp. So one that was freed, or
//! that another library gave, is told from a good one without reading any memory of its own.

use std::num::NonZero;

use crate::alloc::memory;
use crate::vm::prelude::*;

#[derive(Clone, Copy)]
pub struct Handle {
    index: u32,
    stamp: u32,
}

#[derive(Trace)]
struct Slot {
    /// The hole while it is free.
    value: Value,
    /// It changes whenever the slot is freed.
    stamp: u32,
}

#[derive(Trace)]
struct Slots {
    all: Vec<Slot>,
    free: Vec<u32>,
}

static SLOTS: Root<Slots> = Root::new(Slots { all: Vec::new(), free: Vec::new() });

impl Handle {
    pub fn new(value: Value, cx: &Context) -> Self {
        let slots = &mut *SLOTS.borrow_mut(cx);
        let index = slots.free.pop().unwrap_or_else(|| {
            slots.all.push(Slot { value: Value::HOLE, stamp: first_stamp() });
            u32::try_from(slots.all.len()).unwrap_or_else(|_| memory::exhausted()) - 1
        });
        let slot = &mut slots.all[index as usize];
        slot.value = value;
        Self { index, stamp: slot.stamp }
    }

    /// `None` for NULL.
    pub fn from_word(word: u64) -> Option<Self> {
        let word = NonZero::new(word)?.get();
        Some(Self { index: (word as u32).wrapping_sub(1), stamp: (word >> 32) as u32 })
    }

    /// Never NULL.
    pub fn word(self) -> u64 {
        u64::from(self.stamp) << 32 | u64::from(self.index + 1)
    }

    pub fn value(self, cx: &Context) -> Option<Value> {
        let slots = SLOTS.borrow_mut(cx);
        slots.all.get(self.index as usize).filter(|slot| slot.stamp == self.stamp)?.value.present()
    }

    /// `None` if it stands for nothing.
    pub fn free(self, cx: &Context) -> Option<()> {
        self.value(cx)?;
        let slots = &mut *SLOTS.borrow_mut(cx);
        slots.all[self.index as usize] =
            Slot { value: Value::HOLE, stamp: self.stamp.wrapping_add(1) };
        slots.free.push(self.index);
        Some(())
    }
}

/// Far from that of any other library in the process, since each has its statics elsewhere.
fn first_stamp() -> u32 {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    (((&raw const SLOTS).addr() as u64).wrapping_mul(GOLDEN_RATIO) >> 32) as u32
}
