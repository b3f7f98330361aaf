//! Replacing each symbol by words, or by languages.

use std::rc::Rc;

use crate::literal::Literal;
use crate::model::{Alphabet, Automaton, Builder, ClassId, Edge, Graph, Label, Names, StateId};
use crate::util::{HashMap, Progress, Result};

/// What the symbols of an alphabet become. A class stands for all that is added for its symbols.
/// It holds no names of states.
#[derive(Default)]
pub struct Substitution {
    words: Vec<(ClassId, Vec<Literal>)>,
    /// Trim.
    languages: Vec<Automaton>,
    /// Each with the place of a language.
    uses: Vec<(ClassId, usize)>,
    /// The place of each language that has been added, by the addresses of its graph and its
    /// alphabet. The entry keeps those from being used again.
    places: HashMap<(*const Graph, *const Alphabet), (usize, Automaton)>,
}

impl Substitution {
    pub fn add_word(&mut self, class: ClassId, word: Vec<Literal>) {
        let image = (class, word);
        if self.words.last() != Some(&image) {
            self.words.push(image);
        }
    }

    pub fn add_language(&mut self, class: ClassId, language: &Automaton) -> Result<()> {
        let addresses = (Rc::as_ptr(&language.graph), Rc::as_ptr(&language.alphabet));
        if !self.places.contains_key(&addresses) {
            let nameless = Automaton { names: Names::default(), ..language.clone() };
            self.languages.push(nameless.trim()?);
            self.places.insert(addresses, (self.languages.len() - 1, nameless));
        }
        self.uses.push((class, self.places[&addresses].0));
        Ok(())
    }

    /// The result keeps the names of the states if it needs no others, and else has numbers.
    pub fn apply(self, automaton: &Automaton, progress: &Progress) -> Result<Automaton> {
        let (graph, mut builder) = (automaton.graph(), Builder::default());
        let gadgets = self.gadgets(&automaton.alphabet, &mut builder, progress)?;
        let mut count = graph.state_count();
        // Edges that differ only in their sources share a copy, which starts at this state.
        let mut copies = HashMap::default();
        for (source, edge) in graph.all_edges() {
            let Some(gadget) = gadgets.get(edge.class.index()) else {
                builder.transition(source, Label::EPSILON, edge.target);
                continue;
            };
            let first =
                if gadget.size == 0 { count } else { *copies.entry(edge.key()).or_insert(count) };
            let state = |place: Place| match place {
                Place::Inner(number) => StateId::at(first + number),
                Place::Target => edge.target,
            };
            if first == count {
                count = StateId::after(count + gadget.size)?.index();
                for &(from, label, to) in &gadget.edges {
                    builder.transition(state(from), label, state(to));
                }
                progress.tick(4 * gadget.edges.len(), count)?;
            }
            gadget
                .entries
                .iter()
                .for_each(|&(label, to)| builder.transition(source, label, state(to)));
            progress.tick(4 * gadget.entries.len(), count)?;
        }
        graph.initial.iter().for_each(|&state| builder.set_initial(state));
        graph.final_states().for_each(|state| builder.set_final(state));
        let has_same_states = count == graph.state_count();
        builder
            .build(count, if has_same_states { automaton.names.clone() } else { Names::default() })
    }

    /// One for each class of `old`. Their labels, and so the new alphabet, go into `builder`.
    fn gadgets(
        mut self,
        old: &Alphabet,
        builder: &mut Builder,
        progress: &Progress,
    ) -> Result<Vec<Gadget>> {
        let joint = self.joint_alphabet(old)?;
        if joint.alphabet.has_loose_digits() {
            builder.loosen_digits();
        }
        let mut gadgets: Vec<Gadget> = old.classes().map(|_| Gadget::default()).collect();
        for (class, word) in &self.words {
            gadgets[class.index()].add_word(joint.alphabet.spell(word), builder);
            progress.tick(32 * word.len(), 0)?;
        }
        joint.alphabet.classes().for_each(|class| _ = builder.class(&joint.alphabet, class));
        let mut labelled = Vec::new();
        for language in &self.languages {
            let Automaton { graph, alphabet, .. } = language.with_symbols_of(&joint)?;
            let mut labels = HashMap::from_iter([(ClassId::EPSILON, Label::EPSILON)]);
            for (_, Edge { class, .. }) in graph.all_edges() {
                labels.entry(class).or_insert_with(|| builder.class(&alphabet, class));
            }
            progress.tick(32 * alphabet.other_symbols().len() + 8 * graph.edge_count(), 0)?;
            labelled.push((graph, labels));
        }
        self.uses.sort_unstable();
        self.uses.dedup();
        for (class, place) in self.uses {
            let (graph, labels) = &labelled[place];
            gadgets[class.index()].add_language(graph, labels);
            progress.tick(graph.edge_count(), 0)?;
        }
        Ok(gadgets)
    }

    /// An automaton with no transitions, in whose alphabet all images agree on digits and on UTF-16.
    fn joint_alphabet(&self, old: &Alphabet) -> Result<Automaton> {
        let mut builder = Builder::default();
        let symbols = self.words.iter().flat_map(|(_, word)| word);
        builder.any_of(symbols.filter(|&symbol| *symbol != Literal::Epsilon).cloned());
        if old.has_loose_digits() && self.languages.is_empty() {
            builder.loosen_digits();
        }
        self.languages.iter().try_fold(builder.build(0, Names::default())?, |joint, language| {
            // This merges the classes, so that the alphabet stays a few ranges.
            joint.with_symbols_of(language)?.with_states(
                0,
                Vec::new(),
                [].into_iter(),
                Names::default(),
            )
        })
    }
}

#[derive(Clone, Copy)]
enum Place {
    Inner(usize),
    Target,
}

/// What takes the place of an edge on one class.
#[derive(Default)]
struct Gadget {
    /// How many inner states it has.
    size: usize,
    /// The edges that leave the source.
    entries: Vec<(Label, Place)>,
    edges: Vec<(Place, Label, Place)>,
    /// It reads all images that are one symbol.
    singles: Option<Label>,
    is_erased: bool,
}

impl Gadget {
    fn add_word(&mut self, mut word: Vec<Literal>, builder: &mut Builder) {
        match word.len() {
            0 if self.is_erased => {}
            0 => {
                self.is_erased = true;
                self.entries.push((Label::EPSILON, Place::Target));
            }
            1 => {
                let singles = *self.singles.get_or_insert_with(|| {
                    let label = builder.any_of([]);
                    self.entries.push((label, Place::Target));
                    label
                });
                builder.widen(singles, word.remove(0));
            }
            _ => {
                let mut next = Place::Target;
                for symbol in word.drain(1..).rev() {
                    self.edges.push((Place::Inner(self.size), builder.symbol(symbol), next));
                    next = Place::Inner(self.size);
                    self.size += 1;
                }
                self.entries.push((builder.symbol(word.remove(0)), next));
            }
        }
    }

    fn add_language(&mut self, graph: &Graph, labels: &HashMap<ClassId, Label>) {
        let first = self.size;
        let place = |state: StateId| Place::Inner(first + state.index());
        self.size += graph.state_count();
        self.entries.extend(graph.initial.iter().map(|&state| (Label::EPSILON, place(state))));
        let edges = graph.all_edges();
        self.edges
            .extend(edges.map(|(from, to)| (place(from), labels[&to.class], place(to.target))));
        self.edges
            .extend(graph.final_states().map(|it| (place(it), Label::EPSILON, Place::Target)));
    }
}
