//! Adding an entry before all the others, as `{x} union S` does.

use super::{Member, Table};

impl Table {
    /// Adds a key that is not there, and gives the table to use from now on.
    #[must_use]
    pub fn push_front(self, member: Member) -> Self {
        let Some(room) = self.tail().map(|tail| &tail.front_room).filter(|room| room.get() > 0)
        else {
            return self.with_front_room().push_front(member);
        };
        let (edge, first) = (room.get() as usize, self.first());
        if edge < first {
            // Removing the new entry must not take a walk over those removed before it.
            self.entry(edge).digest.update(|removed| removed.with_gap(first - edge));
        }
        let digest = self.filed_under(member);
        room.set(edge as u32 - 1);
        self.0.first.set(room.get());
        self.store(edge - 1, Member { digest, ..member }, ());
        self.enter_in_index(edge - 1, digest);
        self.follow(member.value);
        self
    }

    fn with_front_room(self) -> Self {
        let room = (self.len() / 2).max(super::SMALLEST_WITH_TAIL);
        let table = self.moved(room, room + self.len() + self.len() / 4);
        table.tail().inspect(|tail| tail.front_room.set(room as u32));
        // Otherwise the entries could come to start at 0 again.
        table.start_stamping();
        table
    }
}
