//! Names that no scope declares: built-ins, globals made by assignment, slips, and the parts of
//! JavaScript that are not supported.

use ajs_abi::builtins::{self, Callback, Owner, Reach, Unsupported};

use super::*;
use crate::base::diagnostic::closest;
use crate::syntax::ast::{Dialect, Ident, TypeKind};

/// Each suggestion looks at every visible name, so only this many are made.
const MAX_SUGGESTIONS: usize = 100;

/// Our name for what other languages, or the textbooks, call `name`.
fn usual_name(name: &str) -> Option<&'static str> {
    Some(match name {
        "print" | "println" | "puts" => "alert",
        "input" => "prompt",
        "None" | "nil" => "null",
        "ε" | "λ" => "epsilon",
        "ø" | "Ø" => "emptySet",
        _ => return None,
    })
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Usage {
    Read,
    Write,
    /// After `typeof`.
    Probe,
    /// Called, with `new` or without.
    Call,
    /// Before a `.` or `[`, or where a set is needed.
    Member,
    /// Its length or an element at a constant index is read.
    AsList,
    Type,
}

#[derive(Clone, Copy)]
pub(super) struct Mention<'a> {
    pub ident: &'a Ident,
    pub usage: Usage,
    pub context: Context<'a>,
}

impl<'a> Resolver<'a> {
    pub(super) fn mention_undeclared(&mut self, ident: &'a Ident, usage: Usage) {
        self.undeclared.push(Mention { ident, usage, context: self.here });
    }

    pub(super) fn find_private_globals(&mut self) {
        let uses_this = self.out.functions.values().any(|it| it.implicit(Implicit::This).is_some());
        let leaks = |it: &Mention<'_>| {
            let name = builtin_properties::global_name_in(&it.ident.name, it.context.file);
            Owner::Global.find(name).is_some_and(|row| {
                row.reaches.contains(&Reach::GlobalObject)
                    || uses_this && row.callback == Some(Callback::OnGlobalObject)
            })
        };
        self.out.may_leak_global_object =
            self.uses_top_level_this || self.undeclared.iter().any(leaks);
        if self.out.may_leak_global_object {
            return;
        }
        let provided = self.provided_globals();
        let is_new = |name: &str| {
            Owner::Global.find(name).is_none()
                && !provided.contains(name)
                && !builtin_properties::is_inherited(name)
        };
        let made =
            self.undeclared.iter().filter(|it| it.usage == Usage::Write && is_new(&it.ident.name));
        self.out.private_globals = made.map(|it| it.ident.name.clone()).collect();
    }

    pub(super) fn report_undeclared(&mut self) {
        let provided = self.provided_globals();
        let mentions = std::mem::take(&mut self.undeclared);
        let used_so = |usage| mentions.iter().filter(move |it| it.usage == usage);
        let assigned: HashSet<&str> = used_so(Usage::Write).map(|it| &*it.ident.name).collect();
        let probed: HashSet<_> = used_so(Usage::Probe).map(|it| it.key()).collect();
        let mut reported = HashSet::default();
        for it in &mentions {
            let name = &*it.ident.name;
            let is_probed = probed.contains(&it.key());
            let is_function_call = name == "Function" && it.usage == Usage::Call;
            let is_javascript = it.context.file.dialect == Dialect::JavaScript;
            let may_suggest = reported.len() < MAX_SUGGESTIONS;
            let built_in =
                Owner::Global.find(builtin_properties::global_name_in(name, it.context.file));
            self.out.built_in_mentions.extend(built_in.map(|row| (it.ident, row)));
            if is_function_call
                || (builtins::unsupported(name).is_some() && !assigned.contains(name))
            {
                if it.usage != Usage::Probe && !(is_probed && is_javascript) {
                    self.report(self.unsupported(it, is_probed));
                }
            } else if built_in.is_some()
                || provided.contains(name)
                || it.usage == Usage::Probe
                || it.usage != Usage::Type
                    && self.out.is_infinite_set(name, it.context.file.dialect)
            {
            } else if it.usage == Usage::Type && !assigned.contains(name) {
                reported.insert(it.key());
                self.report(self.unknown_type(it, may_suggest));
            } else if !(is_probed && is_javascript) && reported.insert(it.key()) {
                self.report(self.unknown_name(it, may_suggest));
            }
        }
    }

    /// Libraries mention such globals on paths that they do not take, so there it is a warning.
    fn unsupported(&self, it: &Mention<'_>, is_probed: bool) -> Diagnostic {
        let Context { file, function, in_try, .. } = it.context;
        let may_not_run = in_try
            || is_probed
            || it.usage == Usage::Read
            || (file.dialect == Dialect::JavaScript
                && (file.id != self.program.entry || function != FunctionId::MAIN));
        let Unsupported { name, hint } =
            builtins::unsupported(&it.ident.name).unwrap_or(&Unsupported::FUNCTION_CALL);
        let title = format!("`{name}` is not supported");
        let mut diagnostic = certain_fault(may_not_run, it.ident.span, title);
        diagnostic.hint = hint.map(String::from);
        if may_not_run { diagnostic.with_label("this throws if it is reached") } else { diagnostic }
    }

    fn visible_names(&self, context: Context<'a>) -> impl Iterator<Item = &str> {
        let included = &self.out.files[&context.file.id].included;
        (self.scope_chain(context.scope))
            .chain(included.iter().map(|&scope| &self.out.scopes[scope]))
            .flat_map(|scope| scope.names.keys().map(|name| &**name))
            .chain(
                Owner::Global.members().map(|row| row.name).filter(|name| !name.starts_with('%')),
            )
    }

    fn unknown_type(&self, it: &Mention<'a>, may_suggest: bool) -> Diagnostic {
        let name = &it.ident.name;
        let types = TypeKind::NAMES.map(|(name, _)| name);
        let close = closest(name, types)
            .or_else(|| may_suggest.then(|| closest(name, self.visible_names(it.context)))?);
        let hint = match close {
            Some(close) => format!("did you mean `{close}`?"),
            None => "a type is a class, or one of `Integer`, `Number`, `Boolean`, `String`, \
                `List`, `Set`, `Automaton`, `Object`, `Function`, `State` and `MappingFunction`"
                .to_owned(),
        };
        Diagnostic::error(it.ident.span, format!("there is no type `{name}`")).with_hint(hint)
    }

    fn unknown_name(&self, it: &Mention<'a>, may_suggest: bool) -> Diagnostic {
        let name = &it.ident.name;
        let label = match it.usage {
            Usage::Write if it.context.says_strict => "assigning to it throws a `ReferenceError`",
            Usage::Write => "this makes a global variable",
            _ => "reading it throws a `ReferenceError`, unless it has been assigned",
        };
        let mut warning = Diagnostic::warning(it.ident.span, format!("`{name}` is not declared"))
            .with_label(label);
        let keywords = ["true", "false", "null", "undefined", "emptySet"];
        let candidates = self.visible_names(it.context).chain(keywords);
        let close = usual_name(name).or_else(|| closest(name, may_suggest.then_some(candidates)?));
        warning.hint = match close {
            Some(close) => Some(format!("did you mean `{close}`?")),
            None if it.usage == Usage::Write => Some(format!("declare it with `let {name}`")),
            None if &**name == "require" => {
                Some("`require` takes a literal path, as in `require(\"./file\")`".to_owned())
            }
            None => None,
        };
        warning
    }
}

impl<'a> Mention<'a> {
    fn key(&self) -> (FileId, &'a str) {
        (self.context.file.id, &self.ident.name)
    }
}
