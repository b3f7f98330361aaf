//! The ways that are meant for large automata, on small random ones, against naive algorithms.
//! They are apart from the other tests since lowering the thresholds affects the whole process.

#![allow(clippy::unwrap_used)]

mod combinations;
mod minimizing;
#[allow(dead_code, reason = "the library's tests use the rest")]
#[path = "../library/naive.rs"]
mod naive;
mod relations;

use std::fmt::Debug;

use ajs_automata::{Literal, Progress};
use naive::{Naive, Random, literals};

/// Each seed also chooses which strategies start late, so that each of them wins now and then.
fn for_seeds(count: u64, check: impl Fn(&mut Random)) {
    naive::for_seeds(count, |random| {
        ajs_automata::tune_for_tests((random.below(256) | random.below(256)) as u8);
        check(random);
    });
}

/// What `work` gives, which must be the same with any number of threads.
#[track_caller]
fn on_any_threads<T: PartialEq + Debug>(work: impl Fn(&Progress) -> T) -> T {
    let alone = work(&Progress::default());
    for count in [2, 5] {
        assert_eq!(work(&Progress::default().with_threads(&|| count)), alone, "{count} threads");
    }
    alone
}

/// Up to `most` states, with some ε-edges now and then.
fn tangle(random: &mut Random, most: usize) -> Naive {
    let count = 1 + random.below(most);
    let names: Vec<_> = (0..count).map(|number| Literal::number(number as f64)).collect();
    let mut naive = Naive::random_over(random, &names, &literals("[a,b,c]"));
    naive.initial.insert(random.pick(&names));
    naive.finals.insert(random.pick(&names));
    naive
}
