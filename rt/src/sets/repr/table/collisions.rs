//! Telling apart large values that start alike.
//!
//! A packed key covers only the top of a value, so a member that points into a huge structure is
//! cheap to find. Terms that differ further down then collide. Once comparing them costs as much as
//! hashing them whole, the table files all its objects under their deep hashes too.

use super::{Member, PackedKey, Payload, Table};
use crate::sets::repr::hooks::{Hashing, Sets};

/// Fewer unequal keys with one packed key are no reason to hash deeper.
const FEWEST_COLLISIONS: usize = 4;

impl<V: Payload> Table<V> {
    /// The packed key to give to [`Self::probe`].
    #[inline]
    pub fn filed_under(self, member: Member) -> PackedKey {
        if self.is_deep() { deep_key(member) } else { member.packed }
    }

    #[inline]
    pub fn is_deep(self) -> bool {
        self.0.is_deep.get()
    }

    #[inline(never)]
    pub(super) fn find_inexact(self, member: Member) -> Option<usize> {
        let (mut collisions, mut wasted_steps) = (0, 0);
        let found = self.probe(self.filed_under(member), |index| {
            let outcome = Sets::compare(self.room()[index].key.get(), member.value);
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
        if member
            .value
            .as_object()
            .and_then(|object| Sets::deep_hash(object, wasted_steps))
            .is_none()
        {
            return;
        }
        let packed_keys: Vec<PackedKey> =
            self.iter().map(|entry| deep_key(entry.member())).collect();
        let places = self.places()[self.first()..].iter().filter(|place| !place.is_removed());
        places.zip(packed_keys).for_each(|(place, packed)| place.packed.set(packed));
        self.0.is_deep.set(true);
        if self.mask() != 0 {
            self.turn_to_hashing();
        }
    }
}

#[inline(never)]
fn deep_key(member: Member) -> PackedKey {
    let object = member.value.as_object().filter(|_| member.may_collide());
    let hash = object.and_then(|object| Sets::deep_hash(object, usize::MAX));
    hash.map_or(member.packed, |hash| member.packed.deepened(hash))
}
