//! Adding an entry before all the others, as `{x} union S` does.

use super::{Member, SMALLEST_WITH_TAIL, Table, rounded};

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
            self.room()[edge].packed.update(|removed| removed.with_gap(first - edge));
        }
        let packed = self.filed_under(member);
        room.set(edge as u32 - 1);
        self.0.first.set(room.get());
        self.store(edge - 1, Member { packed, ..member }, ());
        self.enter_in_index(edge - 1, packed);
        self.follow(member.value);
        self
    }

    /// The back gets as much room as it has used since the last move, up to half.
    fn with_front_room(self) -> Self {
        let capacity = rounded(self.len() + self.len() / 2 + SMALLEST_WITH_TAIL);
        let spare = capacity - self.len();
        let appended = self.end() - self.tail().map_or(0, |it| it.moved_end.get() as usize);
        let room = spare - appended.clamp(spare / 64, spare / 2);
        let table = self.moved(room, capacity);
        if let Some(tail) = table.tail() {
            tail.front_room.set(room as u32);
            tail.moved_end.set(table.end() as u32);
        }
        // Otherwise the entries could come to start at 0 again.
        table.start_stamping();
        table
    }
}
