//! The collector keeps all that a root reaches, and frees nearly all the rest.

use ajs_rt::alloc::memory;
use ajs_rt::sets::Mapping;
use ajs_rt::vm::prelude::*;
use ajs_rt::vm::{gc, global_object};
use fastrand::Rng;

use crate::Property;

pub const PROPERTIES: &[Property] = &[
    ("collector::keeps_a_changing_graph", 30, keeps_a_changing_graph),
    ("collector::keeps_the_units_of_strings", 30, keeps_the_units_of_strings),
    ("collector::keeps_what_a_slice_points_into", 10, keeps_slices),
    ("collector::keeps_a_weak_entry_as_long_as_its_key", 10, keeps_weak_entries),
    ("collector::frees_dead_cycles", 4, frees_dead_cycles),
];

/// Collects, and then overwrites what was freed, so that a cell that was lost shows it.
fn collect_and_reuse(cx: &mut Context) {
    gc::collect(cx);
    for length in (0..6000).map(|count| count % 40) {
        List::with_capacity(length).resize(length, Value::NULL);
        JsString::from_latin1(&[b'#'; 320][..8 * length]);
    }
}

/// The ways in which one cell can hold another. Edge 0 is a node's label.
#[derive(Clone, Copy)]
enum Holder {
    List,
    Properties,
    SparseElements,
    Mapping,
}

impl Holder {
    const ALL: [Self; 4] = [Self::List, Self::Properties, Self::SparseElements, Self::Mapping];

    fn make(self) -> Value {
        match self {
            Self::List => List::with_capacity(0).into(),
            Self::Properties | Self::SparseElements => Object::plain().into(),
            Self::Mapping => Mapping::empty().into(),
        }
    }

    fn key(self, edge: usize) -> Key {
        match self {
            Self::Properties => format!("edge{edge}").as_str().into(),
            Self::SparseElements => (edge * 1000).into(),
            Self::List | Self::Mapping => edge.into(),
        }
    }

    fn get(self, node: Value, edge: usize, cx: &mut Context) -> Value {
        match node.as_native::<Mapping>() {
            Some(mapping) => mapping.get(edge.into()).expect("an entry"),
            None => node.get(self.key(edge), cx).expect("a property"),
        }
    }

    fn set(self, node: Value, edge: usize, target: Value) {
        match node.as_native::<Mapping>() {
            Some(mapping) => mapping.set(edge.into(), target),
            None => node.as_object().expect("a node").put_computed(self.key(edge), target),
        }
    }
}

struct Node {
    holder: Holder,
    /// The targets of edge 1 and on.
    targets: Vec<usize>,
}

fn label(id: usize) -> String {
    format!("node {id}")
}

/// Each kind of root keeps one node, and only edges keep the others.
fn keeps_a_changing_graph(rng: &mut Rng, cx: &mut Context) {
    static IN_STATIC: Root<Value> = Root::new(Value::UNDEFINED);
    let mut nodes = Vec::new();
    let add = |nodes: &mut Vec<Node>, rng: &mut Rng| {
        let holder = rng.choice(Holder::ALL).expect("a holder");
        let node = holder.make();
        holder.set(node, 0, label(nodes.len()).into());
        nodes.push(Node { holder, targets: Vec::new() });
        (nodes.len() - 1, node)
    };
    let on_stack = add(&mut nodes, rng).1;
    let rooted = Rooted::new(vec![add(&mut nodes, rng).1]);
    let in_slice = Slice::from_iter([Value::NULL, add(&mut nodes, rng).1]).part(1..);
    IN_STATIC.replace(add(&mut nodes, rng).1);
    let roots = || [on_stack, rooted[0], in_slice[0], IN_STATIC.get()];

    let wander = |nodes: &[Node], rng: &mut Rng, cx: &mut Context| {
        let mut id = rng.usize(..4);
        let mut node = roots()[id];
        while rng.u8(..8) != 0 && !nodes[id].targets.is_empty() {
            let edge = rng.usize(..nodes[id].targets.len());
            (id, node) = (nodes[id].targets[edge], nodes[id].holder.get(node, edge + 1, cx));
        }
        (id, node)
    };
    for step in 1..=2000 {
        let (id, node) = wander(&nodes, rng, cx);
        let target = if rng.u8(..4) == 0 { wander(&nodes, rng, cx) } else { add(&mut nodes, rng) };
        let Node { holder, targets } = &mut nodes[id];
        let edge = if rng.u8(..6) == 0 { rng.usize(..=targets.len()) } else { targets.len() };
        targets.resize(targets.len().max(edge + 1), 0);
        targets[edge] = target.0;
        holder.set(node, edge + 1, target.1);
        if step % 250 == 0 {
            collect_and_reuse(cx);
        }
    }

    let (mut pending, mut is_seen) = (Rooted::new(Vec::new()), vec![false; nodes.len()]);
    roots().into_iter().enumerate().for_each(|root| pending.push(root));
    while let Some((id, node)) = pending.get_mut(cx).pop() {
        let Node { holder, targets } = &nodes[id];
        assert_eq!(holder.get(node, 0, cx).as_string().map(|it| it.to_string()), Some(label(id)));
        if !std::mem::replace(&mut is_seen[id], true) {
            for (edge, &target) in targets.iter().enumerate() {
                pending.push((target, holder.get(node, edge + 1, cx)));
            }
        }
    }
}

