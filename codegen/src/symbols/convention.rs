//! How values are held in registers, and how each function is called.

use ajs_abi::RuntimeCall;
use ajs_frontend::analysis::block_frequency::hot_blocks;
use ajs_frontend::ir::{FuncId, Function, IndexVec, Op, Program, SpeculatedType, Type, ValueId};
use cranelift_codegen::ir::types;

/// The representation that a value has between instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rep {
    /// NaN-boxed.
    Tagged,
    /// Any integer up to 2^53. Up to 2^50 this is the tagged value as well.
    Int,
    Float,
    /// A byte that is 0 or 1.
    Bool,
}

impl Rep {
    pub fn choose(ty: Type, speculated: SpeculatedType) -> Self {
        match () {
            () if ty.is_never() => Self::Tagged,
            () if ty.is(Type::INTEGER) => Self::Int,
            () if ty.is(Type::BOOLEAN) => Self::Bool,
            () if ty.is(Type::NUMBER) && speculated.is_float() => Self::Float,
            () => Self::Tagged,
        }
    }

    pub fn of(function: &Function, value: ValueId) -> Self {
        Self::choose(function.ty(value), function.speculated_type(value))
    }

    pub fn machine_type(self) -> types::Type {
        match self {
            Self::Tagged | Self::Int => types::I64,
            Self::Float => types::F64,
            Self::Bool => types::I8,
        }
    }

    /// As an argument, a Boolean is a whole register, which no target has to extend.
    pub fn argument_type(self) -> types::Type {
        if self == Self::Float { types::F64 } else { types::I64 }
    }
}

#[derive(Clone)]
pub struct Convention {
    /// The parameters that the function uses, by their index.
    pub params: Vec<(usize, Rep)>,
    /// It comes back in an integer register, so that it can be the exception sentinel too.
    pub result: Rep,
    pub result_type: Type,
    pub called_directly: bool,
    /// Whether anything calls it through its closure.
    pub called_indirectly: bool,
}

/// How many registers a runtime call takes.
pub fn argument_count(call: RuntimeCall) -> usize {
    let row = call.row();
    usize::from(row.has_cache) + row.operands.len() + 2 * usize::from(row.has_rest)
}

pub fn conventions(program: &Program) -> IndexVec<FuncId, Convention> {
    let mut conventions: IndexVec<FuncId, Convention> =
        program.functions.values().map(convention).collect();
    for function in program.functions.values() {
        for inst in function.insts() {
            match inst.op {
                Op::CallDirect(callee) => conventions[callee].called_directly = true,
                Op::Runtime(RuntimeCall::Call | RuntimeCall::CallForReading) => {
                    if let Some(callee) = function.ty(inst.args[0]).closure() {
                        conventions[callee].called_indirectly = true;
                    }
                }
                _ => {}
            }
        }
    }
    conventions
}

fn convention(function: &Function) -> Convention {
    let (uses, findings) = (function.use_counts(), &function.findings);
    let used = function.params().iter().enumerate().filter(|(_, param)| uses[**param] > 0);
    let result_type = findings.result.unwrap_or(Type::ANY);
    Convention {
        params: used.map(|(index, &param)| (index, Rep::of(function, param))).collect(),
        result: Rep::choose(result_type, findings.speculated_result),
        result_type,
        called_directly: false,
        called_indirectly: findings.escapes || findings.result.is_none(),
    }
}

/// The functions that calls are tested for, and whose closure is made where code runs once.
/// Comparing with the latest closure tests for these. An earlier one just takes the generic call.
pub fn singleton_closures(program: &Program) -> Vec<FuncId> {
    let mut is_tested = IndexVec::filled(program.functions.len(), false);
    let mut is_made_often = is_tested.clone();
    for function in program.functions.values() {
        for (block, is_hot) in function.blocks.values().zip(hot_blocks(function).values()) {
            for inst in &block.insts {
                match inst.op {
                    Op::IsClosure(id) => is_tested[id] = true,
                    Op::Closure(id) => is_made_often[id] |= *is_hot || block.cold,
                    _ => {}
                }
            }
        }
    }
    program.functions.ids().filter(|&id| is_tested[id] && !is_made_often[id]).collect()
}
