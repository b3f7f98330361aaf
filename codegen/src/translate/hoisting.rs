//! Chooses the lists and strings whose length and address a loop keeps in registers.
//!
//! Such a *view* is loaded on the way into a loop that is expected to call nothing, and again after
//! anything that may have changed it. Loading never fails: the wrong kind of value gives an empty
//! view, so that each access fails its bounds check and takes the slow path.

use ajs_abi::layout::Kind;
use ajs_frontend::analysis::loops::Loops;
use ajs_frontend::ir::{BlockId, Function, IndexVec, Inst, Op, Type, ValueId};
use foldhash::{HashMap, HashSet};

use super::plan::{Plan, Planner};

/// More would not stay in registers.
const MAX_VIEWS_AT_ONCE: usize = 5;

/// Where the viewed value comes from: a value from outside the loop or a top-level variable, then
/// the loads that lead from there.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Source {
    pub root: Option<ValueId>,
    pub loads: Vec<Op>,
}

pub struct Choice {
    pub source: Source,
    pub kind: Kind,
    /// The loop in which it holds.
    pub header: BlockId,
    /// The instructions that use it.
    pub users: Vec<ValueId>,
    weight: usize,
}

pub fn choose(
    function: &Function,
    planner: &Planner<'_>,
    loops: &Loops,
    hot: &IndexVec<BlockId, bool>,
) -> Vec<Choice> {
    let mut finder = Finder::new(function, loops);
    let mut accesses = Vec::new();
    for (id, block) in function.blocks.iter().filter(|(id, _)| loops.depth(*id) > 0) {
        for inst in &block.insts {
            if let Op::StoreGlobal(_) | Op::StoreCell(_) = inst.op {
                finder.stores.extend(loops.around(id).map(|header| (header, inst.op)));
            }
            let plan = planner.foresee(inst);
            if hot[id] && plan.may_change_lengths(inst.op) {
                finder.unsettled.extend(loops.around(id));
            } else if let (true, Plan::Speculate(fast_path) | Plan::Try(fast_path)) =
                (hot[id], plan)
            {
                accesses.extend(fast_path.viewed(inst.op).map(|viewed| (id, inst, viewed)));
            }
        }
    }
    let mut choices: Vec<Choice> = Vec::new();
    let mut index_of = HashMap::default();
    for (block, inst, (position, kind)) in accesses {
        let Some((header, source)) = finder.widest(block, inst.args[position]) else { continue };
        let index = *index_of.entry((header, source.clone(), kind as u8)).or_insert_with(|| {
            choices.push(Choice { source, kind, header, users: Vec::new(), weight: 0 });
            choices.len() - 1
        });
        choices[index].users.push(inst.result);
        choices[index].weight += 1 << (2 * loops.depth(block).min(8));
    }
    keep_the_heaviest(choices, loops)
}

fn keep_the_heaviest(mut choices: Vec<Choice>, loops: &Loops) -> Vec<Choice> {
    choices.sort_by_key(|choice| std::cmp::Reverse(choice.weight));
    // For each loop, the views that it has, and the most that one path down from it meets.
    let (mut own, mut below) = (HashMap::default(), HashMap::<BlockId, usize>::default());
    choices.retain(|choice| {
        let above: usize = loops.around(choice.header).skip(1).filter_map(|h| own.get(&h)).sum();
        let mut count = below.get(&choice.header).copied().unwrap_or(0);
        if above + count >= MAX_VIEWS_AT_ONCE {
            return false;
        }
        count = count + 1 - *own.entry(choice.header).and_modify(|n| *n += 1).or_insert(1);
        for header in loops.around(choice.header) {
            count += own.get(&header).copied().unwrap_or(0);
            let most = below.entry(header).or_default();
            *most = count.max(*most);
        }
        true
    });
    choices
}

struct Finder<'a> {
    function: &'a Function,
    loops: &'a Loops,
    definitions: IndexVec<ValueId, Option<&'a Inst>>,
    homes: IndexVec<ValueId, BlockId>,
    /// The loops that would have to load their views again at every turn.
    unsettled: HashSet<BlockId>,
    stores: HashSet<(BlockId, Op)>,
}

impl<'a> Finder<'a> {
    fn new(function: &'a Function, loops: &'a Loops) -> Self {
        let homes = function.defining_blocks();
        let (definitions, unsettled, stores) =
            (function.definitions(), HashSet::default(), HashSet::default());
        Self { function, loops, definitions, homes, unsettled, stores }
    }

    /// The outermost loop around `block` in which the value can be viewed.
    fn widest(&self, block: BlockId, value: ValueId) -> Option<(BlockId, Source)> {
        let settled =
            self.loops.around(block).take_while(|header| !self.unsettled.contains(header));
        settled.map_while(|header| Some((header, self.source(header, value)?))).last()
    }

    fn source(&self, header: BlockId, value: ValueId) -> Option<Source> {
        if !self.loops.contains(header, self.homes[value]) {
            return Some(Source { root: Some(value), loads: Vec::new() });
        }
        let Inst { op, args, .. } = self.definitions[value]?;
        let is_kept = |store: Op| !self.stores.contains(&(header, store));
        let mut source = match *op {
            Op::LoadGlobal(id) if is_kept(Op::StoreGlobal(id)) => {
                Source { root: None, loads: Vec::new() }
            }
            Op::LoadCell(id) if is_kept(Op::StoreCell(id)) => {
                // A local may hold no cell yet, but a capture always does.
                matches!(self.definitions[args[0]]?.op, Op::Capture(..) | Op::NewCell(_))
                    .then(|| self.source(header, args[0]))??
            }
            Op::Capture(id, _) if self.function.ty(args[0]) == Type::closure_of(id) => {
                self.source(header, args[0]).filter(|source| source.loads.is_empty())?
            }
            _ => return None,
        };
        source.loads.push(*op);
        Some(source)
    }
}
