//! Turns the resolved tree into untyped IR.
//!
//! Every construct becomes generic runtime calls, with locals for whatever merges. Making
//! that fast is the optimizer's job; the job here is to hand it simple shapes, with no check,
//! handler or allocation that the tree alone shows to be needless.

mod asynchronous;
mod calls;
mod checked;
mod classes;
mod conditions;
mod control;
mod emit;
mod expressions;
mod files;
mod functions;
mod generators;
mod globals;
mod heads;
mod late_modules;
mod lazy_sets;
mod library;
mod limits;
mod literals;
mod locations;
mod loops;
mod modes;
mod overloading;
mod own_keys;
mod patterns;
mod places;
mod sets;
mod spill;
mod statements;
mod variables;

use std::collections::BTreeMap;

use ajs_abi::RuntimeCall;
use ajs_abi::layout::FunctionKind;
use foldhash::HashMap;

use crate::base::diagnostic::{Diagnostic, has_errors};
use crate::base::source::{FileId, SourceMap, Span};
use crate::ir::{
    self, BlockId, Builder, Constant, FuncId, IndexVec, LocalId, Op, PositionId, StringId, ValueId,
};
use crate::lints;
use crate::resolve::{self, FunctionId, Implicit, Resolution, ScopeId, VarId};
use crate::syntax::ast::{self, Expr, ExprKind, Ident, Type};

/// Checks and lowers a program without syntax errors. There is IR unless a diagnostic is an error.
pub fn lower(
    program: &ast::Program,
    sources: &SourceMap,
) -> (Option<ir::Program>, Vec<Diagnostic>) {
    let (resolution, diagnostics) = lints::check(program);
    let entry = program.file(program.entry).filter(|_| !has_errors(&diagnostics));
    let lowered = entry.map(|entry| {
        let lowerer = || Lowerer::new(program, entry, &resolution, sources);
        // Only the IR shows every name that a program uses, and few programs need a second go.
        let plain = lowerer().program();
        if !limits::may_set_limits(&plain, &resolution) {
            return plain;
        }
        let mut checking = lowerer();
        checking.out.checks_limits = true;
        checking.program()
    });
    (lowered, diagnostics)
}

struct Lowerer<'a> {
    tree: &'a ast::Program,
    names: &'a Resolution<'a>,
    sources: &'a SourceMap,
    out: ir::Program,
    file: &'a ast::File,
    /// The function being built.
    code: Builder,
    frame: Frame<'a>,
    slots: IndexVec<VarId, variables::Slots>,
    positions: HashMap<ir::Position, PositionId>,
    file_names: HashMap<FileId, StringId>,
    function_names: HashMap<FunctionId, StringId>,
    private_globals: HashMap<&'a str, ir::GlobalId>,
    loaders: BTreeMap<FileId, files::Loader>,
    /// Holds the `module` of each file, if any file can see one.
    modules: BTreeMap<FileId, ir::GlobalId>,
    /// Holds the runtime's record of each module, if they run late.
    records: BTreeMap<FileId, ir::GlobalId>,
    /// Holds the `import.meta` of each file that has named it.
    metas: BTreeMap<FileId, ir::GlobalId>,
}

/// The state of the function being built, besides its code.
struct Frame<'a> {
    /// `None` for a helper that has no variables.
    source: Option<FunctionId>,
    id: FuncId,
    name: StringId,
    says_strict: bool,
    result: Option<&'a Type>,
    on_return: control::OnReturn,
    /// The statements around the present one that a jump must take account of.
    controls: Vec<control::Control<'a>>,
    /// Where a `?.` goes when it finds nothing.
    chain_exit: Option<BlockId>,
    /// Set in the body of a function that runs in steps.
    coroutine: Option<generators::Coroutine>,
    suspensions: Vec<spill::Suspension>,
    enclosure: lazy_sets::Enclosure,
}

impl Frame<'_> {
    fn new(source: Option<FunctionId>, id: FuncId, name: StringId, says_strict: bool) -> Self {
        Self {
            source,
            id,
            name,
            says_strict,
            result: None,
            on_return: control::OnReturn::Leave,
            controls: Vec::new(),
            chain_exit: None,
            coroutine: None,
            suspensions: Vec::new(),
            enclosure: lazy_sets::Enclosure::default(),
        }
    }
}

/// The name that an anonymous function or class takes from where it is written.
#[derive(Clone, Copy)]
enum Naming {
    Anonymous,
    Fixed(StringId),
    Computed(ValueId),
}

impl<'a> Lowerer<'a> {
    fn new(
        tree: &'a ast::Program,
        entry: &'a ast::File,
        names: &'a Resolution<'a>,
        sources: &'a SourceMap,
    ) -> Self {
        let mut out =
            ir::Program { computes_keys: names.lazy_sets.are_possible, ..Default::default() };
        let name = out.strings.intern("");
        let code = Builder::new(name, FunctionKind::Method, 0, PositionId::FIRST);
        let main = out.functions.push(code.function.clone());
        let mut lowerer = Self {
            tree,
            names,
            sources,
            out,
            file: entry,
            code,
            frame: Frame::new(Some(FunctionId::MAIN), main, name, false),
            slots: IndexVec::filled(names.variables.len(), variables::Slots::default()),
            positions: HashMap::default(),
            file_names: HashMap::default(),
            function_names: HashMap::default(),
            private_globals: HashMap::default(),
            loaders: BTreeMap::new(),
            modules: BTreeMap::new(),
            records: BTreeMap::new(),
            metas: BTreeMap::new(),
        };
        lowerer.at(Span::new(entry.id, 0, 0));
        lowerer
    }

    fn program(mut self) -> ir::Program {
        self.main();
        self.out.functions[ir::Program::MAIN] = self.code.finish();
        own_keys::enable_if_named(&mut self.out);
        self.out
    }
}
