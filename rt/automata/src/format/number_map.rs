//! Finding what a small number of a file stands for, by index.

/// A map that takes only numbers below this.
const BOUND: u32 = 1 << 22;

pub(super) struct NumberMap<T>(Vec<Option<T>>);

impl<T> Default for NumberMap<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Copy> NumberMap<T> {
    #[inline(always)]
    pub fn get(&self, number: u32) -> Option<T> {
        *self.0.get(number as usize)?
    }

    /// `None` if the number is too large.
    pub fn slot(&mut self, number: u32) -> Option<&mut Option<T>> {
        (number < BOUND).then(|| {
            self.0.resize(self.0.len().max(number as usize + 1), None);
            &mut self.0[number as usize]
        })
    }

    /// Searches all numbers, for a message.
    pub fn number_where(&self, is_wanted: impl Fn(T) -> bool) -> Option<usize> {
        self.0.iter().position(|slot| slot.is_some_and(&is_wanted))
    }
}