/// A part of a string, a string that grew in place and a rope all lie in other cells.
fn keeps_the_units_of_strings(rng: &mut Rng, cx: &mut Context) {
    let (strings, mut models) = (List::from_slice(&["".into(); 8]), vec![Vec::new(); 8]);
    let string = |index| strings.at(index).as_string().expect("a string");
    for step in 1..=400 {
        let [to, left, right] = [(); 3].map(|()| rng.usize(..models.len()));
        let (new, model) = match rng.u8(..4) {
            0 => {
                let highest = if rng.u8(..4) == 0 { 0x3FF } else { 0x7E };
                let units = Vec::from_iter((0..rng.usize(..300)).map(|_| rng.u16(0x20..highest)));
                (JsString::from_utf16(&units), units)
            }
            1 => {
                let end = rng.usize(..=models[left].len());
                let part = rng.usize(..=end)..end;
                (string(left).substring(part.clone()), models[left][part].to_vec())
            }
            _ => {
                let both = string(left).concat(string(right)).expect("a short string");
                (both, [&*models[left], &*models[right]].concat())
            }
        };
        strings.set_at(to, new.into());
        models[to] = model;
        if step % 50 == 0 {
            collect_and_reuse(cx);
            assert!(string(left).units(cx).iter().eq(models[left].iter().copied()));
        }
    }
    for (index, model) in models.into_iter().enumerate() {
        assert!(string(index).units(cx).iter().eq(model));
    }
}

/// Nothing else is left of the lists that they were cut from.
fn keeps_slices(rng: &mut Rng, cx: &mut Context) {
    let slices: [(usize, Slice<Value>); 32] = std::array::from_fn(|_| {
        let (start, length) = (rng.usize(..20), rng.usize(1..20));
        (
            start,
            Slice::from_iter((0..start + length).map(|id| Value::from(label(id)))).part(start..),
        )
    });
    collect_and_reuse(cx);
    for (start, slice) in slices {
        for (id, value) in (start..).zip(slice.iter()) {
            assert_eq!(value.as_string().map(|it| it.to_string()), Some(label(id)));
        }
    }
}

const LARGE_LENGTH: usize = 1 << 15;
const LARGE_BYTES: usize = 8 * LARGE_LENGTH;
/// So many dead cells may stay, since an old word on the stack can point at one.
const STRAGGLERS: usize = 8;

fn large_list(first: Value) -> List {
    let list = List::with_capacity(LARGE_LENGTH);
    list.resize(LARGE_LENGTH, Value::ZERO);
    list.set_at(0, first);
    list
}

fn large_cells_after_collecting(cx: &mut Context) -> usize {
    gc::collect(cx);
    memory::outside_blocks() / LARGE_BYTES
}

/// Each entry's value holds the next key of its chain, and the entries are made in any order.
fn keeps_weak_entries(rng: &mut Rng, cx: &mut Context) {
    const CHAINS: usize = 40;
    const LINKS: usize = 2;
    let before = large_cells_after_collecting(cx);
    let map = Value::from(global_object::original("WeakMap").construct(&[], cx).expect("a map"));
    let heads = List::with_capacity(CHAINS);
    for _ in 0..CHAINS {
        let keys = [(); LINKS + 1].map(|()| Value::from(Object::plain()));
        let mut order: [usize; LINKS] = std::array::from_fn(|link| link);
        rng.shuffle(&mut order);
        for link in order {
            let entry = [keys[link], large_list(keys[link + 1]).into()];
            map.invoke("set".into(), &entry, cx).expect("an entry");
        }
        heads.push(keys[0]);
    }
    heads.resize(rng.usize(..CHAINS / 2), Value::HOLE);
    let kept = large_cells_after_collecting(cx).saturating_sub(before);
    assert!(kept <= LINKS * heads.len() + STRAGGLERS, "{kept} for {} chains", heads.len());
    collect_and_reuse(cx);
    for mut key in heads.iter() {
        for _ in 0..LINKS {
            let value = map.invoke("get".into(), &[key], cx).expect("a lookup").as_list();
            key = value.filter(|it| it.len() == LARGE_LENGTH).expect("the entry's value").at(0);
        }
    }
}

fn frees_dead_cycles(rng: &mut Rng, cx: &mut Context) {
    let (before, live) = (large_cells_after_collecting(cx), List::with_capacity(0));
    for _ in 0..100 {
        let holder = rng.choice(Holder::ALL).expect("a holder");
        let node = holder.make();
        holder.set(node, 0, large_list(node).into());
        // An object keeps its elements in Rust's heap, which a finalizer frees.
        let finalized = Object::plain();
        (0..LARGE_LENGTH / 4).for_each(|index| finalized.put_computed(index.into(), Value::ZERO));
        if rng.u8(..4) == 0 {
            live.push(node);
        }
        gc::poll(cx);
    }
    let kept = large_cells_after_collecting(cx).saturating_sub(before);
    assert!(kept <= live.len() + STRAGGLERS, "{kept} for {} live cycles", live.len());
}
