//! Random automata, and the textbook's algorithms on plain sets.

use std::collections::{BTreeMap, BTreeSet};

use ajs_automata::{Automaton, Builder, Literal, Names, StateId};

pub type States = BTreeSet<Literal>;
pub type Word = Vec<Literal>;

pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }
}

/// Runs `check` on each seed. `AJS_SOAK` multiplies their number.
pub fn for_seeds(count: u64, check: impl Fn(&mut Random)) {
    let factor = std::env::var("AJS_SOAK").ok().and_then(|text| text.parse().ok()).unwrap_or(1);
    for seed in 0..count * factor {
        let run = std::panic::AssertUnwindSafe(|| check(&mut Random(seed)));
        assert!(std::panic::catch_unwind(run).is_ok(), "seed {seed}");
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Naive {
    pub states: States,
    pub alphabet: BTreeSet<Literal>,
    pub initial: States,
    pub finals: States,
    pub transitions: BTreeMap<(Literal, Literal), States>,
}

pub fn literals(printed: &str) -> Vec<Literal> {
    let Ok(Literal::List(members)) = Literal::parse(printed) else { panic!("{printed}") };
    members.to_vec()
}

impl Naive {
    pub fn random(random: &mut Random) -> Self {
        let names = literals("[0,1,2,p,q,[0,1],{0},7]");
        let count = random.below(names.len());
        Self::random_over(random, &names[..count], &literals("[1,a,b,go]"))
    }

    pub fn random_over(random: &mut Random, names: &[Literal], symbols: &[Literal]) -> Self {
        let mut naive = Self { states: names.iter().cloned().collect(), ..Self::default() };
        naive.alphabet = symbols.iter().filter(|_| random.below(4) > 0).cloned().collect();
        if names.is_empty() {
            return naive;
        }
        let mut labels: Vec<Literal> = naive.alphabet.iter().cloned().collect();
        labels.extend((random.below(3) == 0 || labels.is_empty()).then_some(Literal::Epsilon));
        let is_deterministic = random.below(3) == 0;
        for _ in 0..random.below(names.len() * (labels.len() + 2)) {
            let key = (random.pick(names), random.pick(&labels));
            if !(is_deterministic && naive.transitions.contains_key(&key)) {
                naive.transitions.entry(key).or_default().insert(random.pick(names));
            }
        }
        naive.initial =
            (0..random.pick(&[0, 1, 1, 1, 1, 2, 3])).map(|_| random.pick(names)).collect();
        naive.finals =
            (0..random.pick(&[0, 1, 1, 2, 2, 3, 5])).map(|_| random.pick(names)).collect();
        naive
    }

    pub fn of(automaton: &Automaton) -> Self {
        let (graph, alphabet) = (automaton.graph(), automaton.alphabet());
        let names: Vec<Literal> = graph.states().map(|q| automaton.names().literal(q)).collect();
        let name = |state: StateId| names[state.index()].clone();
        let mut naive = Self {
            states: names.iter().cloned().collect(),
            alphabet: alphabet.symbols().map(|(symbol, _)| symbol).collect(),
            initial: graph.initial_states().iter().copied().map(name).collect(),
            finals: graph.final_states().map(name).collect(),
            transitions: BTreeMap::new(),
        };
        assert_eq!(naive.states.len(), names.len(), "two states share a name");
        assert!(graph.initial_states().is_sorted_by(|a, b| a < b));
        for state in graph.states() {
            assert!(graph.edges(state).is_sorted_by(|a, b| a < b));
            for edge in graph.edges(state) {
                let symbols = match edge.is_epsilon() {
                    true => vec![Literal::Epsilon],
                    false => alphabet.symbols_of(edge.class).collect(),
                };
                for symbol in symbols {
                    let targets = naive.transitions.entry((name(state), symbol)).or_default();
                    targets.insert(name(edge.target));
                }
            }
        }
        naive
    }

    pub fn build(&self) -> Automaton {
        let names: Vec<Literal> = self.states.iter().cloned().collect();
        let id = |name: &Literal| StateId::new(names.binary_search(name).unwrap() as u32);
        let mut builder = Builder::default();
        self.alphabet.iter().for_each(|symbol| _ = builder.symbol(symbol.clone()));
        self.initial.iter().for_each(|state| builder.set_initial(id(state)));
        self.finals.iter().for_each(|state| builder.set_final(id(state)));
        for ((source, symbol), targets) in &self.transitions {
            let label = builder.symbol(symbol.clone());
            targets.iter().for_each(|target| builder.transition(id(source), label, id(target)));
        }
        builder.build(names.len(), Names::literals(names.clone())).unwrap()
    }

    fn targets(&self, states: &States, symbol: &Literal) -> States {
        let of = |state: &Literal| self.transitions.get(&(state.clone(), symbol.clone()));
        states.iter().filter_map(of).flatten().cloned().collect()
    }

    fn closure(&self, mut states: States) -> States {
        loop {
            let more = self.targets(&states, &Literal::Epsilon);
            if more.is_subset(&states) {
                return states;
            }
            states.extend(more);
        }
    }

    pub fn start(&self) -> States {
        self.closure(self.initial.clone())
    }

    pub fn step(&self, states: &States, symbol: &Literal) -> States {
        self.closure(self.targets(states, symbol))
    }

    pub fn is_final(&self, states: &States) -> bool {
        !states.is_disjoint(&self.finals)
    }

    pub fn accepts(&self, word: &[Literal]) -> bool {
        self.is_final(&word.iter().fold(self.start(), |states, symbol| self.step(&states, symbol)))
    }

    pub fn determinize(&self) -> Self {
        let name = |states: &States| Literal::set(states.iter().cloned().collect());
        let mut dfa = Self { alphabet: self.alphabet.clone(), ..Self::default() };
        let mut pending: Vec<States> =
            [self.start()].into_iter().filter(|s| !s.is_empty()).collect();
        dfa.initial = pending.iter().map(name).collect();
        while let Some(states) = pending.pop() {
            if dfa.states.insert(name(&states)) {
                dfa.finals.extend(self.is_final(&states).then(|| name(&states)));
                for symbol in &self.alphabet {
                    let next = self.step(&states, symbol);
                    if !next.is_empty() {
                        dfa.transitions
                            .insert((name(&states), symbol.clone()), [name(&next)].into());
                        pending.push(next);
                    }
                }
            }
        }
        dfa
    }

    /// The states of the minimal DFA without a sink, by Moore's rounds.
    pub fn minimal_size(&self) -> usize {
        let dfa = self.determinize();
        let subsets = dfa.states.iter().map(|state| States::from([state.clone()]));
        let mut blocks: BTreeMap<States, usize> =
            subsets.chain([States::new()]).map(|s| (s.clone(), dfa.is_final(&s).into())).collect();
        let mut count = 0;
        loop {
            let mut numbers = BTreeMap::new();
            let refine = |(states, &block): (&States, &usize)| {
                let next = dfa.alphabet.iter().map(|symbol| blocks[&dfa.step(states, symbol)]);
                let fresh = numbers.len();
                (states.clone(), *numbers.entry((block, next.collect::<Vec<_>>())).or_insert(fresh))
            };
            blocks = blocks.iter().map(refine).collect();
            if std::mem::replace(&mut count, numbers.len()) == numbers.len() {
                return (count - 1).max(1);
            }
        }
    }

    pub fn useful_states(&self) -> States {
        let (mut reached, mut productive) = (self.initial.clone(), self.finals.clone());
        for _ in &self.states {
            for ((source, _), targets) in &self.transitions {
                if reached.contains(source) {
                    reached.extend(targets.iter().cloned());
                }
                productive.extend((!targets.is_disjoint(&productive)).then(|| source.clone()));
            }
        }
        &reached & &productive
    }
}

/// A shortest word on which the automata's answers make `is_wanted` true.
pub fn find_word<const N: usize>(
    automata: [&Naive; N],
    is_wanted: impl Fn([bool; N]) -> bool,
) -> Option<Word> {
    let alphabet: BTreeSet<&Literal> = automata.iter().flat_map(|one| &one.alphabet).collect();
    let mut queue = std::collections::VecDeque::from([(automata.map(Naive::start), Word::new())]);
    let mut seen = BTreeSet::new();
    while let Some((states, word)) = queue.pop_front() {
        if is_wanted(std::array::from_fn(|at| automata[at].is_final(&states[at]))) {
            return Some(word);
        }
        for &symbol in &alphabet {
            let next = std::array::from_fn(|at| automata[at].step(&states[at], symbol));
            if seen.insert(next.clone()) {
                queue.push_back((next, [word.as_slice(), std::slice::from_ref(symbol)].concat()));
            }
        }
    }
    None
}

#[track_caller]
pub fn assert_same_language(automaton: &Automaton, expected: &Naive) {
    assert_eq!(find_word([&Naive::of(automaton), expected], |[a, b]| a != b), None);
}

/// Every word of at most `length` symbols, shortest first.
pub fn all_words(alphabet: &[Literal], length: usize) -> Vec<Word> {
    let (mut words, mut next) = (vec![Word::new()], 0);
    while words.get(next).is_some_and(|word| word.len() < length) {
        let word = words[next].clone();
        words.extend(alphabet.iter().map(|a| [word.as_slice(), std::slice::from_ref(a)].concat()));
        next += 1;
    }
    words
}
