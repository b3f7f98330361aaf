//! What the resolver learns about a program.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use crate::base::index::{IndexVec, ids};
use crate::base::source::{FileId, Span};
use crate::syntax::ast::{self, Expr, Ident, Name, NodeId, Type};

ids! {
    VarId "variable";
    ScopeId "scope";
    FunctionId "function";
}

impl FunctionId {
    /// The top levels of the files that have no function of their own, one after the other.
    pub const MAIN: Self = Self(0);
}

/// A moment of the walk. Within one function and apart from loops, what has a lower tick runs first.
pub(super) type Tick = u32;
pub(super) const NEVER: Tick = Tick::MAX;

/// A tick, then the order among the function declarations that are made at that tick.
pub(super) type Moment = (Tick, u32);

#[derive(Default)]
pub struct Resolution<'a> {
    pub variables: IndexVec<VarId, Variable<'a>>,
    pub scopes: IndexVec<ScopeId, Scope>,
    pub functions: IndexVec<FunctionId, FunctionInfo>,
    pub files: BTreeMap<FileId, FileInfo>,
    /// Whether the program may get hold of the global object.
    pub may_leak_global_object: bool,
    /// The globals that assignments make, if nothing can see them as the global object's properties.
    pub private_globals: HashSet<Name>,
    /// What a library's host can call, in the order of the source.
    pub exports: Vec<ExportedFunction<'a>>,
    pub lazy_sets: super::lazy_sets::LazySets,
    pub(super) unpacked: HashMap<NodeId, Vec<VarId>>,
    pub(super) bindings: Vec<Option<Binding>>,
    pub(super) scope_ids: HashMap<NodeId, ScopeId>,
    pub(super) function_ids: HashMap<NodeId, FunctionId>,
    pub(super) classes: HashMap<NodeId, ClassInfo>,
    pub(super) privates: HashMap<NodeId, PrivateMember>,
    pub(super) capture_indices: HashMap<(FunctionId, VarId), u32>,
    /// Each `object.name` that is read.
    pub(super) member_reads: Vec<(&'a Expr, &'a Ident)>,
    /// Each name that stands for a built-in global.
    pub(super) built_in_mentions: Vec<(&'a Ident, &'static ajs_abi::builtins::Builtin)>,
    /// In the order of the walk, each with whether it is in a `try` block.
    pub(crate) lint_targets: Vec<(LintTarget<'a>, bool)>,
    /// The names of the properties that the program itself defines somewhere.
    pub(crate) defined_properties: HashSet<String>,
}

impl<'a> Resolution<'a> {
    pub(super) fn new(node_count: usize) -> Self {
        Self { bindings: vec![None; node_count], ..Self::default() }
    }

    /// `None` for a name that no scope declares, which is a property of the global object.
    pub fn binding(&self, ident: &Ident) -> Option<Binding> {
        self.bindings.get(ident.id.index()).copied().flatten()
    }

    pub fn variable(&self, ident: &Ident) -> Option<&Variable<'a>> {
        self.binding(ident).map(|binding| &self.variables[binding.variable])
    }

    /// For editors: the identifier that a cursor touches, and the variable that it names.
    pub fn variable_at(&self, file: FileId, offset: u32) -> Option<(Span, &Variable<'a>)> {
        let touched = |found: &&Binding| {
            found.span.file == file
                && found.span.touches(offset)
                && !ast::is_made_up(&self.variables[found.variable].name)
        };
        let binding = self.bindings.iter().flatten().find(touched)?;
        Some((binding.span, &self.variables[binding.variable]))
    }

    pub fn scope_of(&self, node: NodeId) -> ScopeId {
        self.scope_ids[&node]
    }

    pub fn function_of(&self, function: &ast::Function) -> FunctionId {
        self.function_ids[&function.id]
    }

    pub fn class_of(&self, class: &ast::Class) -> &ClassInfo {
        &self.classes[&class.id]
    }

    pub fn private(&self, name: &Ident) -> PrivateMember {
        self.privates[&name.id]
    }

    /// The variables that a `...object` statement declares.
    pub fn unpacked(&self, statement: NodeId) -> &[VarId] {
        self.unpacked.get(&statement).map_or(&[], Vec::as_slice)
    }

    /// Where a function keeps a variable of an enclosing function.
    pub fn capture_index(&self, function: FunctionId, variable: VarId) -> Option<u32> {
        self.capture_indices.get(&(function, variable)).copied()
    }
}

