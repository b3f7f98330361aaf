//! Groups the characters that no set or assertion of a pattern tells apart.

use crate::hash::HashMap;
use crate::nfa::Nfa;
use crate::subject::Neighbour;
use crate::unicode::{CharSet, FOLDED_WORD, LINE_ENDS, WORD};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ClassId(pub u32);

pub struct Classes {
    latin1: [ClassId; 256],
    /// The first character of each interval, and its class.
    starts: Vec<u32>,
    of_intervals: Vec<ClassId>,
    /// A member of each class.
    members: Vec<u32>,
}

impl Classes {
    pub fn new(nfa: &Nfa) -> Self {
        let kinds = [
            (Neighbour::LINE_END, LINE_ENDS),
            (Neighbour::WORD, WORD),
            (Neighbour::FOLDED_WORD, FOLDED_WORD),
        ];
        let kinds = kinds.into_iter().filter(|kind| nfa.neighbours.is(kind.0));
        let asserted: Vec<_> = kinds.map(|kind| CharSet::of(kind.1)).collect();
        let sets = nfa.sets.iter().map(|set| &set.members).chain(&asserted);

        let ranges = sets.clone().flat_map(CharSet::ranges);
        let mut starts: Vec<_> = ranges.flat_map(|&(first, last)| [first, last + 1]).collect();
        starts.push(0);
        starts.sort_unstable();
        starts.dedup();
        let interval = |code: u32| starts.partition_point(|&start| start <= code) - 1;

        // Each set moves the intervals that it covers to new blocks, one for each old block.
        let (mut blocks, mut moved, mut count) = (vec![0; starts.len()], HashMap::default(), 0);
        for set in sets {
            for &(first, last) in set.ranges() {
                for block in &mut blocks[interval(first)..=interval(last)] {
                    let new = count + 1 + moved.len() as u32;
                    *block = *moved.entry(*block).or_insert(new);
                }
            }
            count += moved.len() as u32;
            moved.clear();
        }

        let mut members = Vec::new();
        let number = |(&block, &start): (&u32, &u32)| {
            ClassId(*moved.entry(block).or_insert_with(|| {
                members.push(start);
                members.len() as u32 - 1
            }))
        };
        let of_intervals: Vec<_> = blocks.iter().zip(&starts).map(number).collect();
        let latin1 = std::array::from_fn(|byte| of_intervals[interval(byte as u32)]);
        Self { latin1, starts, of_intervals, members }
    }

    #[inline(always)]
    pub fn of(&self, code: u32) -> ClassId {
        self.latin1.get(code as usize).copied().unwrap_or_else(|| self.of_wide(code))
    }

    fn of_wide(&self, code: u32) -> ClassId {
        self.of_intervals[self.starts.partition_point(|&start| start <= code) - 1]
    }

    /// The last class, which stands for the end of the subject.
    #[inline(always)]
    pub fn end(&self) -> ClassId {
        ClassId(self.members.len() as u32)
    }

    pub fn member(&self, class: ClassId) -> Option<u32> {
        self.members.get(class.0 as usize).copied()
    }
}
