//! From an automaton to a regular expression, by removing its states one by one, cheapest first.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use super::construction::MAX_REGEX_SIZE;
use super::textbook::spelling;
use crate::model::{Automaton, ClassId, Graph};
use crate::util::{Error, HashMap, Progress, Result};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct TermId(u32);

const EMPTY_WORD: TermId = TermId(0);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Term {
    EmptyWord,
    Class(ClassId),
    Union(TermId, TermId),
    Concat(TermId, TermId),
    Star(TermId),
}

#[derive(Clone, Copy)]
struct TermFacts {
    term: Term,
    /// How many symbols it is written with.
    size: u64,
    is_nullable: bool,
}

/// Equal terms have equal ids.
#[derive(Default)]
struct Terms {
    facts: Vec<TermFacts>,
    ids: HashMap<Term, TermId>,
    class_sizes: Vec<u64>,
}

impl Terms {
    fn get(&self, id: TermId) -> TermFacts {
        self.facts[id.0 as usize]
    }

    fn add(&mut self, term: Term) -> TermId {
        let sum = |a, b| self.get(a).size.saturating_add(self.get(b).size);
        let is_nullable = |id| self.get(id).is_nullable;
        let (size, is_nullable) = match term {
            Term::EmptyWord => (0, true),
            Term::Class(class) => (self.class_sizes[class.index()], false),
            Term::Union(a, b) => (sum(a, b), is_nullable(a) || is_nullable(b)),
            Term::Concat(a, b) => (sum(a, b), is_nullable(a) && is_nullable(b)),
            Term::Star(a) => (self.get(a).size, true),
        };
        *self.ids.entry(term).or_insert_with(|| {
            self.facts.push(TermFacts { term, size, is_nullable });
            TermId(self.facts.len() as u32 - 1)
        })
    }

    /// `x*`, if `id` is `xx*` or `x*x`.
    fn star_of_plus(&self, id: TermId) -> Option<TermId> {
        let Term::Concat(a, b) = self.get(id).term else { return None };
        [(a, b), (b, a)]
            .into_iter()
            .find(|&(x, star)| self.get(star).term == Term::Star(x))
            .map(|p| p.1)
    }

    fn union(&mut self, a: TermId, b: TermId) -> TermId {
        match (a, b) {
            _ if a == b => a,
            (EMPTY_WORD, other) | (other, EMPTY_WORD) => match self.star_of_plus(other) {
                _ if self.get(other).is_nullable => other,
                Some(star) => star,
                None => self.add(Term::Union(EMPTY_WORD, other)),
            },
            _ => self.add(Term::Union(a, b)),
        }
    }

    fn concat(&mut self, a: TermId, b: TermId) -> TermId {
        match (a, b) {
            (EMPTY_WORD, other) | (other, EMPTY_WORD) => other,
            _ => self.add(Term::Concat(a, b)),
        }
    }

    fn star(&mut self, id: TermId) -> TermId {
        match self.get(id).term {
            Term::EmptyWord | Term::Star(_) => id,
            Term::Union(EMPTY_WORD, other) => self.add(Term::Star(other)),
            _ => self.star_of_plus(id).unwrap_or_else(|| self.add(Term::Star(id))),
        }
    }
}

/// A state whose edges carry terms.
#[derive(Clone, Default)]
struct Node {
    targets: BTreeMap<usize, TermId>,
    sources: BTreeSet<usize>,
    own_loop: Option<TermId>,
    /// The sizes of the terms that come in and go out.
    size_in: u64,
    size_out: u64,
}

struct Elimination {
    terms: Terms,
    nodes: Vec<Node>,
}

impl Elimination {
    fn link(&mut self, source: usize, term: TermId, target: usize) -> Result<()> {
        let node = &mut self.nodes[source];
        let old = if source == target { node.own_loop } else { node.targets.get(&target).copied() };
        let new = old.map_or(term, |old| self.terms.union(old, term));
        if self.terms.get(new).size > MAX_REGEX_SIZE as u64 {
            let cause = format!("the regular expression would have over {MAX_REGEX_SIZE} symbols");
            return Err(Error::Limit(cause));
        }
        if source == target {
            node.own_loop = Some(new);
            return Ok(());
        }
        let (was, is) = (old.map_or(0, |old| self.terms.get(old).size), self.terms.get(new).size);
        node.targets.insert(target, new);
        node.size_out = node.size_out - was + is;
        self.nodes[target].sources.insert(source);
        self.nodes[target].size_in = self.nodes[target].size_in - was + is;
        Ok(())
    }