pub struct ExportedFunction<'a> {
    pub name: Name,
    /// Where it is exported.
    pub span: Span,
    pub variable: VarId,
    pub function: &'a ast::Function,
}

/// A construct that the lints look at, once every variable is known.
#[derive(Clone, Copy)]
pub(crate) enum LintTarget<'a> {
    Write {
        target: &'a ast::Pattern,
        value: &'a Expr,
    },
    Return {
        ty: &'a Type,
        value: Option<&'a Expr>,
        span: Span,
    },
    Loop(&'a ast::ForEach),
    Expr(&'a Expr),
    Condition(&'a Expr),
    /// An expression that is a whole statement.
    Discarded(&'a Expr),
}

/// What one identifier stands for.
#[derive(Clone, Copy, Debug)]
pub struct Binding {
    pub span: Span,
    pub variable: VarId,
    /// The variable to read. It differs where a function names itself, and so reads its callee.
    pub holder: VarId,
    /// Whether it can be reached before the variable's declaration has run.
    pub checked: bool,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It gives the variable its first value.
    Initializes,
    Mutable,
    /// Assigning to it throws.
    ReadOnly,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VariableKind {
    Var,
    Let,
    Const,
    Parameter,
    /// The plain name after `catch`, which a `var` may repeat.
    Caught,
    Function,
    /// The name of a function expression, within it.
    OwnName,
    /// `this`, a private name, a home object: whatever the source does not declare.
    Hidden,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    /// A local of its function. Closures copy it, since it cannot change once they exist.
    Local,
    /// Captured, and with one instance in a run.
    Global,
    Cell,
}

/// What a variable must hold from the start of its scope.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// Nothing touches it before its first value, so a cell is made only then.
    Unset,
    Hole,
    Undefined,
    /// A `var` that repeats a parameter starts with its value.
    CopyOf(VarId),
}

pub struct Variable<'a> {
    pub name: Name,
    /// Its name in its declaration.
    pub span: Span,
    pub kind: VariableKind,
    pub ty: Option<&'a Type>,
    pub owner: FunctionId,
    pub storage: Storage,
    pub start: Start,
    pub is_used: bool,
    /// The function declaration that gives it its first value.
    pub declared_function: Option<&'a ast::Function>,
    pub(super) initial_value: Option<&'a Expr>,
    pub(super) scope: ScopeId,
    pub(super) single_instance: bool,
    pub(super) is_reassigned: bool,
    /// A `delete` can take its value away again.
    pub is_deleted: bool,
    /// A module's namespace object, or a library's host, can read it at any time.
    pub(super) is_exposed: bool,
    /// Until its typed declaration has run, its name still means the parameter.
    pub(super) repeats_parameter: bool,
    pub(super) initialized_at: Moment,
    /// From here on its declaration may have been jumped over, as by a later `case`.
    pub(super) certain_until: Tick,
    /// The functions that nothing can run before this variable is used.
    pub(super) guards: Vec<FunctionId>,
}

pub struct Scope {
    pub variables: Vec<VarId>,
    /// The function declarations to make on entry.
    pub entry_functions: Vec<VarId>,
    /// The others, each with the index of the first statement that needs it, in order. Making a
    /// function late lets it copy the variables that were declared in the meantime.
    pub delayed_functions: Vec<(usize, VarId)>,
    pub(super) parent: Option<ScopeId>,
    pub(super) function: FunctionId,
    pub(super) names: HashMap<Name, Declared>,
    pub(super) runs_once: bool,
    /// Whether it is the body of a function or file, where `var` declares.
    pub(super) holds_vars: bool,
    pub(super) loop_depth: usize,
    pub(super) entered_at: Tick,
    pub(super) statement_starts: Vec<Tick>,
}

impl Scope {
    pub(super) fn new(
        parent: Option<ScopeId>,
        function: FunctionId,
        runs_once: bool,
        loop_depth: usize,
        entered_at: Tick,
    ) -> Self {
        Self {
            variables: Vec::new(),
            entry_functions: Vec::new(),
            delayed_functions: Vec::new(),
            parent,
            function,
            names: HashMap::default(),
            runs_once,
            holds_vars: false,
            loop_depth,
            entered_at,
            statement_starts: Vec::new(),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Declared {
    pub variable: VarId,
    pub is_import: bool,
}

/// What a function gets from its call or its closure, each kept in a hidden variable if used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Implicit {
    This,
    NewTarget,
    Arguments,
    Callee,
}

pub struct FunctionInfo {
    /// The nearest function that is no arrow: the one whose `this` it sees.
    pub receiver: FunctionId,
    /// The scope of its parameters and implicit variables.
    pub head: ScopeId,
    pub body: ScopeId,
    pub captures: Vec<VarId>,
    /// Where `super.x` starts looking.
    pub home: Option<VarId>,
    /// In a constructor, the function that adds the class's fields.
    pub field_initializer: Option<VarId>,
    /// In a generator or an `async` function, the function that holds its body.
    pub resume: Option<FunctionId>,
    /// Whether `this` is unset until `super(…)` returns.
    pub is_derived_constructor: bool,
    /// Whether `arguments` is used in a way that tells it from a list.
    pub needs_arguments_object: bool,
    pub(super) implicits: [Option<VarId>; 4],
    pub(super) parent: Option<FunctionId>,
    pub(super) created_at: Moment,
    /// The tick of its parent before which it cannot run.
    pub(super) runs_from: Tick,
}

impl FunctionInfo {
    pub(super) fn new(parent: Option<FunctionId>, receiver: FunctionId, created_at: Tick) -> Self {
        Self {
            receiver,
            head: ScopeId(0),
            body: ScopeId(0),
            captures: Vec::new(),
            home: None,
            field_initializer: None,
            resume: None,
            is_derived_constructor: false,
            needs_arguments_object: false,
            implicits: [None; 4],
            parent,
            created_at: (created_at, 0),
            runs_from: created_at,
        }
    }

    pub fn implicit(&self, which: Implicit) -> Option<VarId> {
        self.implicits[which as usize]
    }
}

pub struct ClassInfo {
    pub constructor: FunctionId,
    /// Its name within its body.
    pub own_name: Option<VarId>,
    /// The symbols of its private fields, and the brands that stand for its private methods.
    pub private_symbols: Vec<VarId>,
    /// By member: where a field keeps its computed key.
    pub field_keys: Vec<Option<VarId>>,
    pub instance: ClassSide,
    pub statics: ClassSide,
}

/// What a class does for its instances, or for itself.
#[derive(Clone, Copy)]
pub struct ClassSide {
    /// The prototype, or the constructor.
    pub home: VarId,
    pub brand: Option<VarId>,
    /// Adds the brand and the fields, and runs the static blocks.
    pub initializer: Option<FunctionId>,
}

#[derive(Clone, Copy)]
pub struct PrivateMember {
    /// The field's symbol, or else the brand that an object must have.
    pub key: VarId,
    pub kind: PrivateKind,
}

#[derive(Clone, Copy)]
pub enum PrivateKind {
    Field,
    Method(VarId),
    Accessor { getter: Option<VarId>, setter: Option<VarId> },
}

/// The names that Node gives a CommonJS module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HostName {
    Module,
    Exports,
    Require,
    FileName,
    DirName,
}

/// What an `import` sees of a CommonJS module.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum View {
    Default,
    Named(Name),
    Namespace,
}

pub struct FileInfo {
    pub scope: ScopeId,
    /// [`FunctionId::MAIN`], unless it is a CommonJS module or runs late.
    pub function: FunctionId,
    pub host_names: Vec<(HostName, VarId)>,
    /// Its namespace object and what that holds, if anything asks for it.
    pub namespace: Option<(VarId, Vec<(Name, VarId)>)>,
    /// Whether an `import` or `import(…)` runs this CommonJS module.
    pub is_imported: bool,
    pub views: BTreeMap<View, VarId>,
    /// The scopes of what it includes, directly or not, the latest first.
    pub(super) included: Vec<ScopeId>,
    /// Its first top-level `return`.
    pub(super) returns_at: Tick,
}
