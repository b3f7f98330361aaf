//! The optimizer: it puts the IR in SSA form, finds types and hints, and rewrites with them.

mod arguments;
mod callbacks;
mod calls;
mod edit;
mod effects;
mod fold;
mod fresh;
mod guess;
mod heat;
mod infer;
mod inline;
mod lending;
mod math;
mod narrow;
mod place;
mod report;
mod scalars;
mod simplify;
mod specialize;
mod ssa;
mod threading;
mod transfer;
mod unpacking;

pub use heat::{hot_blocks, is_cold};
pub use report::{VariableType, variable_types};
pub use transfer::{entry_result, math_result, type_code};

use crate::ir::{Function, Program, verify};

/// Each round can inline what the one before made direct: a method, then its callback.
const INLINING_ROUNDS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// Only SSA form, which codegen needs.
    None,
    Full,
}

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub level: Level,
    /// Check the IR after every pass, and panic if one broke it.
    pub verify: bool,
}

pub fn optimize(program: &mut Program, options: Options) {
    let mut passes = Passes { program, verify: options.verify };
    passes.run("lowering", |_| {});
    passes.each("ssa", ssa::promote_locals);
    passes.each("simplify", simplify::simplify);
    if options.level == Level::None {
        return;
    }
    passes.run("math", math::resolve_math);
    passes.run("fresh lists", fresh::adopt_fresh_lists);
    let mut budget = growth_budget(passes.program);
    let mut specializer = specialize::Specializer::default();
    for round in 0..INLINING_ROUNDS {
        passes.infer_and_fold(round == 0);
        passes.run("calls", |program| {
            let guesses = guess::guess(program);
            callbacks::expand_list_methods(program, &mut budget);
            calls::make_calls_direct(program, &guesses);
            heat::find_run_once_functions(program);
        });
        passes.run("inline", |program| inline::inline(program, &mut budget, round == 0));
        passes.run("specialize", |program| specializer.run(program, &mut budget));
    }
    passes.infer_and_fold(false);
    passes.each("unpacking", unpacking::unpack_literals);
    passes.infer_and_fold(false);
    passes.run("guess", |program| drop(guess::guess(program)));
    passes.run("arguments", arguments::drop_unused_arguments);
    passes.each("lending", lending::borrow_sets);
    passes.each("simplify", simplify::simplify);
}

/// How much the passes that copy code may add in all. It keeps compile time linear.
fn growth_budget(program: &Program) -> usize {
    15_000 + program.functions.values().map(Function::size).sum::<usize>() / 8
}

struct Passes<'a> {
    program: &'a mut Program,
    verify: bool,
}

impl Passes<'_> {
    fn run(&mut self, name: &str, pass: impl FnOnce(&mut Program)) {
        pass(self.program);
        if self.verify
            && let Err(fault) = verify(self.program)
        {
            panic!("invalid IR after {name}: {fault}");
        }
    }

    fn each(&mut self, name: &str, mut pass: impl FnMut(&mut Function)) {
        self.run(name, |program| {
            for function in program.functions.values_mut() {
                crate::blame::ir(function.position);
                pass(function);
            }
        });
    }

    fn infer_and_fold(&mut self, is_first: bool) {
        self.run("inference", |program| {
            program.functions.values_mut().for_each(narrow::insert_narrowings);
            infer::infer(program);
            if is_first {
                report::record_name_types(program);
                heat::find_run_once_functions(program);
            }
            fold::fold(program);
            program.functions.values_mut().for_each(simplify::simplify);
        });
        self.run("escape analysis", |Program { functions, strings, .. }| {
            for function in functions.values_mut() {
                if scalars::replace_aggregates(function, strings) {
                    simplify::simplify(function);
                }
            }
        });
    }
}
