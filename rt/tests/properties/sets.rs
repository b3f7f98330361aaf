//! Whatever form a set takes, it behaves as a `BTreeSet` does.

use std::collections::BTreeSet;

use ajs_rt::sets::{Mapping, PackedKey, Set, equal};
use ajs_rt::vm::gc;
use ajs_rt::vm::prelude::*;
use fastrand::Rng;

use crate::Property;
use crate::item::{Item, set_of};

pub const PROPERTIES: &[Property] = &[
    ("sets::of_small_integers", 40, |rng, cx| agree(small_integer, 60, rng, cx)),
    ("sets::of_many_integers", 6, |rng, cx| agree(dense_integer, 4000, rng, cx)),
    ("sets::of_scattered_numbers", 20, |rng, cx| agree(scattered_number, 300, rng, cx)),
    ("sets::of_strings", 20, |rng, cx| agree(string, 300, rng, cx)),
    ("sets::of_pairs", 20, |rng, cx| agree(pair, 300, rng, cx)),
    ("sets::of_anything", 20, |rng, cx| agree(|rng| anything(2, rng), 100, rng, cx)),
    ("sets::equal_values_are_one_key", 20, equal_values_are_one_key),
];

const SET_COUNT: usize = 5;
const STEPS: usize = 300;

type Model = BTreeSet<Item>;

fn small_integer(rng: &mut Rng) -> Item {
    Item::Integer(rng.i64(0..300))
}

/// Enough for bits that keep a journal.
fn dense_integer(rng: &mut Rng) -> Item {
    Item::Integer(rng.i64(0..20_000))
}

fn scattered_number(rng: &mut Rng) -> Item {
    match rng.u8(0..4) {
        0 => Item::Integer(rng.i64(-50..50)),
        1 => Item::Halves(2 * rng.i64(-50..50) + 1),
        _ => Item::Integer(rng.i64(0..200) << rng.choice([8, 20, 44]).expect("a shift")),
    }
}

/// Names, strings that are too long to be names, and wide ones.
fn string(rng: &mut Rng) -> Item {
    let stem = rng.choice(["", "q", "q", "é→", "a state with a name of more than 32 units, "]);
    Item::Text(format!("{}{}", stem.expect("a stem"), rng.u8(..120)))
}

/// Most pack into a key, and some are too large to.
fn pair(rng: &mut Rng) -> Item {
    let scale = if rng.u8(..20) == 0 { 1 << 40 } else { 1 };
    Item::List(vec![Item::Integer(rng.i64(0..25) * scale), Item::Integer(rng.i64(0..25))])
}

fn anything(depth: u32, rng: &mut Rng) -> Item {
    let parts = |rng: &mut Rng| Vec::from_iter((0..rng.u8(..4)).map(|_| anything(depth - 1, rng)));
    match rng.u8(0..if depth == 0 { 4 } else { 8 }) {
        0 | 1 => Item::Integer(rng.i64(0..4)),
        2 => Item::Text(rng.char('a'..='c').into()),
        3 => Item::Point(rng.i64(0..2), rng.i64(0..2) << 45),
        4 => scattered_number(rng),
        5 => Item::List(parts(rng)),
        _ => Item::Set(parts(rng).into_iter().collect()),
    }
}

/// Looking at a set that has handed on its members restores them, so most steps look at none.
fn agree(item: fn(&mut Rng) -> Item, largest: usize, rng: &mut Rng, cx: &mut Context) {
    let mut sets = [(); SET_COUNT].map(|()| Set::empty());
    let mut models = [(); SET_COUNT].map(|()| Model::new());
    let mut open_loop: Option<(Iter, Model)> = None;
    for _ in 0..STEPS {
        let [to, from, other] = [(); 3].map(|()| rng.usize(..SET_COUNT));
        let size = if rng.bool() { rng.usize(..4) } else { rng.usize(..largest) };
        let present = rng.choice(&models[from]).cloned();
        let (right, theirs) = if rng.u8(..4) == 0 {
            (sets[other], models[other].clone())
        } else {
            let items: Model = (0..size).map(|_| item(rng)).chain(present.clone()).collect();
            (set_of(&items), items)
        };
        let (left, ours) = (sets[from], models[from].clone());
        let one = present.filter(|_| rng.bool()).unwrap_or_else(|| item(rng));
        match rng.u8(..20) {
            0..3 => (sets[to], models[to]) = (left.union(right), &ours | &theirs),
            3..6 => (sets[to], models[to]) = (left.minus(right), &ours - &theirs),
            6..8 => (sets[to], models[to]) = (left.sym_diff(right), &ours ^ &theirs),
            8 => (sets[to], models[to]) = (left.inter(right), &ours & &theirs),
            9 => (sets[to], models[to]) = (left.copy(), ours),
            10 => models[from] = left.add_set(right, cx).map(|()| &ours | &theirs).expect("added"),
            11 => models[from] = left.subtract(right).map(|()| &ours - &theirs).expect("taken"),
            12 => models[from] = left.restrict(right).map(|()| &ours & &theirs).expect("kept"),
            13 | 14 => {
                left.insert(one.value(), cx).expect("inserted");
                models[from].insert(one);
            }
            15 => assert_eq!(left.remove(one.value()).ok(), Some(models[from].remove(&one))),
            16 => {
                // A loop sees the members that the set had when it began.
                if let Some((members, model)) = open_loop.replace((left.open(), ours)) {
                    assert_lists(members.to_list(cx).expect("a loop's members"), &model);
                }
            }
            17 => gc::collect(cx),
            18 => {
                assert_eq!(left.contains(one.value()), ours.contains(&one), "{one:?}");
                assert_eq!(
                    left.any_member().map(|it| ours.contains(&Item::of(it))),
                    ours.first().map(|_| true)
                );
                assert_eq!(left.is_subset_of(right), ours.is_subset(&theirs));
                assert_eq!(equal(left.into(), right.into()), ours == theirs);
            }
            _ => assert_holds(left, &ours),
        }
    }
    sets.into_iter().zip(&models).for_each(|(set, model)| assert_holds(set, model));
}

fn assert_lists(members: List, model: &Model) {
    let mut items: Vec<_> = members.iter().map(Item::of).collect();
    items.sort();
    assert!(items.iter().eq(model), "{} members for the model's {}", items.len(), model.len());
}

fn assert_holds(set: Set, model: &Model) {
    assert_eq!(set.len(), model.len());
    assert_lists(set.to_list(), model);
    assert!(model.iter().all(|item| set.contains(item.value())));
    let rebuilt = set_of(model.iter().rev());
    assert!(equal(set.into(), rebuilt.into()) && set.packed_key() == rebuilt.packed_key());
}

fn equal_values_are_one_key(rng: &mut Rng, cx: &mut Context) {
    let items: Vec<_> = (0..150).map(|_| anything(3, rng)).collect();
    let firsts = Mapping::empty();
    for (index, item) in items.iter().enumerate() {
        let first = items.iter().position(|other| other == item).expect("itself");
        assert_eq!(firsts.get(item.value()), (first < index).then(|| first.into()), "{item:?}");
        firsts.set(item.value(), first.into());
        let key = PackedKey::of(item.value());
        gc::poll(cx);
        for other in &items[..index] {
            assert_eq!(equal(item.value(), other.value()), item == other, "{item:?} {other:?}");
            assert!(item != other || key == PackedKey::of(other.value()), "{item:?}");
        }
    }
}
