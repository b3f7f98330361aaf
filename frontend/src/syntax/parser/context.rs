//! What the surroundings of a construct allow, the limits on depth, and reading ahead.

use super::{Failed, Goal, MAX_CHAIN, MAX_LOOP_NESTING, MAX_NESTING, Options, Parse, Parser};
use crate::base::diagnostic::Diagnostic;
use crate::syntax::ast::{Dialect, Mode};

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Context {
    pub says_strict: bool,
    pub mode: Mode,
    pub allows: Allows,
    pub ends: Ends,
    /// The labels below this index belong to outer functions.
    pub first_label: usize,
    /// Inside a statement whose head could not be read, so what it allows is unknown.
    pub is_orphan: bool,
    /// How many loops are around.
    pub loops: u32,
    /// In the first member of a list or a set, which may turn out to be a comprehension's head.
    pub may_be_head: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Allows {
    pub returning: bool,
    pub breaking: bool,
    pub continuing: bool,
    pub yielding: bool,
    pub awaiting: Option<Awaiting>,
    pub await_as_name: bool,
    pub arguments: bool,
    pub new_target: bool,
    pub super_member: bool,
    pub super_call: bool,
}

/// What an `await` would suspend.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Awaiting {
    Function,
    TopLevel,
}

/// What ends the expression being read, although it could continue one.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Ends {
    /// The head of a `for`.
    pub at_in: bool,
    /// The `|` of a comprehension.
    pub at_bar: bool,
    /// After `?` or `case`, where `(x) : y => z` is not an arrow with a result type.
    pub at_colon: bool,
    /// Outside brackets, a set operator that starts a line is a name.
    pub at_line_end: bool,
}

impl Ends {
    pub const STATEMENT: Self =
        Self { at_in: false, at_bar: false, at_colon: false, at_line_end: true };
}

impl Context {
    pub fn top_level(options: Options, goal: Goal) -> Self {
        Self {
            says_strict: options.dialect == Dialect::JavaScript,
            allows: Allows {
                returning: options.top_level_return,
                awaiting: (goal == Goal::Module).then_some(Awaiting::TopLevel),
                await_as_name: goal == Goal::Script,
                arguments: true,
                ..Allows::default()
            },
            ends: Ends::STATEMENT,
            ..Self::default()
        }
    }
}

/// A question that only reading ahead can answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Lookahead {
    Arrow,
    Property,
    SetStatement,
    Generator,
    Foreach,
}

impl Parser<'_> {
    /// Reads with a changed context, and restores it.
    pub(super) fn within<T>(
        &mut self,
        change: impl FnOnce(&mut Context),
        read: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = self.context;
        change(&mut self.context);
        let result = read(self);
        self.context = outer;
        result
    }

    /// Reads what stands between two brackets of an expression.
    pub(super) fn bracketed<T>(
        &mut self,
        open: &str,
        close: &str,
        read: impl FnOnce(&mut Self) -> Parse<T>,
    ) -> Parse<T> {
        self.expect(open)?;
        let result = self.within(|context| context.ends = Ends::default(), read)?;
        self.expect(close)?;
        Ok(result)
    }

    /// Reads one level deeper. Every recursion of the grammar passes through here.
    pub(super) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        if self.nesting >= MAX_NESTING || self.gave_up.is_some() {
            let title = format!("nesting is too deep: the limit is {MAX_NESTING} levels");
            return Err(self.give_up(title, "move the inner parts into variables or functions"));
        }
        self.nesting += 1;
        let beside = std::mem::take(&mut self.chain);
        let result = read(self);
        self.chain = self.chain.max(beside);
        self.nesting -= 1;
        result
    }

    /// Counts a node that is put on top of what has been read so far.
    pub(super) fn link(&mut self) -> Parse<()> {
        self.chain += 1;
        if self.chain <= MAX_CHAIN {
            return Ok(());
        }
        let title = format!("this chain is too long: the limit is {MAX_CHAIN} operations");
        Err(self.give_up(title, "split it into several statements"))
    }

    /// Checks that `more` loops fit inside those around.
    pub(super) fn fit_loops(&mut self, more: u32) -> Parse<()> {
        if self.context.loops + more <= MAX_LOOP_NESTING {
            return Ok(());
        }
        let title = format!("loops nest too deep: the limit is {MAX_LOOP_NESTING} levels");
        Err(self.give_up(title, "move the inner loops into a function"))
    }

    pub(super) fn give_up(&mut self, title: String, hint: &str) -> Failed {
        let span = self.token.span;
        self.gave_up.get_or_insert_with(|| Diagnostic::error(span, title).with_hint(hint));
        Failed
    }

    /// Whether `read` says yes from here; nothing that it takes or reports is kept. Answers are
    /// remembered, or nested lookaheads would take exponential time.
    pub(super) fn looks_like(
        &mut self,
        lookahead: Lookahead,
        read: impl FnOnce(&mut Self) -> Parse<bool>,
    ) -> bool {
        let start = self.token.span.start;
        if let Some(&answer) = self.lookaheads.get(&(start, lookahead)) {
            return answer;
        }
        let place = (self.lexer.clone(), self.token.clone(), self.previous, self.chain);
        let (open, private) = (self.open_brackets.len(), self.private_uses.len());
        let (dependencies, uses) = (self.dependencies.len(), self.uses);
        let was_looking_ahead = std::mem::replace(&mut self.is_looking_ahead, true);
        let answer = read(self).unwrap_or(false);
        self.is_looking_ahead = was_looking_ahead;
        (self.lexer, self.token, self.previous, self.chain) = place;
        self.open_brackets.truncate(open);
        self.private_uses.truncate(private);
        self.dependencies.truncate(dependencies);
        self.uses = uses;
        self.lookaheads.insert((start, lookahead), answer);
        answer
    }
}
