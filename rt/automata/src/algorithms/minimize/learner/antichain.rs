//! The least subsets of a block.

use crate::model::StateId;
use crate::model::subset_table::SubsetTable;
use crate::util::{Work, first_outside};

/// A subset, with the word of it that last showed it not to lie in another. That word turns most
/// other candidates away too, and spares a visit to the table.
#[derive(Clone, Copy)]
struct Member {
    subset: StateId,
    size: u32,
    places: [u32; 2],
    words: [u64; 2],
}

#[derive(Default)]
pub(super) struct Antichain(Vec<Member>);

impl Antichain {
    /// A member that lies in `large`.
    #[inline(always)]
    pub fn find_within(
        &mut self,
        large: &[u64],
        table: &SubsetTable,
        work: &mut Work,
    ) -> Option<StateId> {
        for (position, member) in self.0.iter_mut().enumerate() {
            let outside = |at: usize| member.words[at] & !large[member.places[at] as usize];
            if outside(0) | outside(1) != 0 {
                continue;
            }
            let small = table.get(member.subset);
            let Some(place) = first_outside(small, large) else {
                *work += position + small.len() / 2;
                // What lies in one subset is likely to lie in the next.
                self.0.swap(position / 2, position);
                return Some(self.0[position / 2].subset);
            };
            *work += 16 + place / 2;
            member.places = [place as u32, member.places[0]];
            member.words = [small[place], member.words[0]];
        }
        *work += self.0.len();
        None
    }

    /// Adds a subset in which no member lies, and takes out the members that it lies in.
    #[inline(always)]
    pub fn insert(
        &mut self,
        subset: StateId,
        size: u32,
        table: &SubsetTable,
        work: &mut Work,
        mut displaced: impl FnMut(StateId),
    ) {
        let small = table.get(subset);
        let mut telling = 0;
        *work += self.0.len();
        self.0.retain(|member| {
            if member.size <= size {
                return true;
            }
            let large = table.get(member.subset);
            *work += 8;
            if small[telling] & !large[telling] != 0 {
                return true;
            }
            let outside = first_outside(small, large);
            *work += outside.unwrap_or(small.len()) / 2;
            outside.map_or_else(|| displaced(member.subset), |place| telling = place);
            outside.is_some()
        });
        self.0.push(Member { subset, size, places: [0; 2], words: [0; 2] });
    }

    /// Keeps the members for which `stays` holds, and gives the others.
    pub fn split_off(&mut self, stays: impl Fn(StateId) -> bool) -> Self {
        Self(self.0.extract_if(.., |member| !stays(member.subset)).collect())
    }

    pub fn subsets(&self) -> impl Iterator<Item = StateId> + '_ {
        self.0.iter().map(|member| member.subset)
    }
}
