//! Function specialization: gives a call its own copy of the callee when it knows more of the
//! arguments than the callee does, because other calls pass other types or the callee escapes.

use foldhash::HashMap;

use crate::analysis::block_frequency::hot_blocks;
use crate::ir::{Cfg, FIXED_PARAMS, FuncId, Function, IndexVec, Op, Program, Type, ValueId};

const MAX_COPIES: usize = 3;
/// The inliner takes what is smaller than the first.
const SIZES: std::ops::Range<usize> = 13..400;

/// The distinctions that change machine code, narrowest first.
const CLASSES: [Type; 6] =
    [Type::INTEGER, Type::NUMBER, Type::BOOLEAN, Type::STRING, Type::LIST, Type::SET];

/// For each declared parameter, its class or its one function, or else [`Type::ANY`].
type Signature = Vec<Type>;

#[derive(Default)]
pub struct Specializer {
    /// Only those of this run. An older copy has been folded for the calls that it had then, and
    /// would be wrong for any other.
    new_copies: HashMap<(FuncId, Signature), FuncId>,
    originals: HashMap<FuncId, FuncId>,
    copy_counts: HashMap<FuncId, usize>,
}

impl Specializer {
    /// `budget` is how much the program may still grow.
    pub fn run(&mut self, program: &mut Program, budget: &mut usize) {
        self.new_copies.clear();
        let summaries: IndexVec<FuncId, Summary> =
            program.functions.values().map(Summary::of).collect();
        for id in summaries.ids() {
            let hot = hot_blocks(&program.functions[id]);
            for block in hot.ids() {
                for index in 0..program.functions[id].blocks[block].insts.len() {
                    let caller = &program.functions[id];
                    let inst = &caller.blocks[block].insts[index];
                    let Op::CallDirect(callee) = inst.op else { continue };
                    let summary = &summaries[callee];
                    let signature = summary.signature(caller, &inst.args);
                    if (hot[block] || summary.has_loop_or_recursion)
                        && SIZES.contains(&summary.size)
                        && summary.is_sharpened_by(&signature)
                        && let Some(copy) = self.copy(program, callee, signature, budget)
                    {
                        program.functions[id].blocks[block].insts[index].op = Op::CallDirect(copy);
                    }
                }
            }
        }
    }

    fn copy(
        &mut self,
        program: &mut Program,
        callee: FuncId,
        signature: Signature,
        budget: &mut usize,
    ) -> Option<FuncId> {
        let key = (callee, signature);
        if let Some(&copy) = self.new_copies.get(&key) {
            return Some(copy);
        }
        let original = self.originals.get(&callee).copied().unwrap_or(callee);
        let count = self.copy_counts.entry(original).or_default();
        if *count >= MAX_COPIES {
            return None;
        }
        *budget = budget.checked_sub(program.functions[callee].size())?;
        *count += 1;
        let copy = program.functions.push(program.functions[callee].clone());
        // Until the next round shows otherwise, its calls of itself are taken to be of its kind.
        let insts = program.functions[copy].blocks.values_mut().flat_map(|block| &mut block.insts);
        insts.filter(|i| i.op == Op::CallDirect(callee)).for_each(|i| i.op = Op::CallDirect(copy));
        self.new_copies.insert(key, copy);
        self.originals.insert(copy, original);
        Some(copy)
    }
}

struct Summary {
    size: usize,
    has_loop_or_recursion: bool,
    /// The type of each declared parameter that is used.
    params: Vec<Option<Type>>,
}

impl Summary {
    fn of(function: &Function) -> Self {
        let (uses, cfg) = (function.use_counts(), Cfg::new(function));
        let own = function.ty(function.params()[0]).closure().map(Op::CallDirect);
        let declared = function.params()[FIXED_PARAMS..].iter();
        Self {
            size: function.size(),
            has_loop_or_recursion: cfg.order.iter().any(|&block| cfg.is_loop_header(block))
                || function.insts().any(|inst| Some(inst.op) == own),
            params: declared.map(|&param| (uses[param] > 0).then(|| function.ty(param))).collect(),
        }
    }

    fn signature(&self, caller: &Function, args: &[ValueId]) -> Signature {
        let pairs = args[FIXED_PARAMS..].iter().zip(&self.params);
        pairs.map(|(&arg, param)| param.map_or(Type::ANY, |_| class(caller.ty(arg)))).collect()
    }

    fn is_sharpened_by(&self, signature: &Signature) -> bool {
        let mut pairs = self.params.iter().zip(signature);
        pairs.any(|(param, &class)| class != Type::ANY && param.is_some_and(|ty| !ty.is(class)))
    }
}

fn class(ty: Type) -> Type {
    let function = ty.closure().map(Type::closure_of);
    CLASSES.into_iter().chain(function).find(|&class| ty.is(class)).unwrap_or(Type::ANY)
}
