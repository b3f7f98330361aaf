//! Gives every name its variable, and every variable its storage.
//!
//! One walk over the tree, in evaluation order, builds the scopes and notes each use of a variable
//! with the [`Tick`] at which it happens. The rest works on those notes: [`timing`] finds when each
//! function can first run, [`storage`] decides where variables live and which reads need a check,
//! and [`undeclared`] reports the names that nothing declares.

pub mod builtin_properties;
mod classes;
mod declarations;
mod expressions;
mod files;
mod functions;
mod lazy_sets;
mod library;
mod likely_type;
mod model;
mod modules;
mod overloading;
pub mod provided;
mod scopes;
mod statements;
mod static_type;
mod storage;
mod timing;
mod undeclared;

use foldhash::{HashMap, HashSet};

pub use classes::field_value;
pub use declarations::exported_or_plain;
pub use files::required_path;
pub use model::*;
pub use scopes::{class_of, type_code};
pub use static_type::StaticType;

use crate::base::diagnostic::Diagnostic;
use crate::base::source::{FileId, Span};
use crate::syntax::ast::{self, Name, Type};

/// Resolves a whole program. The result is complete even if some diagnostics are errors.
pub fn resolve(program: &ast::Program) -> (Resolution<'_>, Vec<Diagnostic>) {
    let Some(entry) = program.file(program.entry) else {
        return (Resolution::default(), Vec::new());
    };
    let mut resolver = Resolver::new(program, entry);
    resolver.walk_files();
    if program.is_library {
        resolver.expose_exports(entry);
    }
    resolver.find_first_runs();
    resolver.choose_storage();
    resolver.find_private_globals();
    resolver.find_lazy_sets();
    resolver.report_undeclared();
    resolver.report_changed_holders();
    let mut diagnostics = resolver.diagnostics;
    diagnostics.sort_by_key(|diagnostic| diagnostic.primary.span);
    diagnostics.dedup();
    (resolver.out, diagnostics)
}

struct Resolver<'a> {
    program: &'a ast::Program,
    out: Resolution<'a>,
    diagnostics: Vec<Diagnostic>,
    here: Context<'a>,
    now: Tick,
    uses: Vec<Use>,
    /// The loops around the walk, outermost first, as indices of `loop_ends`.
    open_loops: Vec<usize>,
    loop_ends: Vec<Tick>,
    /// The private names of the classes around the walk.
    private_scopes: Vec<HashMap<Name, PrivateMember>>,
    /// Typed declarations whose initial value is being walked.
    initializing: Vec<VarId>,
    undeclared: Vec<undeclared::Mention<'a>>,
    /// Each member that is read, with its object and its key.
    members: Vec<(&'a ast::Expr, &'a ast::Expr, &'a ast::MemberKey)>,
    /// The variables whose keys a `...object` statement relies on, each with that object.
    unpacked_holders: Vec<(VarId, Span)>,
    uses_top_level_this: bool,
    has_late_modules: bool,
    interfaces: HashMap<FileId, modules::Interface<'a>>,
}

/// Where the walk is.
#[derive(Clone, Copy)]
struct Context<'a> {
    file: &'a ast::File,
    function: FunctionId,
    scope: ScopeId,
    /// Whether this code runs at most once in a run of the program.
    runs_once: bool,
    in_try: bool,
    says_strict: bool,
    result: Option<&'a Type>,
}

/// One read or write of a variable.
#[derive(Clone, Copy)]
struct Use {
    variable: VarId,
    function: FunctionId,
    at: Tick,
    /// The identifier, unless the variable is hidden.
    node: Option<ast::NodeId>,
    access: Access,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Access {
    Read,
    /// A read of the class that a declared type names. Every write of the typed variable makes
    /// one, and they share the type's identifier.
    Type,
    /// `repeats_in` is the outermost loop that can repeat it on one instance of the variable.
    Write {
        repeats_in: Option<usize>,
    },
}

impl<'a> Resolver<'a> {
    fn new(program: &'a ast::Program, entry: &'a ast::File) -> Self {
        let mut out = Resolution::new(program.node_ids.count());
        let function = out.functions.push(FunctionInfo::new(None, FunctionId::MAIN, 0));
        let scope = out.scopes.push(Scope::new(None, function, true, 0, 0));
        Self {
            program,
            out,
            diagnostics: Vec::new(),
            here: Context {
                file: entry,
                function,
                scope,
                runs_once: true,
                in_try: false,
                says_strict: false,
                result: None,
            },
            now: 0,
            uses: Vec::new(),
            open_loops: Vec::new(),
            loop_ends: Vec::new(),
            private_scopes: Vec::new(),
            initializing: Vec::new(),
            undeclared: Vec::new(),
            members: Vec::new(),
            unpacked_holders: Vec::new(),
            uses_top_level_this: false,
            has_late_modules: program.has_late_modules(),
            interfaces: HashMap::default(),
        }
    }

    fn tick(&mut self) -> Tick {
        self.now += 1;
        self.now
    }

    /// Runs `walk`, then returns to the present context.
    fn nested<T>(&mut self, walk: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.here;
        let result = walk(self);
        self.here = outer;
        result
    }

    fn in_loop(&mut self, walk: impl FnOnce(&mut Self)) {
        let index = self.loop_ends.len();
        self.loop_ends.push(NEVER);
        self.open_loops.push(index);
        self.nested(|this| {
            this.here.runs_once = false;
            walk(this);
        });
        self.open_loops.pop();
        self.loop_ends[index] = self.tick();
    }

    fn lint_later(&mut self, target: LintTarget<'a>) {
        self.out.lint_targets.push((target, self.here.in_try));
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }
}

/// A fault that throws when it is reached: an error, unless a `try` block may be waiting for it.
pub(crate) fn certain_fault(in_try: bool, span: Span, title: String) -> Diagnostic {
    if in_try { Diagnostic::warning(span, title) } else { Diagnostic::error(span, title) }
}
