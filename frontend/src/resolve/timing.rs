//! Finds when each function can first run, and so when a declared one must be made.
//!
//! A function declaration, or a function or class that a `let` holds, cannot run until its variable
//! is used: by the enclosing function itself, or by another of its functions that can run by then.
//! So `function f() { return n; }  const n = 1;  f();` needs no check on `n`.

use super::*;
use crate::base::index::IndexVec;

#[derive(Clone, Copy)]
enum Step {
    Use(VarId),
    Run(FunctionId),
    /// Everything that the variable's function needs has been made.
    Make(VarId),
}

impl Resolver<'_> {
    /// The function directly inside the variable's own that holds the use, if any does.
    pub(super) fn capturer(&self, it: &Use) -> Option<FunctionId> {
        let owner = self.out.variables[it.variable].owner;
        std::iter::successors(Some(it.function), |&id| self.out.functions[id].parent)
            .take_while(|&id| id != owner)
            .last()
    }

    pub(super) fn find_first_runs(&mut self) {
        let mut starts: Vec<(Tick, Step)> = Vec::new();
        let mut uses_of = IndexVec::<FunctionId, _>::filled(self.out.functions.len(), Vec::new());
        for it in self.uses.iter().filter(|it| !self.out.variables[it.variable].guards.is_empty()) {
            match self.capturer(it) {
                Some(function) => uses_of[function].push(it.variable),
                None => starts.push((it.at, Step::Use(it.variable))),
            }
        }
        let exposed = self.out.variables.iter().filter(|(_, variable)| variable.is_exposed);
        starts.extend(exposed.map(|(id, _)| (0, Step::Use(id))));
        let unguarded = self.out.functions.iter().filter(|(_, info)| info.runs_from != NEVER);
        starts.extend(unguarded.map(|(id, info)| (info.runs_from, Step::Run(id))));
        starts.sort_by_key(|&(tick, _)| tick);

        let mut is_used = IndexVec::<VarId, _>::filled(self.out.variables.len(), false);
        let mut made = 0;
        let mut pending = Vec::new();
        for (tick, start) in starts {
            pending.push(start);
            while let Some(step) = pending.pop() {
                match step {
                    Step::Use(variable) if is_used[variable] => {}
                    Step::Use(variable) => {
                        is_used[variable] = true;
                        pending.push(Step::Make(variable));
                        let guards = &self.out.variables[variable].guards;
                        pending.extend(guards.iter().copied().map(Step::Run));
                    }
                    Step::Run(function) => {
                        self.out.functions[function].runs_from = tick;
                        pending.extend(uses_of[function].drain(..).map(Step::Use));
                    }
                    Step::Make(variable) => {
                        made += 1;
                        self.place_declaration(variable, tick, made);
                    }
                }
            }
        }
    }

    /// Has a declared function made just before the statement that holds `needed_at`.
    fn place_declaration(&mut self, id: VarId, needed_at: Tick, order: u32) {
        let variable = &mut self.out.variables[id];
        let (Some(_), &[function]) = (variable.declared_function, &variable.guards[..]) else {
            return;
        };
        let scope = &mut self.out.scopes[variable.scope];
        let statement = scope.statement_starts.partition_point(|&start| start <= needed_at);
        // What runs once captures only globals, so it gains nothing by waiting.
        let tick = match statement.checked_sub(1).filter(|_| !scope.runs_once) {
            Some(index) => {
                scope.delayed_functions.push((index, id));
                scope.statement_starts[index]
            }
            None => {
                scope.entry_functions.push(id);
                scope.entered_at
            }
        };
        self.out.functions[function].created_at = (tick, order);
        variable.initialized_at = (tick, order);
    }
}
