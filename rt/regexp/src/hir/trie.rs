//! Lets alternatives share what they start with, so that a long list of words is a trie.

use super::lower::{Lowering, Sequence};
use super::{Hir, Kind};
use crate::hash::HashMap;
use crate::syntax::{Direction, SetId};

/// Each shared start nests the tree once more, and everything that walks it recurses.
const DEEPEST: usize = 48;
/// How many sets with several members are compared with each new one.
const MOST_COMPARED: usize = 64;

/// Alternatives that start with the same set, in their order.
type Bucket = Vec<Sequence>;

/// The buckets that later alternatives may still join. Their sets are disjoint, so at most one of
/// them matches, and their order does not matter.
#[derive(Default)]
struct Open {
    buckets: HashMap<SetId, usize>,
    /// Those of the sets that have several members.
    classes: Vec<SetId>,
}

impl Lowering<'_> {
    pub fn alternation(&mut self, branches: Vec<Sequence>) -> Hir {
        let may_share =
            branches.len() > 1 && self.direction == Direction::Forward && self.depth < DEEPEST;
        let branches = match may_share {
            true => self.buckets(branches).into_iter().map(|one| self.shared(one)).collect(),
            false => branches.into_iter().map(|branch| branch.finish(self)).collect(),
        };
        self.one_or(branches, Kind::Alternation)
    }

    fn buckets(&self, branches: Vec<Sequence>) -> Vec<Bucket> {
        let (mut buckets, mut open) = (Vec::<Bucket>::new(), Open::default());
        for branch in branches {
            match branch.head.first() {
                Some(set) if let Some(&bucket) = open.buckets.get(set) => {
                    buckets[bucket].push(branch);
                    continue;
                }
                Some(&set) => self.admit(&mut open, set, buckets.len()),
                None => open = Open::default(),
            }
            buckets.push(vec![branch]);
        }
        buckets
    }

    /// Opens a bucket for `set`, and closes all others unless it is disjoint from theirs.
    fn admit(&self, open: &mut Open, set: SetId, bucket: usize) {
        let members = |set: &SetId| &self.sets[set.index()].members;
        let meets = |other: &SetId| members(&set).meets(members(other));
        let is_class = members(&set).only().is_none();
        let must_close = match is_class {
            true => open.buckets.len() >= MOST_COMPARED || open.buckets.keys().any(meets),
            false => open.classes.iter().any(meets),
        };
        if must_close {
            *open = Open::default();
        }
        open.buckets.insert(set, bucket);
        open.classes.extend(is_class.then_some(set));
    }

    fn shared(&mut self, bucket: Bucket) -> Hir {
        let mut bucket = match <[Sequence; 1]>::try_from(bucket) {
            Ok([only]) => return only.finish(self),
            Err(bucket) => bucket,
        };
        let mut prefix = &bucket[0].head[..];
        for branch in &bucket {
            prefix = &prefix[..prefix.iter().zip(&branch.head).take_while(|(a, b)| a == b).count()];
        }
        let mut whole = Sequence::default();
        whole.head = prefix.to_vec();
        bucket.iter_mut().for_each(|branch| drop(branch.head.drain(..whole.head.len())));
        self.depth += 1;
        whole.push(self.alternation(bucket), self);
        self.depth -= 1;
        whole.finish(self)
    }
}
