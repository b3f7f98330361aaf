//! The automaton of a pattern that has lookarounds, word boundaries or anchors of lines.
//!
//! Each such condition is first an edge with a label of its own. Its [`Monitor`] then takes those
//! edges out, and a lookaround inside another is taken out of the outer one's monitor.

use std::rc::Rc;

use super::construction::{Construction, States};
use super::monitor::{Classes, Monitor};
use crate::model::{Automaton, Builder, ClassId, Edge, Graph, Label, Names, StateId};
use crate::util::{Csr, Progress, Result};

/// A pattern, or what a lookaround says of the whole word.
pub(super) struct Body {
    pub construction: Construction,
    /// Those that it tests itself.
    pub conditions: Vec<Condition>,
}

pub(super) struct Condition {
    /// On the edges that test it.
    pub test: Label,
    pub kind: Kind,
    pub is_negated: bool,
}

pub(super) enum Kind {
    /// It holds at the mark in the words of this body.
    Lookaround(Body),
    /// It depends on which of the two neighbours of a place are among these characters.
    Neighbours(Label, NeighbourRule),
}

#[derive(Clone, Copy)]
pub(super) enum NeighbourRule {
    /// The one before is, or there is none.
    Before,
    /// The one after is, or there is none.
    After,
    ExactlyOne,
}

impl NeighbourRule {
    fn holds(self, before: bool, after: bool) -> bool {
        match self {
            Self::Before => before,
            Self::After => after,
            Self::ExactlyOne => before != after,
        }
    }

    /// Whether an end of the word counts as one of the characters.
    fn counts_ends(self) -> bool {
        !matches!(self, Self::ExactlyOne)
    }
}

/// The labels that all bodies of a pattern share.
#[derive(Clone, Copy)]
pub(super) struct CommonLabels {
    /// Every character that the pattern reads outside its lookarounds.
    pub any: Label,
    /// The place that a lookaround is about.
    pub here: Label,
}

/// The automaton of `pattern`, whose labels come from `labels`.
pub(super) fn resolve(
    pattern: Body,
    labels: &Builder,
    common: CommonLabels,
    progress: &Progress,
) -> Result<Automaton> {
    let (alphabet, by_label) = labels.classes_of_labels()?;
    let letters = common.any.classes(&by_label).to_vec();
    let classes = Classes { letters, here: common.here.classes(&by_label)[0] };
    let blank = Automaton { alphabet: Rc::new(alphabet), ..Automaton::default() };
    let resolver = Resolver { blank, by_label, classes, progress };
    resolver.over_letters(resolver.body(pattern)?.graph())
}

struct Resolver<'a> {
    /// It has the alphabet of all labels, and no state.
    blank: Automaton,
    by_label: Csr<ClassId>,
    classes: Classes,
    progress: &'a Progress<'a>,
}

impl Resolver<'_> {
    fn automaton(&self, graph: Graph) -> Automaton {
        let class_count = self.blank.alphabet.class_count();
        self.blank.with(Graph { class_count, ..graph }, Names::default())
    }

    fn test_class(&self, condition: &Condition) -> ClassId {
        condition.test.classes(&self.by_label)[0]
    }

    fn body(&self, Body { construction, conditions }: Body) -> Result<Automaton> {
        let mut marks: Vec<ClassId> = conditions.iter().map(|it| self.test_class(it)).collect();
        marks.extend([self.classes.here, ClassId::EPSILON]);
        let mut automaton = self.automaton(self.graph(construction, &marks));
        for condition in conditions {
            let test = self.test_class(&condition);
            let marked_words = match condition.kind {
                Kind::Lookaround(body) => self.body(body)?,
                Kind::Neighbours(characters, rule) => self.neighbours(characters, rule)?,
            };
            let dfa = marked_words.minimize(self.progress)?;
            let monitor =
                Monitor::new(dfa.graph(), condition.is_negated, &self.classes, self.progress);
            automaton = self.automaton(monitor.enforce(automaton.graph(), test)?).trim()?;
        }
        Ok(automaton)
    }

    /// With edges for letters and `marks` only: no word has the other characters.
    fn graph(&self, construction: Construction, marks: &[ClassId]) -> Graph {
        let mut edges = Vec::new();
        let States { count, finals } = construction.finish(&mut |source, label, target| {
            let classes = label.classes(&self.by_label).iter().copied();
            let kept = classes.filter(|&it| self.classes.is_letter(it) || marks.contains(&it));
            edges.extend(kept.map(|class| (source.index(), Edge::new(class, target))));
        });
        let mut rows = Csr::grouped(count, || edges.iter().copied());
        rows.sort_each();
        Graph { rows, initial: vec![StateId(0)], finals, ..Graph::default() }
    }

    /// The words in which `rule` holds at the mark.
    fn neighbours(&self, characters: Label, rule: NeighbourRule) -> Result<Automaton> {
        let members = characters.classes(&self.by_label);
        let is_member = |class: &ClassId| members.binary_search(class).is_ok();
        let letters = || self.classes.letters.iter().copied();
        // The first two pairs of states know whether the latest letter was a member.
        let unmarked = |before: bool| StateId(before.into());
        let marked = |before: bool| StateId(2 + u32::from(before));
        let satisfied = StateId(4);
        let mut graph = Graph { initial: vec![unmarked(rule.counts_ends())], ..Graph::default() };
        for before in [false, true] {
            let reads = letters().map(|class| Edge::new(class, unmarked(is_member(&class))));
            graph.add_state(reads.chain([Edge::new(self.classes.here, marked(before))]))?;
        }
        for before in [false, true] {
            let fitting = letters().filter(|class| rule.holds(before, is_member(class)));
            graph.add_state(fitting.map(|class| Edge::new(class, satisfied)))?;
            if rule.holds(before, rule.counts_ends()) {
                graph.finals.insert(marked(before));
            }
        }
        graph.add_state(letters().map(|class| Edge::new(class, satisfied)))?;
        graph.finals.insert(satisfied);
        Ok(self.automaton(graph))
    }

    /// The automaton of a graph that has no marks, with just the letters for an alphabet.
    fn over_letters(&self, graph: &Graph) -> Result<Automaton> {
        let (mut builder, letters) = (Builder::default(), &self.classes.letters);
        let labels: Vec<Label> =
            letters.iter().map(|&class| builder.class(&self.blank.alphabet, class)).collect();
        for (source, edge) in graph.all_edges() {
            let label = letters.binary_search(&edge.class).map_or(Label::EPSILON, |at| labels[at]);
            builder.transition(source, label, edge.target);
        }
        graph.initial.iter().for_each(|&state| builder.set_initial(state));
        graph.final_states().for_each(|state| builder.set_final(state));
        builder.loosen_digits();
        builder.build(graph.state_count(), Names::default())
    }
}