    /// How much longer all terms together get if `state` is removed.
    fn cost(&self, state: usize) -> u64 {
        let node = &self.nodes[state];
        let (ins, outs) = (node.sources.len() as u64, node.targets.len() as u64);
        let own = node.own_loop.map_or(0, |term| self.terms.get(term).size);
        let parts = [(node.size_in, outs), (node.size_out, ins), (own, ins * outs)];
        let growth = parts.map(|(size, copies)| size.saturating_mul(copies.saturating_sub(1)));
        growth.into_iter().fold(0, u64::saturating_add)
    }

    /// Returns the state's neighbours.
    fn remove(&mut self, state: usize, progress: &Progress) -> Result<Vec<usize>> {
        let node = std::mem::take(&mut self.nodes[state]);
        let around = node.own_loop.map_or(EMPTY_WORD, |term| self.terms.star(term));
        for (&target, &term) in &node.targets {
            self.nodes[target].sources.remove(&state);
            self.nodes[target].size_in -= self.terms.get(term).size;
        }
        for &source in &node.sources {
            let Some(into) = self.nodes[source].targets.remove(&state) else { continue };
            self.nodes[source].size_out -= self.terms.get(into).size;
            let through = self.terms.concat(into, around);
            for (&target, &out) in &node.targets {
                let term = self.terms.concat(through, out);
                self.link(source, term, target)?;
            }
            progress.tick(100 * node.targets.len(), state)?;
        }
        Ok(node.sources.into_iter().chain(node.targets.into_keys()).collect())
    }

    /// The term for the language of `graph`, unless that is empty.
    fn run(&mut self, graph: &Graph, progress: &Progress) -> Result<Option<TermId>> {
        let (start, end) = (graph.state_count(), graph.state_count() + 1);
        self.terms.add(Term::EmptyWord);
        for (source, edge) in graph.all_edges() {
            let term = if edge.is_epsilon() { Term::EmptyWord } else { Term::Class(edge.class) };
            let term = self.terms.add(term);
            self.link(source.index(), term, edge.target.index())?;
        }
        graph.initial.iter().try_for_each(|state| self.link(start, EMPTY_WORD, state.index()))?;
        graph.final_states().try_for_each(|state| self.link(state.index(), EMPTY_WORD, end))?;
        let mut queue: BinaryHeap<_> = (0..start).map(|q| Reverse((self.cost(q), q))).collect();
        while let Some(Reverse((cost, state))) = queue.pop() {
            if cost == self.cost(state) {
                let neighbours = self.remove(state, progress)?.into_iter().filter(|&q| q < start);
                queue
                    .extend(neighbours.map(|neighbour| Reverse((self.cost(neighbour), neighbour))));
            }
        }
        Ok(self.nodes[start].targets.get(&end).copied())
    }
}

/// How tightly a term's surroundings bind.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Concat,
    Star,
}

enum Piece {
    Text(&'static str),
    Term(TermId, Binding),
}

impl Automaton {
    /// A pattern from which [`Self::from_regex`] makes an automaton of the same language.
    pub fn to_regex(&self, progress: &Progress) -> Result<String> {
        let graph = self.trim()?.graph;
        let classes = (0..graph.class_count).map(ClassId::at);
        let size = |class| self.alphabet.class_size(class);
        let terms = Terms { class_sizes: classes.map(size).collect(), ..Terms::default() };
        let nodes = vec![Node::default(); graph.state_count() + 2];
        let mut elimination = Elimination { terms, nodes };
        let Some(whole) = elimination.run(&graph, progress)? else { return Ok("∅".into()) };

        let terms = elimination.terms;
        let (mut text, mut pieces) = (String::new(), vec![Piece::Term(whole, Binding::Union)]);
        while let Some(piece) = pieces.pop() {
            let (TermFacts { term, size, .. }, around) = match piece {
                Piece::Term(id, around) => (terms.get(id), around),
                Piece::Text(mark) => {
                    text.push_str(mark);
                    continue;
                }
            };
            let own = match term {
                Term::Union(..) => Binding::Union,
                Term::Class(_) if size > 1 => Binding::Union,
                Term::Concat(..) => Binding::Concat,
                Term::EmptyWord | Term::Class(_) | Term::Star(_) => Binding::Star,
            };
            if own < around {
                text.push('(');
                pieces.push(Piece::Text(")"));
            }
            let part = |id| Piece::Term(id, own);
            match term {
                Term::EmptyWord => text.push('ε'),
                Term::Class(class) => {
                    let symbols = self.alphabet.symbols_of(class).map(|symbol| spelling(&symbol));
                    text += &symbols.collect::<Vec<_>>().join("+");
                }
                Term::Union(a, b) => pieces.extend([part(b), Piece::Text("+"), part(a)]),
                Term::Concat(a, b) => pieces.extend([part(b), part(a)]),
                Term::Star(a) => pieces.extend([Piece::Text("*"), part(a)]),
            }
        }
        Ok(text)
    }
}
