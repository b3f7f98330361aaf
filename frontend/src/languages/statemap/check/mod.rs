//! Checks names, types and the shape of each node, and makes the typed tree.

mod calls;
mod expressions;
mod nodes;
mod variables;

use foldhash::HashMap;

use self::variables::Binding;
use super::syntax::{Dfa, ExprKind, MAIN, StmtKind, Variable, Word};
use super::typed::{Machine, MachineId, Operation, Parameter, Program, Step, Uses, Value};
use super::types::Type;
use crate::base::diagnostic::{Diagnostic, closest};
use crate::base::source::{FileId, Span};
use crate::syntax::parser::MAX_ERRORS;

/// There is a program unless an error is added to `diagnostics`.
pub fn check(dfas: &[Dfa], file: FileId, diagnostics: &mut Vec<Diagnostic>) -> Option<Program> {
    let mut checker = Checker {
        dfas,
        ids: HashMap::default(),
        uses: dfas.iter().map(|_| Uses::default()).collect(),
        watches_all: false,
        current: MachineId(0),
        scopes: Vec::new(),
        diagnostics,
        errors: 0,
    };
    checker.declare_dfas();
    let main = checker.main(file);
    let maps = checker.map_names();
    let machines: Vec<_> =
        (0..dfas.len()).map(|id| checker.dfa(MachineId(id), &maps[id])).collect();
    let Checker { uses, watches_all, errors, .. } = checker;
    let machines =
        machines.into_iter().zip(uses).map(|(it, uses)| Machine { uses, ..it }).collect();
    Some(Program { machines, main: main.filter(|_| errors == 0)?, watches_all })
}

struct Checker<'a> {
    dfas: &'a [Dfa],
    ids: HashMap<&'a str, MachineId>,
    /// For each DFA.
    uses: Vec<Uses>,
    watches_all: bool,
    current: MachineId,
    /// The maps that the present DFA is given, its own variables, and those of the present node.
    scopes: Vec<HashMap<&'a str, Binding>>,
    diagnostics: &'a mut Vec<Diagnostic>,
    errors: usize,
}

/// Messages.
impl Checker<'_> {
    fn report(&mut self, diagnostic: Diagnostic) {
        self.errors += usize::from(diagnostic.is_error());
        self.diagnostics.push(diagnostic);
    }

    /// Reports an error, and gives a value to stand for what has it.
    fn faulty(&mut self, error: Diagnostic) -> Value {
        let span = error.primary.span;
        self.report(error);
        Value::leaf(Operation::Eos, Type::Faulty, span)
    }

    fn declared_twice(&mut self, what: &str, name: &Word, first: Span) {
        let title = format!("the {what} `{}` is declared twice", name.text);
        self.report(Diagnostic::error(name.span, title).with_secondary(first, "first here"));
    }

    /// An error about a name, with the candidate that was probably meant.
    fn unknown<'n>(
        &self,
        name: &Word,
        title: String,
        candidates: impl IntoIterator<Item = &'n str>,
    ) -> Diagnostic {
        // Each search looks at every name, so it is left out for errors that will not be shown.
        let meant = (self.errors < MAX_ERRORS).then(|| closest(&name.text, candidates)).flatten();
        let hint = meant.map(|meant| format!("did you mean `{meant}`?"));
        Diagnostic { hint, ..Diagnostic::error(name.span, title) }
    }
}

impl<'a> Checker<'a> {
    fn declare_dfas(&mut self) {
        for (index, Dfa { name, .. }) in self.dfas.iter().enumerate() {
            if let Some(first) = self.ids.get(&*name.text) {
                self.declared_twice("DFA", name, self.dfas[first.0].name.span);
            } else if calls::is_built_in(&name.text) {
                let title = format!("`{}` is built in, so it cannot name a DFA", name.text);
                self.report(Diagnostic::error(name.span, title));
            } else {
                self.ids.insert(&name.text, MachineId(index));
            }
        }
    }

    fn main(&mut self, file: FileId) -> Option<MachineId> {
        let Some(&id) = self.ids.get(MAIN) else {
            let error = Diagnostic::error(Span::new(file, 0, 0), "the program has no DFA `main`");
            self.report(error.with_hint("it starts in `void DFA main() { start { … } }`"));
            return None;
        };
        for Variable { ty, name } in &self.dfas[id.0].params {
            if matches!(ty, Type::Map(..)) || matches!(ty, Type::Stack(it) if it.is_collection()) {
                let title = format!("a command line cannot give {}", ty.described());
                let hint = "`main` takes numbers, strings, characters, Booleans and stacks of them";
                self.report(Diagnostic::error(name.span, title).with_hint(hint));
            }
        }
        Some(id)
    }

    /// For each DFA, the maps of the concurrency statements that run it.
    fn map_names(&self) -> Vec<Vec<&'a Word>> {
        let mut names = vec![Vec::new(); self.dfas.len()];
        for stmt in self.dfas.iter().flat_map(|dfa| &dfa.nodes).flat_map(|node| &node.body) {
            let StmtKind::LockStep { map, runs } = &stmt.kind else { continue };
            for (_, call) in runs {
                if let ExprKind::Call(callee, _) = &call.kind
                    && let Some(id) = self.ids.get(&*callee.text)
                {
                    names[id.0].push(map.name());
                }
            }
        }
        names
    }

    fn dfa(&mut self, id: MachineId, maps: &[&'a Word]) -> Machine {
        let dfa = &self.dfas[id.0];
        self.current = id;
        let given = maps.iter().map(|map| (&*map.text, Binding::siblings(map.span)));
        self.scopes = vec![given.collect(), HashMap::default()];
        let params = (dfa.params.iter())
            .map(|it| Parameter {
                written: it.name.clone(),
                variable: self.declare(it).text,
                ty: it.ty.clone(),
            })
            .collect();
        let setup = self.steps(&dfa.setup, &HashMap::default());
        let nodes = self.nodes(dfa);
        let (name, result) = (dfa.name.clone(), dfa.result.clone());
        Machine { name, result, params, setup, nodes, uses: Uses::default() }
    }
}
