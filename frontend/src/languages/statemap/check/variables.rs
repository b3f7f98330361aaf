//! Declaring, reading and writing variables.

use super::*;
use crate::languages::statemap::syntax::{Stmt, Target};
use crate::languages::statemap::typed::{SIBLINGS, function_name};
use crate::syntax::ast::Name;
use crate::syntax::ast::build::free_name;

#[derive(Clone)]
pub(super) struct Binding {
    /// Its name in the typed tree.
    pub variable: Name,
    pub ty: Type,
    pub declared_at: Span,
}

impl Binding {
    /// The map that a concurrency statement gives to the DFAs that it runs.
    pub fn siblings(declared_at: Span) -> Self {
        Self { variable: SIBLINGS.into(), ty: Type::node_map(), declared_at }
    }
}

impl<'a> Checker<'a> {
    /// Gives the variable's name in the typed tree.
    pub(super) fn declare(&mut self, Variable { ty, name }: &'a Variable) -> Word {
        if let Some(first) = self.scopes.last().and_then(|scope| scope.get(&*name.text)) {
            self.declared_twice("variable", name, first.declared_at);
        }
        let hidden = self.find(name).map(|binding| &*binding.variable);
        let dfa = self.ids.contains_key(&*name.text).then(|| function_name(&name.text));
        let variable = free_name(&name.text, |it| [hidden, dfa.as_deref()].contains(&Some(it)));
        let binding =
            Binding { variable: variable.clone(), ty: ty.clone(), declared_at: name.span };
        self.scopes.last_mut().map(|scope| scope.insert(&name.text, binding));
        Word { text: variable, span: name.span }
    }

    pub(super) fn find(&self, name: &Word) -> Option<&Binding> {
        self.scopes.iter().rev().find_map(|scope| scope.get(&*name.text))
    }

    pub(super) fn read(&mut self, name: &Word) -> Value {
        let Some(Binding { variable, ty, .. }) = self.find(name).cloned() else {
            return self.faulty(self.undeclared(name));
        };
        self.uses[self.current.0].polls |= &*variable == SIBLINGS;
        Value::leaf(Operation::Variable(variable), ty, name.span)
    }

    fn undeclared(&self, name: &Word) -> Diagnostic {
        let visible = self.scopes.iter().flat_map(|scope| scope.keys().copied()).chain(["EOS"]);
        let error = self.unknown(name, format!("`{}` is not declared", name.text), visible);
        if self.ids.contains_key(&*name.text) {
            return error.with_hint(format!("to run the DFA, write `{}(…)`", name.text));
        }
        let nodes = self.dfas[self.current.0].nodes.iter().filter(|_| self.errors < MAX_ERRORS);
        let elsewhere =
            nodes.flat_map(|node| &node.body).find_map(|Stmt { kind, .. }| match kind {
                StmtKind::Store(Target::New(it), _) if it.name.text == name.text => {
                    Some(it.name.span)
                }
                _ => None,
            });
        match elsewhere {
            Some(span) => error
                .with_secondary(span, "this one lasts from here to the end of its node")
                .with_hint("a variable that is declared before the nodes is seen by all of them"),
            None => error,
        }
    }

    /// Reports a change to the map of the concurrency statement that runs this DFA.
    pub(super) fn forbid_edit(&mut self, name: &Word) {
        if let Some(map) = self.find(name).filter(|binding| &*binding.variable == SIBLINGS) {
            let error = Diagnostic::error(name.span, format!("`{}` can only be read", name.text));
            self.report(
                error.with_secondary(map.declared_at, "this statement keeps it up to date"),
            );
        }
    }

    pub(super) fn store(&mut self, target: &'a Target, value: Value) -> Step {
        let subject = format!("`{}`", target.name().text);
        match target {
            Target::New(variable) => {
                let value = self.fit(value, &variable.ty, &subject);
                Step::Declare(self.declare(variable), value)
            }
            Target::Existing(name) => {
                self.forbid_edit(name);
                let Value { operation, ty, .. } = self.read(name);
                let value = self.fit(value, &ty, &subject);
                match operation {
                    Operation::Variable(text) => {
                        Step::Assign(Word { text, span: name.span }, value)
                    }
                    _ => Step::Run(value),
                }
            }
        }
    }
}
