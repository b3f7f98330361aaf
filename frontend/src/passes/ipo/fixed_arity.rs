//! Copies of a function with a rest parameter, each for calls with one number of arguments. Such a
//! copy can be called directly, and a default constructor then passes on its arguments one by one.

use ajs_abi::RuntimeCall;

use crate::ir::{FIXED_PARAMS, FuncId, Function, Id, Op, Program};

const MAX_ARGUMENTS: usize = 8;
const MAX_SIZE: usize = 200;

/// The copies that a pass has asked for. They get the next ids.
pub struct FixedArity {
    first: usize,
    wanted: Vec<(FuncId, usize)>,
}

impl FixedArity {
    pub fn new(program: &Program) -> Self {
        Self { first: program.functions.len(), wanted: Vec::new() }
    }

    pub fn suits(function: &Function) -> bool {
        function.size() <= MAX_SIZE
    }

    pub fn copy_of(&mut self, original: FuncId, count: usize) -> Option<FuncId> {
        (count <= MAX_ARGUMENTS).then_some(())?;
        let known = self.wanted.iter().rposition(|&it| it == (original, count));
        let index = known.unwrap_or_else(|| {
            self.wanted.push((original, count));
            self.wanted.len() - 1
        });
        Some(FuncId::new(self.first + index))
    }

    pub fn add_to(self, program: &mut Program) {
        for (original, count) in self.wanted {
            let copy = with_arity(program.functions[original].clone(), count);
            program.functions.push(copy);
        }
    }
}

fn with_arity(mut function: Function, count: usize) -> Function {
    while function.params().len() < FIXED_PARAMS + count {
        let param = function.new_value();
        function.blocks[Function::ENTRY].params.push(param);
    }
    let (given, uses) =
        (function.params()[FIXED_PARAMS..][..count].to_vec(), function.use_counts());
    // A list that is only passed on is never made.
    let mut unseen = Vec::new();
    for inst in function.blocks.values_mut().flat_map(|block| &mut block.insts) {
        match inst.op {
            Op::RestArguments(first) => {
                inst.op = Op::Runtime(RuntimeCall::ListLiteral);
                inst.args = given.get(first as usize..).unwrap_or_default().to_vec();
                unseen.extend((uses[inst.result] == 1).then(|| (inst.result, inst.args.clone())));
            }
            Op::Runtime(RuntimeCall::ConstructWithList) => {
                if let Some((_, arguments)) = unseen.iter().find(|it| it.0 == inst.args[3]) {
                    inst.op = Op::Runtime(RuntimeCall::Construct);
                    inst.args.splice(3.., arguments.iter().copied());
                }
            }
            _ => {}
        }
    }
    function
}
