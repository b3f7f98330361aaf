//! Runs passes on a program, and holds what one pass leaves for the next.

use super::ipo::Specializer;
use crate::analysis::speculation::Speculations;
use crate::base::{blame, parallel};
use crate::ir::{Function, Program, verify};

/// One step of the optimizer: a rewrite, or an analysis that notes its findings in the IR.
#[derive(Clone, Copy)]
pub struct Pass {
    pub name: &'static str,
    run: Run,
}

#[derive(Clone, Copy)]
enum Run {
    OnFunctions(fn(&mut Function)),
    OnFastVersions(fn(&mut Function)),
    OnProgram(fn(&mut Program)),
    WithState(fn(&mut Program, &mut State)),
}

impl Pass {
    pub(super) const fn on_functions(name: &'static str, run: fn(&mut Function)) -> Self {
        Self { name, run: Run::OnFunctions(run) }
    }

    pub(super) const fn on_fast_versions(name: &'static str, run: fn(&mut Function)) -> Self {
        Self { name, run: Run::OnFastVersions(run) }
    }

    pub(super) const fn on_program(name: &'static str, run: fn(&mut Program)) -> Self {
        Self { name, run: Run::OnProgram(run) }
    }

    pub(super) const fn with_state(name: &'static str, run: fn(&mut Program, &mut State)) -> Self {
        Self { name, run: Run::WithState(run) }
    }
}

#[derive(Default)]
pub(super) struct State {
    /// How much the passes that copy code may still add. It keeps compile time linear.
    pub growth_budget: usize,
    /// From speculation until the pass that needs them takes them.
    pub speculations: Speculations,
    pub specializer: Specializer,
}

pub struct PassManager {
    state: State,
    verify: bool,
}

impl PassManager {
    /// With `verify`, it checks the IR now and after every pass, and panics if it is broken.
    pub fn new(program: &Program, verify: bool) -> Self {
        let mut manager = Self { state: State::default(), verify };
        manager.check(program, "lowering");
        manager.reset_growth_budget(program);
        manager
    }

    pub(super) fn reset_growth_budget(&mut self, program: &Program) {
        let size: usize = program.functions.values().map(Function::size).sum();
        self.state.growth_budget = 15_000 + size / 8;
    }

    pub fn run(&mut self, program: &mut Program, passes: &[Pass]) {
        for pass in passes {
            match pass.run {
                Run::OnFunctions(run) => {
                    let work = program.value_count();
                    run_on_each(program.functions.values_mut(), work, run);
                }
                Run::OnFastVersions(run) => {
                    let work = program.fast_versions.values().map(|it| it.graph.value_count).sum();
                    run_on_each(
                        program.fast_versions.values_mut().map(|it| &mut it.graph),
                        work,
                        run,
                    );
                }
                Run::OnProgram(run) => run(program),
                Run::WithState(run) => run(program, &mut self.state),
            }
            self.check(program, pass.name);
        }
    }

    fn check(&self, program: &Program, last_step: &str) {
        if self.verify
            && let Err(fault) = verify(program)
        {
            panic!("invalid IR after {last_step}: {fault}");
        }
    }
}

fn run_on_each<'a>(
    functions: impl Iterator<Item = &'a mut Function> + Send,
    work: usize,
    run: fn(&mut Function),
) {
    parallel::for_each(functions, work, |function| {
        blame::ir(function.position);
        run(function);
    });
}
