//! Names that no scope declares: built-ins, globals made by assignment, slips, and the parts of
//! JavaScript that are not supported.

use ajs_abi::feature::GLOBAL_NAMES;

use super::*;
use crate::base::diagnostic::closest;
use crate::syntax::ast::{Dialect, Ident, TypeKind};

/// Each suggestion looks at every visible name, so only this many are made.
const MAX_SUGGESTIONS: usize = 100;

const NO_COMPILER: &str = "a compiled program has no compiler in it: write the code as a function";
const SYNCHRONOUS: &str = "programs are synchronous: call the function directly";

const MISSING_FEATURES: &[(&str, Option<&str>)] = &[
    ("eval", Some(NO_COMPILER)),
    ("Promise", Some(SYNCHRONOUS)),
    ("setTimeout", Some(SYNCHRONOUS)),
    ("setInterval", Some(SYNCHRONOUS)),
    ("setImmediate", Some(SYNCHRONOUS)),
    ("queueMicrotask", Some(SYNCHRONOUS)),
    ("Proxy", Some("getters and setters can watch the properties that you name")),
    ("DataView", Some("typed arrays are supported")),
    ("WeakRef", Some("`WeakMap` and `WeakSet` are supported")),
    ("FinalizationRegistry", None),
    ("SharedArrayBuffer", None),
    ("Atomics", None),
    ("Temporal", Some("`Date` is supported")),
    ("Intl", None),
    ("Iterator", Some("spread the iterator into a list, which has the same helpers")),
    ("WebAssembly", None),
    ("Float16Array", Some("`Float32Array` is supported")),
    ("Buffer", Some("`Uint8Array` is supported")),
    ("TextEncoder", None),
    ("TextDecoder", None),
    ("atob", None),
    ("btoa", None),
    ("fetch", None),
];

/// Whether `name` is a global of JavaScript that the runtime does not have.
pub fn missing_feature(name: &str) -> bool {
    MISSING_FEATURES.iter().any(|(known, _)| *known == name) && !GLOBAL_NAMES.contains(&name)
}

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
    /// Before a `.` or `[`.
    Member,
    /// Its length or an element at a constant index is read.
    AsList,
    Type,
}

#[derive(Clone, Copy)]
pub(super) struct Mention<'a> {
    ident: &'a Ident,
    usage: Usage,
    context: Context<'a>,
}

impl<'a> Resolver<'a> {
    pub(super) fn mention_undeclared(&mut self, ident: &'a Ident, usage: Usage) {
        self.undeclared.push(Mention { ident, usage, context: self.here });
    }

    pub(super) fn find_private_globals(&mut self) {
        let mentions = |name| self.undeclared.iter().any(|it| &*it.ident.name == name);
        let uses_this = self.out.functions.values().any(|it| it.implicit(Implicit::This).is_some());
        // `run` hands the global object to a function as its `this`.
        if self.uses_top_level_this
            || mentions("globalThis")
            || mentions("global")
            || (mentions("run") && uses_this)
        {
            return;
        }
        let is_new = |name: &str| {
            !GLOBAL_NAMES.contains(&name)
                && !super::builtin_properties::OBJECT.contains(&name)
                && !name.starts_with("__")
        };
        let made =
            self.undeclared.iter().filter(|it| it.usage == Usage::Write && is_new(&it.ident.name));
        self.out.private_globals = made.map(|it| it.ident.name.clone()).collect();
    }

    pub(super) fn report_undeclared(&mut self) {
        let mentions = std::mem::take(&mut self.undeclared);
        let used_so = |usage| mentions.iter().filter(move |it| it.usage == usage);
        let assigned: HashSet<&str> = used_so(Usage::Write).map(|it| &*it.ident.name).collect();
        let probed: HashSet<_> = used_so(Usage::Probe).map(|it| it.key()).collect();
        let built_in: HashSet<&str> =
            GLOBAL_NAMES.iter().copied().chain(["undefined", "NaN", "Infinity"]).collect();
        let mut reported = HashSet::default();
        for it in &mentions {
            let name = &*it.ident.name;
            let is_probed = probed.contains(&it.key());
            let is_function_call = name == "Function" && it.usage == Usage::Call;
            let is_javascript = it.context.file.dialect == Dialect::JavaScript;
            let may_suggest = reported.len() < MAX_SUGGESTIONS;
            if is_function_call || (missing_feature(name) && !assigned.contains(name)) {
                if it.usage != Usage::Probe && !(is_probed && is_javascript) {
                    self.report(self.unsupported(it, is_probed));
                }
            } else if built_in.contains(name)
                || it.usage == Usage::Probe
                || (is_javascript && name == "global")
            {
            } else if it.usage == Usage::Type && !assigned.contains(name) {
                reported.insert(it.key());
                self.report(self.unknown_type(it, may_suggest));
            } else if !(is_probed && is_javascript) && reported.insert(it.key()) {
                self.report(self.unknown_name(it, may_suggest));
            }
        }
    }

    /// Libraries mention such features on paths that they do not take, so there it is a warning.
    fn unsupported(&self, it: &Mention<'_>, is_probed: bool) -> Diagnostic {
        let Context { file, function, in_try, .. } = it.context;
        let may_not_run = in_try
            || is_probed
            || it.usage == Usage::Read
            || (file.dialect == Dialect::JavaScript
                && (file.id != self.program.entry || function != FunctionId::MAIN));
        let (name, hint) = match MISSING_FEATURES.iter().find(|(name, _)| **name == *it.ident.name)
        {
            Some(&found) => found,
            None => ("Function(…)", Some(NO_COMPILER)),
        };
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
            .chain(GLOBAL_NAMES.iter().copied().filter(|name| !name.starts_with('%')))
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
