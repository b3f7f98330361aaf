//! Turns a control-flow graph into nested blocks and loops.
//!
//! Each strongly connected component is a loop, whose body is that component without the edges to
//! its entries. The ways between a function's two versions give some loops several entries. Such a
//! loop starts with a dispatch on a variable, so no code is copied.

use cranelift_codegen::entity::SecondaryMap;
use cranelift_codegen::ir::{Block, Function, Opcode};
use foldhash::HashSet;

use super::components::components;

/// What a branch names. A loop goes by its first entry.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Label {
    Before(Block),
    BeforeLoop(Block),
    Loop(Block),
}

pub enum Step {
    Open(Label),
    Close(Label),
    /// Goes to the entry whose index is in the variable.
    Dispatch(Vec<Block>),
    Code(Block),
}

/// A block at which a loop is entered.
#[derive(Clone, Copy)]
pub struct Entry {
    pub first: Block,
    /// For the dispatch, if there is one.
    pub index: Option<u32>,
}

pub struct Structure {
    pub steps: Vec<Step>,
    pub entries: SecondaryMap<Block, Option<Entry>>,
    /// Of the blocks that can be reached, and once for each edge.
    pub predecessors: SecondaryMap<Block, Vec<Block>>,
}

/// A block, or a whole loop.
struct Part {
    label: Label,
    steps: Vec<Step>,
    /// The first part before it that branches to it, unless it is only ever fallen into.
    first_source: Option<usize>,
}

impl Structure {
    pub fn new(function: &Function) -> Self {
        let start: Vec<Block> = function.layout.entry_block().into_iter().collect();
        let (steps, entries, mut predecessors) = <(_, _, SecondaryMap<_, Vec<_>>)>::default();
        let blocks = components(&start, |block| function.block_successors(block)).concat();
        for &block in &blocks {
            function.block_successors(block).for_each(|next| predecessors[next].push(block));
        }
        let mut structure = Self { steps, entries, predecessors };
        structure.steps = structure.region(function, &start, &blocks.into_iter().collect());
        structure
    }

    /// Each block comes after those that dominate it.
    pub fn blocks(&self) -> impl Iterator<Item = Block> {
        self.steps.iter().filter_map(|step| match *step {
            Step::Code(block) => Some(block),
            _ => None,
        })
    }

    /// `inside` has the region's blocks other than its entries.
    fn region(
        &mut self,
        function: &Function,
        entries: &[Block],
        inside: &HashSet<Block>,
    ) -> Vec<Step> {
        let successors = |block| function.block_successors(block).filter(|it| inside.contains(it));
        let mut parts = Vec::new();
        let mut homes = foldhash::HashMap::default();
        if let [first, _, ..] = *entries {
            let steps = vec![Step::Dispatch(entries.to_vec())];
            parts.push(Part { label: Label::Loop(first), steps, first_source: None });
        }
        for component in components(entries, successors) {
            let index = parts.len();
            let edges = component.iter().flat_map(|&block| &self.predecessors[block]);
            let sources: Vec<(usize, Block)> =
                edges.filter_map(|from| Some((*homes.get(from)?, *from))).collect();
            let first_source = match sources[..] {
                _ if !inside.contains(&component[0]) => (entries.len() > 1).then_some(0),
                [(home, from)] if home + 1 == index && falls(function, &parts[home], from) => None,
                _ => sources.iter().map(|source| source.0).min(),
            };
            homes.extend(component.iter().map(|&block| (block, index)));
            let (label, steps) = match component[..] {
                [block] if successors(block).all(|next| next != block) => {
                    (Label::Before(block), vec![Step::Code(block)])
                }
                _ => self.cycle(function, &component),
            };
            parts.push(Part { label, steps, first_source });
        }
        enclose(parts)
    }

    fn cycle(&mut self, function: &Function, blocks: &[Block]) -> (Label, Vec<Step>) {
        let mut inside: HashSet<Block> = blocks.iter().copied().collect();
        let is_entry = |&it: &Block| self.predecessors[it].iter().any(|it| !inside.contains(it));
        let entries: Vec<Block> = blocks.iter().copied().filter(is_entry).collect();
        let first = entries[0];
        for (index, entry) in (0..).zip(&entries) {
            inside.remove(entry);
            self.entries[*entry] = Some(Entry { first, index: entries.get(1).map(|_| index) });
        }
        let mut steps = vec![Step::Open(Label::Loop(first))];
        steps.extend(self.region(function, &entries, &inside));
        steps.push(Step::Close(Label::Loop(first)));
        (Label::BeforeLoop(first), steps)
    }
}

/// Whether the block, which is in `part`, can go on to the next part without a label.
fn falls(function: &Function, part: &Part, block: Block) -> bool {
    let last = function.layout.last_inst(block).map(|inst| function.dfg.insts[inst].opcode());
    part.label == Label::Before(block) && last != Some(Opcode::BrTable)
}

/// Puts the parts in a row, each after the end of a block that starts as late as it can.
fn enclose(parts: Vec<Part>) -> Vec<Step> {
    let (mut backwards, mut open) = (Vec::new(), Vec::new());
    for (index, Part { label, steps, first_source }) in parts.into_iter().enumerate().rev() {
        backwards.extend(steps.into_iter().rev());
        while let Some((label, _)) = open.pop_if(|(_, source)| *source >= index) {
            backwards.push(Step::Open(label));
        }
        if let Some(source) = first_source {
            backwards.push(Step::Close(label));
            open.push((label, source));
        }
    }
    backwards.reverse();
    backwards
}
