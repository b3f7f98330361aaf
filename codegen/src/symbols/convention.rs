//! How values are held in registers, and how each function is called.

use ajs_abi::RuntimeCall;
use ajs_abi::library::{Crossing, Signature};
use ajs_frontend::ir::{FuncId, Function, IndexVec, Op, Program, Rep};
use cranelift_codegen::ir::{AbiParam, types};

/// A Boolean is a byte that is 0 or 1.
pub fn machine_type(rep: Rep) -> types::Type {
    match rep {
        Rep::Float => types::F64,
        Rep::Bool => types::I8,
        _ => types::I64,
    }
}

/// As an argument, a Boolean is a whole register, which no target has to extend.
pub fn argument_type(rep: Rep) -> types::Type {
    if rep == Rep::Float { types::F64 } else { types::I64 }
}

#[derive(Clone)]
pub struct Convention {
    /// The parameters that the function uses, by their index.
    pub params: Vec<(usize, Rep)>,
    /// It comes back in an integer register, so that it can be the exception sentinel too.
    pub result: Rep,
    pub called_directly: bool,
    /// Whether anything calls it through its closure.
    pub called_indirectly: bool,
}

/// How many registers a runtime call takes.
pub fn argument_count(call: RuntimeCall) -> usize {
    let row = call.row();
    usize::from(row.has_cache) + row.operands.len() + 2 * usize::from(row.has_rest)
}

/// `address` is for the cache, and for the count and the address of the rest.
pub fn runtime_params(call: RuntimeCall, address: AbiParam) -> Vec<AbiParam> {
    let (mut params, row) = (vec![address; argument_count(call)], call.row());
    params[usize::from(row.has_cache)..][..row.operands.len()].fill(AbiParam::new(types::I64));
    params
}

/// The parameters of a library's C function.
pub fn c_params(signature: &Signature<Vec<Crossing>>) -> Vec<AbiParam> {
    let word = AbiParam::new(types::I64);
    let argument = |&crossing: &Crossing| match crossing {
        Crossing::Number => vec![AbiParam::new(types::F64)],
        Crossing::Boolean => vec![AbiParam::new(types::I8).uext()],
        _ => vec![word; crossing.word_count()],
    };
    let places = vec![word; signature.result.map_or(0, Crossing::word_count)];
    signature.params.iter().flat_map(argument).chain(places).collect()
}

pub fn conventions(program: &Program) -> IndexVec<FuncId, Convention> {
    let mut conventions: IndexVec<FuncId, Convention> =
        program.functions.values().map(convention).collect();
    for function in program.functions.values() {
        for inst in function.insts() {
            if let Op::CallDirect(callee) = inst.op {
                conventions[callee].called_directly = true;
                conventions[callee].result = program.functions[callee].result_rep();
            } else if let Some(callee) = function.indirect_callee(inst) {
                conventions[callee].called_indirectly = true;
            }
        }
    }
    conventions
}

fn convention(function: &Function) -> Convention {
    let (uses, findings) = (function.use_counts(), &function.findings);
    let used = function.params().iter().enumerate().filter(|(_, param)| uses[**param] > 0);
    Convention {
        params: used.map(|(index, _)| (index, function.param_rep(index))).collect(),
        result: Rep::Tagged,
        called_directly: false,
        called_indirectly: findings.escapes || findings.result.is_none(),
    }
}
