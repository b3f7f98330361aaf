//! Scopes.
//!
//! A read finds the innermost scope that has been given the name so far. While a scope is open,
//! none around it can change but the global one. So a local variable starts as a copy of the one
//! that it hides, and a read has at most two places to look: the nearest local, then the global.

use foldhash::HashSet;

use super::*;
use crate::languages::equal::syntax::visit_all;
use crate::syntax::ast::Name;
use crate::syntax::ast::build::free_name;

/// One of the things that a name of the source can stand for at once.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Role {
    Global,
    /// Nested scopes alternate, so that a variable can start as a copy of the one that it hides.
    Local {
        is_odd: bool,
    },
    /// The function of a name's first definition, second, and so on.
    Function(usize),
}

/// Gives each name, in each of its roles, a spelling of its own in the shared tree.
#[derive(Default)]
pub(super) struct Names<'a> {
    given: HashMap<(&'a str, Role), Name>,
    taken: HashSet<Name>,
}

impl<'a> Names<'a> {
    pub fn get(&mut self, name: &'a str, role: Role) -> Name {
        let make = || {
            let wanted = match role {
                Role::Function(number @ 1..) => &format!("{name} #{}", number + 1),
                _ => name,
            };
            let free = free_name(wanted, |it| self.taken.contains(it));
            self.taken.insert(free.clone());
            free
        };
        self.given.entry((name, role)).or_insert_with(make).clone()
    }
}

#[derive(Clone, Copy)]
pub(super) struct Variable {
    role: Role,
    /// It has been assigned on every path to the present statement.
    is_sure: bool,
}

/// The names that are assigned in a scope, at any time.
pub(super) type Scope<'a> = HashMap<&'a str, Variable>;

/// What a scope's own statements assign without `class="global"`.
fn assigned<'a>(body: &[Stmt<'a>]) -> Vec<(&'a str, Span)> {
    let mut names = Vec::new();
    for stmt in body {
        stmt.visit_scope(&mut |stmt| {
            if let StmtKind::Assign { name, is_global: false, .. } = stmt.kind {
                names.push((name, stmt.span));
            }
        });
    }
    names
}

impl<'a> Translator<'a, '_> {
    pub(super) fn declare_globals(&mut self, program: &'a [Stmt]) {
        let mut names = assigned(program);
        visit_all(program, &mut |stmt| {
            if let StmtKind::Assign { name, is_global: true, .. } = stmt.kind {
                names.push((name, stmt.span));
            }
        });
        for (name, span) in names {
            if self.globals.insert(name, Variable { role: Role::Global, is_sure: false }).is_none()
            {
                let at = self.build.at(span);
                self.prologue.push(at.declare(&self.names.get(name, Role::Global), at.undefined()));
            }
        }
    }

    fn local(&self, name: &str) -> Option<Variable> {
        self.locals.iter().rev().find_map(|scope| scope.get(name).copied())
    }

    /// The parameters and statements of a function or a `<div>`.
    pub(super) fn scope(
        &mut self,
        params: &[(&'a str, Span)],
        body: &'a [Stmt],
    ) -> (Vec<ast::Param>, Vec<ast::Stmt>) {
        // A call may give too few arguments, so not even a parameter is sure.
        const FRESH: Variable = Variable { role: Role::Local { is_odd: false }, is_sure: false };
        let mut scope: Scope = params.iter().map(|&(name, _)| (name, FRESH)).collect();
        let param = |&(name, span)| self.build.at(span).param(&self.names.get(name, FRESH.role));
        let params = params.iter().map(param).collect();
        let mut statements = Vec::new();
        for (name, span) in assigned(body) {
            if scope.contains_key(name) {
                continue;
            }
            let at = self.build.at(span);
            let (variable, first_value) = match self.local(name) {
                None => (FRESH, at.undefined()),
                Some(hidden) => {
                    let role = Role::Local { is_odd: hidden.role == FRESH.role };
                    (Variable { role, ..hidden }, at.read(&self.names.get(name, hidden.role)))
                }
            };
            statements.push(at.declare(&self.names.get(name, variable.role), first_value));
            scope.insert(name, variable);
        }
        self.locals.push(scope);
        let branching = std::mem::take(&mut self.branching);
        statements.extend(self.statements(body));
        self.branching = branching;
        self.locals.pop();
        (params, statements)
    }

    /// Whether the present statement runs exactly once, unless the program ends before it.
    pub(super) fn is_on_main_path(&self) -> bool {
        self.locals.is_empty() && self.branching == 0
    }

    /// The variable that an assignment here writes.
    pub(super) fn target(&mut self, name: &'a str, is_global: bool) -> Name {
        let (is_sure, scope) = match (self.is_on_main_path(), self.locals.last_mut()) {
            (_, Some(scope)) if !is_global => (self.branching == 0, scope),
            (is_on_main_path, _) => (is_on_main_path, &mut self.globals),
        };
        let variable = scope.get_mut(name).expect("a scope is opened with all that it assigns");
        variable.is_sure |= is_sure;
        self.names.get(name, variable.role)
    }

    pub(super) fn read(&mut self, name: &'a str, span: Span) -> ast::Expr {
        let at = self.build.at(span);
        let places = [self.globals.get(name).copied(), self.local(name)];
        if places.iter().all(Option::is_none) {
            let visible =
                self.locals.iter().chain([&self.globals]).flat_map(|it| it.keys().copied());
            let title = format!("no scope around here gives `{name}` a value");
            self.diagnostics.push(self.missing(name, span, title, visible));
        }
        let message = at.string(&format!("the variable `{name}` is not initialized"));
        let mut value = at.fail("ReferenceError", vec![message]);
        for Variable { role, is_sure } in places.into_iter().flatten() {
            let read = at.read(&self.names.get(name, role));
            value = if is_sure { read } else { at.logical(read, ast::LogicalOp::Coalesce, value) };
        }
        value
    }
}
