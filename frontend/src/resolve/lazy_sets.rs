//! Whether a program can make a lazy set, and what its comprehensions then need.

use super::undeclared::Usage;
use super::*;
use crate::syntax::ast::{Collection, Comprehension, Dialect, Expr, ExprKind, Ident};

const INFINITE_SETS: [&str; 2] = ["N", "Z"];

#[derive(Default)]
pub struct LazySets {
    /// If not, nothing of the rest matters, and its sets compile as if there were no such thing.
    pub are_possible: bool,
    /// Those of `N` and `Z` that the program does not keep for a global of its own.
    names: Vec<&'static str>,
    /// What is assigned to within a set comprehension. A lazy one shares these
    /// with the code around, and keeps the value that any other variable had.
    pub shared: HashSet<VarId>,
    pub shared_globals: HashSet<Name>,
}

impl Resolution<'_> {
    /// Whether a name that no scope declares is `N` or `Z`.
    pub fn is_infinite_set(&self, name: &str, dialect: Dialect) -> bool {
        dialect == Dialect::AutomatonJs && self.lazy_sets.names.contains(&name)
    }

    pub fn is_within(&self, variable: VarId, scope: ScopeId) -> bool {
        let own = self.variables[variable].scope;
        std::iter::successors(Some(own), |&id| self.scopes[id].parent).any(|id| id == scope)
    }

    pub fn is_reassigned(&self, variable: VarId) -> bool {
        self.variables[variable].is_reassigned
    }
}

impl<'a> Resolver<'a> {
    pub(super) fn comprehension(&mut self, it: &'a Comprehension) {
        let (first_use, first_mention) = (self.uses.len(), self.undeclared.len());
        self.clauses(&it.clauses, &it.element);
        if it.collection == Collection::List {
            return;
        }
        let writes =
            self.uses[first_use..].iter().filter(|it| matches!(it.access, Access::Write { .. }));
        self.out.lazy_sets.shared.extend(writes.map(|it| it.variable));
        let writes = self.undeclared[first_mention..].iter().filter(|it| it.usage == Usage::Write);
        self.out.lazy_sets.shared_globals.extend(writes.map(|it| it.ident.name.clone()));
    }

    /// Walks an expression that must be a collection.
    pub(super) fn set_operand(&mut self, expr: &'a Expr) {
        match &expr.kind {
            ExprKind::Ident(ident @ Ident { name, .. }) if INFINITE_SETS.contains(&&**name) => {
                self.read(ident, Usage::Member);
            }
            _ => self.expr(expr),
        }
    }

    /// Comes once storage is chosen, and it is known whether the global object may be seen.
    pub(super) fn find_lazy_sets(&mut self) {
        for name in INFINITE_SETS {
            let mentions = self.undeclared.iter().filter(|it| &*it.ident.name == name);
            let used_so = |usage| mentions.clone().any(|it| it.usage == usage);
            // `typeof N == "undefined" ? 10 : N` asks for a global that another file may make.
            let is_own = used_so(Usage::Write)
                || used_so(Usage::Probe) && !used_so(Usage::Member)
                || self.out.may_leak_global_object && self.out.defined_properties.contains(name);
            if !is_own && mentions.clone().any(|it| it.context.file.dialect == Dialect::AutomatonJs)
            {
                self.out.lazy_sets.names.push(name);
                self.out.lazy_sets.are_possible = true;
            }
        }
        if self.out.lazy_sets.are_possible {
            for &id in &self.out.lazy_sets.shared {
                let storage = &mut self.out.variables[id].storage;
                *storage = if *storage == Storage::Local { Storage::Cell } else { *storage };
            }
        }
    }
}
