//! Parses one AutomatonJS or JavaScript file by recursive descent.
//!
//! A fault that leaves the structure clear is reported and parsing goes on. Any other returns
//! [`Failed`] up to the nearest list of statements, which skips to the next one (`recover`).
//! Where the first tokens do not tell what follows, the parser reads ahead and comes back
//! (`Parser::looks_like`). Assignment patterns alone are read as expressions and converted.

mod awaiting;
mod checked;
mod class;
mod collection;
mod context;
mod cursor;
mod declaration;
mod expr;
mod function;
mod head;
mod loops;
mod module;
mod name;
mod object;
mod operator;
mod overloading;
mod pattern;
mod postfix;
mod primary;
mod recover;
mod stmt;
mod suggestions;
#[cfg(test)]
mod tests;
mod types;

use std::collections::BTreeMap;

use foldhash::HashMap;

use self::context::{Context, Lookahead};
pub use self::operator::set_operator_words;
use self::stmt::Label;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{FileId, Span};
use crate::syntax::ast::{Dialect, Ident, ModuleUses, NodeIds, Specifier, Stmt};
use crate::syntax::lexer::{Lexer, Token};

/// How deep brackets, blocks and functions may nest.
pub const MAX_NESTING: u32 = 2_500;

/// How long a chain such as `a + b + …`, `a.b().c()…` or `else if` may be. Each link deepens the
/// tree, which every later pass walks by recursion.
pub const MAX_CHAIN: u32 = 50_000;

/// How deep loops may nest. Allocating registers takes time that grows with the cube of that depth.
pub const MAX_LOOP_NESTING: u32 = 100;

/// The stack on which a tree within those limits can be parsed and compiled.
pub const STACK_SIZE: usize = 1 << 30;

/// After this many errors the rest of a file is left unread.
pub const MAX_ERRORS: usize = 100;

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub dialect: Dialect,
    /// Whether `return` may stand outside functions.
    pub top_level_return: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DependencyKind {
    Include,
    Import,
    /// `import(…)`
    DynamicImport,
    Require,
}

/// Another file that this one names.
#[derive(Clone, Debug)]
pub struct Dependency {
    pub kind: DependencyKind,
    pub specifier: Specifier,
}

#[derive(Debug)]
pub struct Parsed {
    /// Without the statements that could not be read.
    pub body: Vec<Stmt>,
    pub says_strict: bool,
    pub dependencies: Vec<Dependency>,
    pub uses: ModuleUses,
    /// In source order.
    pub diagnostics: Vec<Diagnostic>,
}

impl Parsed {
    /// What the front end of another language has made of a file.
    pub fn translated(body: Vec<Stmt>, mut diagnostics: Vec<Diagnostic>) -> Self {
        // Warnings are the first to go, so that no error is lost among them.
        diagnostics.sort_by_key(|it| (!it.is_error(), it.primary.span.start));
        diagnostics.truncate(MAX_ERRORS);
        diagnostics.sort_by_key(|it| it.primary.span.start);
        Self {
            body,
            says_strict: true,
            dependencies: Vec::new(),
            uses: ModuleUses::default(),
            diagnostics,
        }
    }
}

/// How a file is read. Nothing in it need say which it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Goal {
    /// `await` is an operator at the top level, and nowhere a name.
    Module,
    /// Outside `async` functions it is a name.
    Script,
}

pub fn parse(text: &str, file: FileId, options: Options, ids: &mut NodeIds) -> Parsed {
    let errors = |parsed: &Parsed| parsed.diagnostics.iter().filter(|it| it.is_error()).count();
    let module = parse_as(Goal::Module, text, file, options, ids);
    if errors(&module) == 0 {
        return module;
    }
    let script = parse_as(Goal::Script, text, file, options, ids);
    if errors(&script) < errors(&module) { script } else { module }
}

fn parse_as(goal: Goal, text: &str, file: FileId, options: Options, ids: &mut NodeIds) -> Parsed {
    let mut lexer = Lexer::new(text, file);
    let token = lexer.next_token();
    let diagnostics = std::mem::take(&mut lexer.errors);
    let parser = Parser {
        lexer,
        token,
        previous: Span::new(file, 0, 0),
        dialect: options.dialect,
        goal,
        ids,
        context: Context::top_level(options, goal),
        labels: Vec::new(),
        open_brackets: Vec::new(),
        misaligned_block: None,
        nesting: 0,
        chain: 0,
        lookaheads: HashMap::default(),
        is_looking_ahead: false,
        calls_super: false,
        private_uses: Vec::new(),
        unless_pattern: BTreeMap::new(),
        dependencies: Vec::new(),
        uses: ModuleUses::default(),
        diagnostics,
        gave_up: None,
    };
    parser.file()
}

/// The construct could not be read, and that has been reported.
#[derive(Clone, Copy, Debug)]
struct Failed;

type Parse<T> = Result<T, Failed>;

struct Parser<'s> {
    lexer: Lexer<'s>,
    /// The next token to take.
    token: Token<'s>,
    /// The last token taken.
    previous: Span,
    dialect: Dialect,
    goal: Goal,
    ids: &'s mut NodeIds,
    context: Context,
    labels: Vec<Label>,
    /// The brackets taken and not yet closed.
    open_brackets: Vec<(&'s str, Span)>,
    /// The first `{` whose `}` is indented less than it is: the likely one to lack its own.
    misaligned_block: Option<Span>,
    nesting: u32,
    /// The most links on a path down from the construct being read.
    chain: u32,
    lookaheads: HashMap<(u32, Lookahead), bool>,
    is_looking_ahead: bool,
    /// Set by each `super(…)`, for whoever cleared it to see.
    calls_super: bool,
    /// Private names that no class around them has declared yet.
    private_uses: Vec<Ident>,
    /// By position, errors in object literals that are withdrawn if the literal is assigned to.
    unless_pattern: BTreeMap<u32, Diagnostic>,
    dependencies: Vec<Dependency>,
    uses: ModuleUses,
    diagnostics: Vec<Diagnostic>,
    /// The limit that stopped the parser.
    gave_up: Option<Diagnostic>,
}

impl Parser<'_> {
    fn file(mut self) -> Parsed {
        self.directives();
        let mut body = Vec::new();
        loop {
            body.extend(self.list_until(&["}"], Self::module_item));
            if !self.at("}") || self.gave_up.is_some() {
                break;
            }
            self.report(Diagnostic::error(self.token.span, "this `}` closes nothing"));
            self.bump();
        }
        self.check_exports(&body);
        for name in std::mem::take(&mut self.private_uses) {
            self.error(name.span, format!("no class around here declares `#{}`", name.name));
        }
        for error in std::mem::take(&mut self.unless_pattern).into_values() {
            self.report(error);
        }
        let mut diagnostics = self.diagnostics;
        diagnostics.sort_by_key(|diagnostic| diagnostic.primary.span.start);
        diagnostics.dedup_by_key(|diagnostic| diagnostic.primary.span.start);
        diagnostics.extend(self.gave_up);
        let says_strict = self.context.says_strict;
        Parsed { body, says_strict, dependencies: self.dependencies, uses: self.uses, diagnostics }
    }

    fn has_additions(&self) -> bool {
        self.dialect == Dialect::AutomatonJs
    }
}
