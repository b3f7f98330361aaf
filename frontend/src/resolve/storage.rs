//! Decides where each variable lives, what each function captures, and which uses need a check.

use super::*;
use crate::base::index::IndexVec;

const END: Moment = (NEVER, 0);

/// What the uses of one variable add up to.
#[derive(Clone, Copy)]
struct Summary {
    is_captured: bool,
    first_capture: Moment,
    /// [`END`] if a closure writes it.
    last_write: Moment,
    is_used_early: bool,
}

impl Resolver<'_> {
    pub(super) fn choose_storage(&mut self) {
        let uses = self.live_uses();
        let blank = Summary {
            is_captured: false,
            first_capture: END,
            last_write: (0, 0),
            is_used_early: false,
        };
        let mut summaries = IndexVec::<VarId, _>::filled(self.out.variables.len(), blank);
        for &(it, capturer) in &uses {
            self.add_use(&mut summaries[it.variable], it, capturer);
        }
        for (id, &summary) in summaries.iter() {
            settle(&mut self.out.variables[id], summary);
        }
        for (it, capturer) in uses {
            if capturer.is_some() && self.out.variables[it.variable].storage != Storage::Global {
                self.capture(it);
            }
        }
    }

    /// The uses in functions that are ever made, each with its capturer.
    fn live_uses(&mut self) -> Vec<(Use, Option<FunctionId>)> {
        let mut live = Vec::with_capacity(self.uses.len());
        for mut it in std::mem::take(&mut self.uses) {
            let mut capturer = self.capturer(&it);
            if let Some(function) = capturer {
                if self.out.functions[function].created_at == END {
                    continue;
                }
                if self.names_itself(it, function) {
                    let span = self.out.variables[it.variable].span;
                    it.variable = self.implicit_of(function, Implicit::Callee, span);
                    self.binding_of(it).into_iter().for_each(|found| found.holder = it.variable);
                    capturer = self.capturer(&it);
                }
            }
            live.push((it, capturer));
        }
        live
    }

    fn names_itself(&self, it: Use, function: FunctionId) -> bool {
        let variable = &self.out.variables[it.variable];
        it.access == Access::Read
            && it.node.is_some()
            && variable.guards == [function]
            && !variable.is_reassigned
            && !variable.single_instance
            && (variable.declared_function.is_some() || variable.initial_value.is_some())
    }

    fn binding_of(&mut self, it: Use) -> Option<&mut Binding> {
        self.out.bindings[it.node?.index()].as_mut()
    }

    fn add_use(&mut self, summary: &mut Summary, it: Use, capturer: Option<FunctionId>) {
        let variable = &self.out.variables[it.variable];
        let initialized_at = variable.initialized_at.0;
        let is_safe = match capturer.map(|function| &self.out.functions[function]) {
            None => (initialized_at..variable.certain_until).contains(&it.at),
            Some(function) => {
                summary.is_captured = true;
                summary.first_capture = summary.first_capture.min(function.created_at);
                function.runs_from >= initialized_at && variable.certain_until == NEVER
            }
        };
        if let Access::Write { repeats_in } = it.access {
            let until = repeats_in.map_or(it.at, |index| self.loop_ends[index]);
            summary.last_write = summary.last_write.max(capturer.map_or((until, 0), |_| END));
        }
        let is_early =
            !is_safe && !matches!(variable.kind, VariableKind::Function | VariableKind::Hidden);
        summary.is_used_early |= is_early;
        if variable.is_deleted || (is_early && variable.kind != VariableKind::Var) {
            self.binding_of(it).into_iter().for_each(|binding| binding.checked = true);
        }
    }

    /// Has every function between the use and the variable's own pass the variable on.
    fn capture(&mut self, Use { variable, mut function, .. }: Use) {
        while function != self.out.variables[variable].owner
            && !self.out.capture_indices.contains_key(&(function, variable))
        {
            let info = &mut self.out.functions[function];
            self.out.capture_indices.insert((function, variable), info.captures.len() as u32);
            info.captures.push(variable);
            function = info.parent.unwrap_or(FunctionId::MAIN);
        }
    }
}

fn settle(variable: &mut Variable<'_>, summary: Summary) {
    let first_value = Some(variable.initialized_at).filter(|&moment| moment != END);
    let last_write = summary.last_write.max(first_value.unwrap_or_default());
    variable.storage = if variable.is_exposed || (summary.is_captured && variable.single_instance) {
        Storage::Global
    } else if summary.is_captured && last_write >= summary.first_capture {
        Storage::Cell
    } else {
        Storage::Local
    };
    let is_used_early = summary.is_used_early || variable.is_exposed;
    let needs_cell_early = variable.storage == Storage::Cell
        && first_value.is_none_or(|moment| moment >= summary.first_capture);
    variable.start = match variable.kind {
        _ if variable.start != Start::Unset => variable.start,
        VariableKind::Var if is_used_early => Start::Undefined,
        _ if is_used_early || needs_cell_early => Start::Hole,
        _ => Start::Unset,
    };
}
