//! Many short lists in two flat arrays: compressed sparse rows.

use std::ops::Index;

use super::error::Result;
use super::limits::{MAX_TRANSITIONS, too_many_items};

/// Lists numbered from 0. The list after the last is open: `push` adds to it and `close` ends it.
#[derive(Clone, Debug)]
pub(crate) struct Csr<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Csr<T> {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl<T: Copy> Csr<T> {
    pub fn with_capacity(lists: usize, items: usize) -> Self {
        let mut starts = Vec::with_capacity(lists + 1);
        starts.push(0);
        Self { starts, items: Vec::with_capacity(items) }
    }

    /// A counting sort: `entries` gives each item after the number of its list, and is run twice.
    /// The caller knows that there are at most [`MAX_TRANSITIONS`].
    pub fn grouped<I>(count: usize, entries: impl Fn() -> I) -> Self
    where
        T: Default,
        I: Iterator<Item = (usize, T)>,
    {
        let mut starts = vec![0u32; count + 2];
        entries().for_each(|(list, _)| starts[list + 2] += 1);
        for list in 2..starts.len() {
            starts[list] += starts[list - 1];
        }
        let mut items = vec![T::default(); starts[count + 1] as usize];
        entries().for_each(|(list, item)| {
            let next = &mut starts[list + 1];
            items[*next as usize] = item;
            *next += 1;
        });
        starts.pop();
        Self { starts, items }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn items(&self) -> &[T] {
        &self.items
    }

    pub fn items_mut(&mut self) -> &mut [T] {
        &mut self.items
    }

    #[inline]
    pub fn push(&mut self, item: T) {
        self.items.push(item);
    }

    #[inline]
    pub fn extend(&mut self, items: impl IntoIterator<Item = T>) {
        self.items.extend(items);
    }

    #[inline]
    pub fn close(&mut self) -> Result<()> {
        if self.items.len() > MAX_TRANSITIONS {
            return Err(too_many_items());
        }
        self.starts.push(self.items.len() as u32);
        Ok(())
    }

    /// Adds the lists that end at `ends` among `items`. None is open.
    pub fn append(&mut self, items: &[T], ends: &[usize]) -> Result<()> {
        let start = self.items.len();
        if start + items.len() > MAX_TRANSITIONS {
            return Err(too_many_items());
        }
        self.items.extend_from_slice(items);
        self.starts.extend(ends.iter().map(|end| (start + end) as u32));
        Ok(())
    }

    /// Ends the open list after sorting it and dropping its repeats.
    #[inline]
    pub fn close_sorted(&mut self) -> Result<()>
    where
        T: Ord,
    {
        let start = self.starts[self.len()] as usize;
        let kept = sort_unique(&mut self.items[start..]);
        self.items.truncate(start + kept);
        self.close()
    }

    /// Sorts the last `count` items.
    #[inline]
    pub fn sort_last(&mut self, count: usize)
    where
        T: Ord,
    {
        if count > 1 {
            let start = self.items.len() - count;
            self.items[start..].sort_unstable();
        }
    }

    /// Sorts every list and drops its repeats.
    pub fn sort_each(&mut self)
    where
        T: Ord,
    {
        let (mut read, mut written) = (0, 0);
        for end in &mut self.starts[1..] {
            let kept = sort_unique(&mut self.items[read..*end as usize]);
            if written != read {
                self.items.copy_within(read..read + kept, written);
            }
            (read, written) = (*end as usize, written + kept);
            *end = written as u32;
        }
        self.items.truncate(written);
    }

    pub fn iter(&self) -> impl Iterator<Item = &[T]> {
        self.starts.windows(2).map(|ends| &self.items[ends[0] as usize..ends[1] as usize])
    }
}

impl<T> Index<usize> for Csr<T> {
    type Output = [T];

    #[inline]
    fn index(&self, list: usize) -> &[T] {
        &self.items[self.starts[list] as usize..self.starts[list + 1] as usize]
    }
}

/// Moves the distinct items to the front, in order, and counts them.
#[inline]
fn sort_unique<T: Copy + Ord>(items: &mut [T]) -> usize {
    if items.is_sorted_by(|a, b| a < b) {
        return items.len();
    }
    items.sort_unstable();
    let mut kept = 1;
    for index in 1..items.len() {
        if items[index] != items[kept - 1] {
            items[kept] = items[index];
            kept += 1;
        }
    }
    kept
}
