//! The numbers of states and of classes of symbols.

use crate::util::{MAX_STATES, Result, too_many_states};

macro_rules! dense_id {
    ($(#[$documentation:meta])* $name:ident) => {
        $(#[$documentation])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            #[inline]
            pub fn new(number: u32) -> Self {
                Self(number)
            }

            #[inline]
            pub fn number(self) -> u32 {
                self.0
            }

            #[inline]
            pub fn index(self) -> usize {
                self.0 as usize
            }

            #[inline]
            pub(crate) fn at(index: usize) -> Self {
                Self(index as u32)
            }
        }
    };
}

dense_id!(StateId);
dense_id!(
    /// A class of symbols that behave alike. Classes are numbered in the order of their least symbols.
    ClassId
);

impl StateId {
    /// The id that follows `count` states, if the limit allows one.
    #[inline]
    pub(crate) fn after(count: usize) -> Result<Self> {
        if count < MAX_STATES { Ok(Self::at(count)) } else { Err(too_many_states()) }
    }
}

impl ClassId {
    /// Sorts after every class of symbols.
    pub const EPSILON: Self = Self(u32::MAX);
}
