//! Telling apart large values that start alike.
//!
//! A digest covers only the top of a value, so a member that points into a huge structure is cheap
//! to find. Terms that differ further down then collide. Once comparing them costs as much as
//! hashing them whole, the table files all its objects under their [`deep_hash`]es too.

use super::{Digest, Member, Payload, Table};
use crate::sets::deep_hash::deep_hash;
use crate::sets::equal::{compare, fetch_early};

/// Fewer unequal keys with one digest are no reason to hash deeper.
const FEWEST_COLLISIONS: usize = 4;

impl<V: Payload> Table<V> {
    /// The digest to give to [`Self::probe`].
    #[inline]
    pub fn filed_under(self, member: Member) -> Digest {
        if self.is_deep() { deep_digest(member) } else { member.digest }
    }

    #[inline]
    pub fn is_deep(self) -> bool {
        self.0.is_deep.get()
    }

    #[inline(never)]
    pub(super) fn find_inexact(self, member: Member) -> Option<usize> {
        let (mut collisions, mut wasted_steps) = (0, 0);
        let found = self.probe(self.filed_under(member), |index| {
            let key = self.room()[index].key.get();
            fetch_early(key);
            let outcome = compare(key, member.value);
            outcome
                .inspect_err(|steps| {
                    (collisions, wasted_steps) = (collisions + 1, wasted_steps + steps)
                })
                .is_ok()
        });
        if collisions >= FEWEST_COLLISIONS && !self.is_deep() {
            self.deepen_if_it_pays(member, wasted_steps);
        }
        found
    }

    #[cold]
    fn deepen_if_it_pays(self, member: Member, wasted_steps: usize) {
        if member.value.as_object().and_then(|object| deep_hash(object, wasted_steps)).is_none() {
            return;
        }
        let digests: Vec<Digest> = self.iter().map(|entry| deep_digest(entry.member())).collect();
        let places = self.places()[self.first()..].iter().filter(|place| !place.is_removed());
        places.zip(digests).for_each(|(place, digest)| place.digest.set(digest));
        self.0.is_deep.set(true);
        if self.mask() != 0 {
            self.turn_to_hashing();
        }
    }
}

#[inline(never)]
fn deep_digest(member: Member) -> Digest {
    let object = member.value.as_object().filter(|_| member.may_collide());
    let hash = object.and_then(|object| deep_hash(object, usize::MAX));
    hash.map_or(member.digest, |hash| member.digest.deepened(hash))
}
