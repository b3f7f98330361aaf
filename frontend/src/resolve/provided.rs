//! The globals and the members of `process` that built-in modules provide.
//!
//! A program holds such a module only if it may use what that provides: it names the global and does
//! not declare it, it names the member on its holder, or it lets the holder escape and has the name
//! as a property anywhere.

use super::undeclared::Usage;
use super::*;
use crate::syntax::ast::{Dialect, Expr, ExprKind, MemberKey};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Holder {
    Global,
    Console,
    Process,
    Stdout,
    Stderr,
    Performance,
}

const OUTPUT_MEMBERS: &str = "on once off addListener removeListener emit end fd writable cork \
    uncork columns rows getWindowSize getColorDepth hasColors clearLine clearScreenDown cursorTo \
    moveCursor";

/// The module exports a global, and installs any other member when it is loaded.
#[rustfmt::skip]
const PROVIDED: &[(Holder, &str, &str)] = &[
    (Holder::Global, "buffer", "Buffer atob btoa"),
    (Holder::Global, "internal/text_codec", "TextEncoder TextDecoder"),
    (Holder::Global, "internal/url/url", "URL URLSearchParams"),
    (Holder::Global, "internal/abort", "AbortController AbortSignal"),
    (Holder::Console, "console", "Console"),
    (Holder::Process, "internal/process/stdin", "stdin openStdin"),
    (Holder::Process, "internal/process/events",
        "on once off addListener prependListener prependOnceListener removeListener \
        removeAllListeners listeners listenerCount setMaxListeners emit emitWarning"),
    (Holder::Process, "internal/process/facts",
        "cwd chdir pid ppid arch version versions release title argv0 execPath execArgv umask kill \
        cpuUsage getuid getgid geteuid getegid"),
    (Holder::Stdout, "internal/process/output", OUTPUT_MEMBERS),
    (Holder::Stderr, "internal/process/output", OUTPUT_MEMBERS),
    (Holder::Stderr, "internal/process/terminal", "isTTY"),
    (Holder::Performance, "internal/performance",
        "timeOrigin mark measure getEntries getEntriesByName getEntriesByType clearMarks \
        clearMeasures"),
];

/// What a program needs loaded before it starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Provision {
    pub module: &'static str,
    /// The export that becomes a global.
    pub global: Option<&'static str>,
}

fn rows() -> impl Iterator<Item = (Holder, &'static str, &'static str)> {
    PROVIDED.iter().flat_map(|&(holder, module, names)| {
        names.split_whitespace().map(move |name| (holder, module, name))
    })
}

/// A quick test, which spares most programs the exact one.
pub fn may_need_provisions(source: &str) -> bool {
    let globals = rows().filter(|row| row.0 == Holder::Global).map(|row| row.2);
    globals.chain(["process", "performance", "Console"]).any(|name| source.contains(name))
}

pub fn provisions(program: &ast::Program) -> Vec<Provision> {
    let Some(entry) = program.file(program.entry) else { return Vec::new() };
    let mut resolver = Resolver::new(program, entry);
    resolver.walk_files();
    let uses = Uses::of(&resolver);
    let globals = resolver.provided_globals();
    let mut needed: Vec<_> = rows()
        .filter(|&(holder, _, name)| match holder {
            Holder::Global if !globals.contains(name) => false,
            _ => uses.may_use(holder, name),
        })
        .map(|(holder, module, name)| Provision {
            module,
            global: (holder == Holder::Global).then_some(name),
        })
        .collect();
    needed.dedup();
    needed
}

#[derive(Default)]
struct Uses<'a> {
    /// Each name that is looked up on a holder.
    direct: HashSet<(Holder, &'a str)>,
    escaped: HashSet<Holder>,
    /// The name of each property, whatever its object.
    properties: HashSet<String>,
}

impl<'a> Uses<'a> {
    fn of(resolver: &Resolver<'a>) -> Self {
        let mut uses =
            Self { properties: resolver.out.defined_properties.clone(), ..Self::default() };
        for it in &resolver.undeclared {
            uses.direct.insert((Holder::Global, &it.ident.name));
            uses.escaped.extend(Holder::named(&it.ident.name).filter(|_| it.usage == Usage::Read));
        }
        // A holder that is a member has not escaped if it is at once the object of another.
        let objects: HashSet<_> = resolver.members.iter().map(|it| it.1.span).collect();
        for &(whole, object, key) in &resolver.members {
            let holder = Holder::of(object, resolver);
            match key {
                MemberKey::Name(name) => {
                    uses.direct.extend(holder.map(|holder| (holder, &*name.name)));
                    uses.properties.insert(name.name.to_string());
                }
                MemberKey::Computed(key) => {
                    uses.escaped.extend(holder);
                    if let ExprKind::String(name) = &key.kind {
                        uses.properties.insert(name.to_string());
                    }
                }
                MemberKey::Private(_) => {}
            }
            uses.escaped
                .extend(Holder::of(whole, resolver).filter(|_| !objects.contains(&whole.span)));
        }
        for (outer, name, inner) in Holder::MEMBERS {
            if uses.escaped.contains(&outer) && uses.properties.contains(name) {
                uses.escaped.insert(inner);
            }
        }
        uses
    }

    fn may_use(&self, holder: Holder, name: &str) -> bool {
        self.direct.contains(&(holder, name))
            || self.escaped.contains(&holder) && self.properties.contains(name)
    }
}

impl Holder {
    const MEMBERS: [(Self, &str, Self); 4] = [
        (Self::Global, "performance", Self::Performance),
        (Self::Global, "process", Self::Process),
        (Self::Process, "stdout", Self::Stdout),
        (Self::Process, "stderr", Self::Stderr),
    ];

    fn named(global: &str) -> Option<Self> {
        match global {
            "globalThis" | "global" => Some(Self::Global),
            "console" => Some(Self::Console),
            "process" => Some(Self::Process),
            "performance" => Some(Self::Performance),
            _ => None,
        }
    }

    fn of(expr: &Expr, resolver: &Resolver<'_>) -> Option<Self> {
        match &expr.kind {
            ExprKind::Ident(ident) if resolver.out.binding(ident).is_none() => {
                Self::named(&ident.name)
            }
            ExprKind::Member { object, key: MemberKey::Name(key), .. } => {
                let (outer, _, inner) = Self::MEMBERS.into_iter().find(|it| it.1 == &*key.name)?;
                (Self::of(object, resolver) == Some(outer)).then_some(inner)
            }
            _ => None,
        }
    }
}

impl Resolver<'_> {
    /// All but those that AutomatonJS makes its own by an assignment.
    pub(super) fn provided_globals(&self) -> HashSet<&'static str> {
        let globals = rows().filter(|row| row.0 == Holder::Global).map(|row| row.2);
        let mut globals: HashSet<_> = globals.collect();
        for it in self.undeclared.iter().filter(|it| it.usage == Usage::Write) {
            if it.context.file.dialect == Dialect::AutomatonJs {
                globals.remove(&*it.ident.name);
            }
        }
        globals
    }

    /// Whether `require` means ours: it is not declared, or else as `createRequire(…)`.
    pub(super) fn has_static_require(&self) -> bool {
        let Some(declared) = self.find_declared("require") else { return true };
        let value = self.out.variables[declared.variable].initial_value;
        let Some(ExprKind::Call { callee, .. }) = value.map(|it| &it.kind) else { return false };
        match &callee.kind {
            ExprKind::Ident(name) | ExprKind::Member { key: MemberKey::Name(name), .. } => {
                &*name.name == "createRequire"
            }
            _ => false,
        }
    }
}
