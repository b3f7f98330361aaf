//! Finds the fields that each constructor gives its object, and marks the assignments that add them.

use ajs_abi::RuntimeCall;
use ajs_abi::layout::FunctionKind;
use foldhash::HashMap;

use crate::analysis::block_frequency::is_cold;
use crate::ir::{
    Block, Cfg, Constant, FuncId, Function, IndexVec, Initializer, Inst, Op, Program, StringId,
    Terminator, ValueId,
};

/// It needs types, and must come before inlining.
pub fn find_field_initializers(program: &mut Program) {
    // A class's field declarations are a method of their own, which its constructor calls.
    for finds_methods in [true, false] {
        for id in program.functions.ids() {
            let function = &program.functions[id];
            let defines = |it: &Inst| {
                it.op == Op::Runtime(RuntimeCall::DefineProp) && it.args[0] == function.params()[1]
            };
            let is_wanted = match function.kind {
                FunctionKind::Generator | FunctionKind::Async | FunctionKind::AsyncGenerator => {
                    false
                }
                FunctionKind::Method => finds_methods && function.insts().any(defines),
                _ => !finds_methods,
            };
            if is_wanted && let Some(scan) = Scan::of(function, &program.layouts.initializers) {
                let Scan { found, additions, .. } = scan;
                let insts = program.functions[id].blocks.values_mut().flat_map(|it| &mut it.insts);
                insts
                    .filter(|inst| additions.contains(&inst.result))
                    .for_each(|inst| inst.op = Op::Runtime(RuntimeCall::InitProp));
                program.layouts.initializers.insert(id, found);
            }
        }
    }
}

struct Scan {
    this: ValueId,
    found: Initializer,
    /// The assignments that add a field.
    additions: Vec<ValueId>,
}

impl Scan {
    /// `None` unless every path gives the object the same fields in the same order.
    fn of(function: &Function, known: &HashMap<FuncId, Initializer>) -> Option<Self> {
        let (constants, this) = (function.constants(), this_of(function)?);
        let mut scan = Self { this, found: Initializer::default(), additions: Vec::new() };
        let mut starts = IndexVec::<_, Option<Vec<StringId>>>::filled(function.blocks.len(), None);
        let mut at_return = None;
        for id in Cfg::new(function).order.into_iter().filter(|&id| !is_cold(function, id)) {
            let (block, mut fields) =
                (&function.blocks[id], starts[id].clone().unwrap_or_default());
            for inst in block.insts.iter().filter(|inst| inst.args.contains(&this)) {
                let callee = function.indirect_callee(inst).and_then(|id| known.get(&id));
                let name = inst.args.get(1).and_then(|&name| constants[name]);
                scan.step(inst, name, callee, &mut fields);
            }
            if block.edges().any(|edge| edge.args.contains(&this)) {
                scan.note_use(fields.len());
            }
            let agrees = |end: &mut Option<Vec<StringId>>| {
                *end.get_or_insert_with(|| fields.clone()) == fields
            };
            let mut targets =
                block.terminator.edges().filter(|edge| !is_cold(function, edge.target));
            targets.all(|edge| agrees(&mut starts[edge.target])).then_some(())?;
            if matches!(block.terminator, Terminator::Return(result, _) if result == this || !constructs_instead(block))
            {
                agrees(&mut at_return).then_some(())?;
            }
        }
        scan.found.fields = at_return?;
        Some(scan)
    }

    fn step(
        &mut self,
        inst: &Inst,
        name: Option<Constant>,
        callee: Option<&Initializer>,
        fields: &mut Vec<StringId>,
    ) {
        use RuntimeCall::{DefineProp, SetProp};
        match (inst.op, name, callee) {
            (Op::Runtime(call @ (SetProp | DefineProp)), Some(Constant::String(name)), _)
                if inst.args[2] != self.this && !fields.contains(&name) =>
            {
                fields.push(name);
                self.additions.extend((call == SetProp).then_some(inst.result));
            }
            (_, _, Some(callee)) if inst.args[1] == self.this && fields.is_empty() => {
                callee.first_use.inspect(|&count| self.note_use(count));
                fields.extend(&callee.fields);
            }
            (Op::Name(_), ..) => {}
            _ => self.note_use(fields.len()),
        }
    }

    fn note_use(&mut self, count: usize) {
        self.found.first_use = Some(self.found.first_use.map_or(count, |old| old.min(count)));
    }
}

/// As a call without `new` does under `"use overloading"`.
fn constructs_instead(block: &Block) -> bool {
    block.insts.last().is_some_and(|last| {
        matches!(last.op, Op::Runtime(RuntimeCall::Construct | RuntimeCall::ConstructWithList))
            && block.terminator.operand() == Some(last.result)
    })
}

/// In a derived constructor, the result of its only `super(…)`.
fn this_of(function: &Function) -> Option<ValueId> {
    if function.kind != FunctionKind::DerivedConstructor {
        return Some(function.params()[1]);
    }
    let mut calls = function.insts().filter(|inst| {
        matches!(inst.op, Op::Runtime(RuntimeCall::Construct | RuntimeCall::ConstructWithList))
            && inst.args[1] == function.params()[2]
    });
    let first = calls.next()?;
    calls.next().is_none().then_some(first.result)
}
