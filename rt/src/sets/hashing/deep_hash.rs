//! A hash of all of a value, in time linear in its distinct objects and without recursion.
//!
//! Equal values may share their parts differently, or roll up a cycle differently. A *finite*
//! object, from which no cycle can be reached, has the hash of its tree. An infinite one has a
//! *label*: that hash with its infinite parts left out. Its own hash says how near each label comes
//! to it.

use std::ops::Range;

use ajs_automata::sorting::sort_by;

use super::structure::Structure;
use crate::sets::repr::PackedKey;
use crate::sets::repr::key::mix;
use crate::sys::global::{FastMap, fast_map};
use crate::vm::prelude::*;

/// Smaller values seldom collide.
const USUAL_SIZE: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    /// The search has not left it yet.
    Open,
    Finite,
    Infinite,
}

struct Node {
    /// Its hash or its label, once it is not open.
    hash: u64,
    extent: Extent,
    parts: Range<usize>,
}

/// An object in another. Its role is its index or its key there.
#[derive(Clone, Copy)]
struct Part {
    role: u64,
    object: Object,
}

struct Search {
    nodes: Vec<Node>,
    parts: Vec<Part>,
    node_of_object: FastMap<Value, usize>,
}

/// `None` if the value has more than `most_objects`.
pub fn deep_hash(root: Object, most_objects: usize) -> Option<u64> {
    let (nodes, parts) = (Vec::with_capacity(USUAL_SIZE), Vec::with_capacity(USUAL_SIZE));
    let mut search = Search { nodes, parts, node_of_object: fast_map() };
    search.node_of_object.reserve(USUAL_SIZE);
    search.node_of(root);
    // Each open node, its next part, and whether an earlier part was infinite.
    let mut path = vec![(0, 0, false)];
    let mut finished = None;
    while let Some((node, next, is_infinite)) = path.last_mut() {
        if *next == search.nodes[*node].parts.end {
            let Node { hash, extent, .. } = &mut search.nodes[*node];
            *hash = mix(*hash);
            *extent = if *is_infinite { Extent::Infinite } else { Extent::Finite };
            finished = path.pop().map(|(node, ..)| node);
            continue;
        }
        let (Part { role, object }, count) = (search.parts[*next], search.nodes.len());
        let part = finished.take().unwrap_or_else(|| search.node_of(object));
        if part == count {
            (count < most_objects).then_some(())?;
            path.push((part, search.nodes[part].parts.start, false));
            continue;
        }
        let is_finite = search.nodes[part].extent == Extent::Finite;
        let share = share(role, if is_finite { search.nodes[part].hash } else { 0 });
        search.nodes[*node].hash = search.nodes[*node].hash.wrapping_add(share);
        (*next, *is_infinite) = (*next + 1, *is_infinite || !is_finite);
    }
    Some(search.hash_of_root())
}

/// A part's share in a sum, in which the order of the parts makes no difference.
fn share(role: u64, hash: u64) -> u64 {
    mix(mix(role) ^ hash)
}

impl Search {
    /// A new node is open, and has the shares of its primitives.
    fn node_of(&mut self, object: Object) -> usize {
        let node = *self.node_of_object.entry(object.into()).or_insert(self.nodes.len());
        if node < self.nodes.len() {
            return node;
        }
        let (start, mut primitives) = (self.parts.len(), 0u64);
        let mut add =
            |role, value| primitives = primitives.wrapping_add(self.add_part(role, value));
        let own = match Structure::of(object) {
            Structure::Identity => Value::from(object).bits(),
            Structure::List(list) => {
                (0..).zip(list.iter()).for_each(|(index, element)| add(index, element));
                list.len() as u64
            }
            Structure::Set(set) => {
                let table = set.plain().table().filter(|table| table.holds_cells());
                let members = table.into_iter().flat_map(|table| table.iter());
                let members = members.map(|entry| entry.key);
                members.filter(|member| member.is_object()).for_each(|member| add(0, member));
                set.packed_key().bits()
            }
            Structure::Record => {
                object.for_each_field(|key, value| add(key.raw().bits(), value));
                Value::from(object.prototype()).bits()
            }
            Structure::Defined(definition) | Structure::Keyed(definition) => {
                add(0, definition);
                0
            }
        };
        let (hash, parts) = (own.wrapping_add(primitives), start..self.parts.len());
        self.nodes.push(Node { hash, extent: Extent::Open, parts });
        node
    }

    /// Gives a primitive's share. An object's comes later.
    #[inline(never)]
    fn add_part(&mut self, role: u64, value: Value) -> u64 {
        let Some(object) = value.as_object() else {
            return share(role, PackedKey::of(value).bits());
        };
        self.parts.push(Part { role, object });
        0
    }

    /// Visits the infinite nodes breadth first, and makes each finite to mark it as seen.
    fn hash_of_root(mut self) -> u64 {
        if self.nodes[0].extent == Extent::Finite {
            return self.nodes[0].hash;
        }
        let (mut queue, mut labels, mut done) = (vec![(0, 0)], Vec::new(), 0);
        while let Some(&(node, distance)) = queue.get(done) {
            let Node { hash, extent, parts } = &mut self.nodes[node];
            if std::mem::replace(extent, Extent::Finite) == Extent::Infinite {
                labels.push((*hash, distance));
                for part in &self.parts[parts.clone()] {
                    queue.push((self.node_of_object[&Value::from(part.object)], distance + 1));
                }
            }
            done += 1;
        }
        sort_by(&mut labels, Ord::cmp);
        labels.dedup_by_key(|&mut (label, _)| label);
        labels.into_iter().fold(0, |hash, (label, distance)| mix(hash ^ share(distance, label)))
    }
}
