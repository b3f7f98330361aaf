//! The optimizer: it puts the IR in SSA form, finds types and hints, and rewrites with them.

use super::ipo::{dead_arguments, devirtualization, inlining, specialization};
use super::loops::list_callbacks;
use super::scalar::{
    constant_folding, destructuring, list_copy_elision, math_intrinsics, pi_nodes,
    scalar_replacement, set_copy_elision, simplify, ssa,
};
use crate::analysis::{block_frequency, speculation, types};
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
    passes.run("math", math_intrinsics::recognize_math_intrinsics);
    passes.run("fresh lists", list_copy_elision::elide_list_copies);
    let mut budget = growth_budget(passes.program);
    let mut specializer = specialization::Specializer::default();
    for round in 0..INLINING_ROUNDS {
        passes.infer_and_fold(round == 0);
        passes.run("calls", |program| {
            let speculations = speculation::speculate(program);
            list_callbacks::expand_list_callbacks(program, &mut budget);
            devirtualization::devirtualize(program, &speculations);
            block_frequency::find_run_once_functions(program);
        });
        passes.run("inline", |program| inlining::inline(program, &mut budget, round == 0));
        passes.run("specialize", |program| specializer.run(program, &mut budget));
    }
    passes.infer_and_fold(false);
    passes.each("unpacking", destructuring::destructure_literals);
    passes.infer_and_fold(false);
    passes.run("guess", |program| drop(speculation::speculate(program)));
    passes.run("arguments", dead_arguments::drop_unused_arguments);
    passes.each("lending", set_copy_elision::elide_set_copies);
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
                crate::base::blame::ir(function.position);
                pass(function);
            }
        });
    }

    fn infer_and_fold(&mut self, is_first: bool) {
        self.run("inference", |program| {
            program.functions.values_mut().for_each(pi_nodes::insert_pi_nodes);
            types::infer(program);
            if is_first {
                types::record_name_types(program);
                block_frequency::find_run_once_functions(program);
            }
            constant_folding::fold_constants(program);
            program.functions.values_mut().for_each(simplify::simplify);
        });
        self.run("escape analysis", |Program { functions, strings, .. }| {
            for function in functions.values_mut() {
                if scalar_replacement::replace_aggregates(function, strings) {
                    simplify::simplify(function);
                }
            }
        });
    }
}
