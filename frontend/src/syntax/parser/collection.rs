//! List and set literals, ranges and comprehensions.

use super::context::{Context, Lookahead};
use super::head::declares;
use super::{Parse, Parser};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::syntax::ast::{
    BinaryOp, Clause, Collection, Comprehension, Element, Expr, ExprKind, Pattern, Range,
    SetRelation,
};

impl Parser<'_> {
    /// Reads what stands between `[` and `]`.
    pub(super) fn list_literal(&mut self) -> Parse<ExprKind> {
        let mut elements = Vec::new();
        while !self.at("]") {
            if self.eat(",") {
                elements.push(None);
                continue;
            }
            if self.at_range_dots() {
                let before = elements.into_iter().collect::<Option<_>>().unwrap_or_default();
                return self.range(Collection::List, before);
            }
            let element = self.member(elements.is_empty())?;
            if elements.is_empty() && self.at_clauses(&element) {
                return self.comprehension(Collection::List, element.value);
            }
            elements.push(Some(element));
            self.comma_unless("]")?;
        }
        Ok(ExprKind::Array(elements))
    }

    /// Reads what stands between `{` and `}` in an expression.
    pub(super) fn brace_literal(&mut self) -> Parse<ExprKind> {
        let mut elements = Vec::new();
        while self.has_additions() && !self.at("}") && !self.at_property() {
            if self.at_range_dots() {
                return self.range(Collection::Set, elements);
            }
            let element = self.member(elements.is_empty())?;
            if elements.is_empty() && self.at_clauses(&element) {
                return self.comprehension(Collection::Set, element.value);
            }
            elements.push(element);
            self.comma_unless("}")?;
        }
        if !self.at("}") || elements.iter().all(|element| element.spread) {
            return self.object_literal(elements);
        }
        if let [only] = &elements[..] {
            self.check_set_builder(&only.value);
        }
        Ok(ExprKind::Set(elements))
    }

    fn member(&mut self, is_first: bool) -> Parse<Element> {
        let at_bar = is_first && self.has_additions();
        let enter = |context: &mut Context| {
            context.ends.at_bar = at_bar;
            context.may_be_head |= at_bar;
        };
        self.within(enter, Self::element)
    }

    fn at_range_dots(&self) -> bool {
        self.has_additions() && self.at("...") && matches!(self.peek().text, "," | "}" | "]")
    }

    fn range(&mut self, collection: Collection, before: Vec<Element>) -> Parse<ExprKind> {
        let dots = self.bump().span;
        if !self.eat(",") {
            return self.endless_range(dots, collection, before);
        }
        let last = self.assignment()?;
        let is_plain = before.iter().all(|element| !element.spread);
        let mut before = before.into_iter().map(|element| element.value);
        let (Some(first), second, None, true) =
            (before.next(), before.next(), before.next(), is_plain)
        else {
            let hint = "write `{1, ..., 9}`, or `{1, 3, ..., 9}` to give the step";
            return Err(self.error_with_hint(
                dots,
                "a range has one or two values before `...`",
                hint,
            ));
        };
        Ok(ExprKind::Range(Box::new(Range { collection, first, second, last })))
    }

    fn endless_range(
        &mut self,
        dots: Span,
        collection: Collection,
        before: Vec<Element>,
    ) -> Parse<ExprKind> {
        if collection == Collection::List {
            let hint = "give its last value, as in `[1, ..., 9]`; the set `{1, ...}` needs none";
            return Err(self.error_with_hint(dots, "a list must have an end", hint));
        }
        let is_plain = before.iter().all(|element| !element.spread);
        let is_clear = is_plain && (before.len() <= 2 || keeps_step(&before));
        let mut before = before.into_iter().map(|element| Box::new(element.value));
        let (Some(first), true) = (before.next(), is_clear) else {
            let title = "a range starts with one or two values, or with numbers that keep one step";
            let hint =
                "write `{1, ...}`, `{1, 3, ...}`, or a comprehension such as `{2 ** k | k in N}`";
            return Err(self.error_with_hint(dots, title, hint));
        };
        Ok(ExprKind::EndlessRange { first, second: before.next() })
    }

    fn at_clauses(&self, element: &Element) -> bool {
        self.has_additions() && !element.spread && (self.at("|") || self.at("for"))
    }

    /// Whether `x in` follows the next token, which is a `|` or a `,`.
    pub(super) fn at_generator(&mut self) -> bool {
        self.looks_like(Lookahead::Generator, |parser| {
            parser.bump();
            parser.binding_pattern()?;
            Ok(parser.at("in") || parser.at("of"))
        })
    }

    fn comprehension(&mut self, collection: Collection, element: Expr) -> Parse<ExprKind> {
        let (mut clauses, mut loops) = (Vec::new(), 0);
        let is_bar_form = self.at("|");
        loop {
            let clause = match self.token.text {
                "|" | "," if is_bar_form => self.bar_clause(&clauses)?,
                "for" | "if" if !is_bar_form => self.keyword_clause()?,
                _ => break,
            };
            loops += u32::from(matches!(clause, Clause::For { .. }));
            self.fit_loops(loops)?;
            self.link()?;
            clauses.push(clause);
        }
        self.accept_head(&element, &clauses);
        Ok(ExprKind::Comprehension(Box::new(Comprehension { collection, element, clauses })))
    }

    fn bar_clause(&mut self, earlier: &[Clause]) -> Parse<Clause> {
        let is_generator = earlier.is_empty() || self.at_generator();
        self.bump();
        if !is_generator {
            return Ok(Clause::If(self.assignment()?));
        }
        Ok(match self.generator()? {
            // As in mathematics, the second `x in` of `{x | x in A, x in B}` is a test.
            Clause::For { pattern: Pattern::Ident(name), source, .. }
                if earlier.iter().any(|clause| declares(clause, &name.name)) =>
            {
                let span = name.span;
                let left = Box::new(Expr::new(ExprKind::Ident(name), span));
                let (relation, right) = (SetRelation::BelongsTo, Box::new(source));
                let test = ExprKind::SetTest { relation, negated: false, left, right };
                Clause::If(self.finish(span, test))
            }
            generator => generator,
        })
    }

    fn keyword_clause(&mut self) -> Parse<Clause> {
        if self.bump().text == "if" {
            return Ok(Clause::If(self.parenthesized()?));
        }
        self.bracketed("(", ")", |parser| {
            let _ = parser.eat("let") || parser.eat("const");
            parser.generator()
        })
    }

    fn generator(&mut self) -> Parse<Clause> {
        let pattern = self.binding_pattern()?;
        if !self.eat("of") {
            self.expect("in")?;
        }
        Ok(Clause::For { id: self.ids.fresh(), pattern, source: self.assignment()? })
    }

    /// `{x in S | test}` is valid, as a set of one number, and never what was meant.
    fn check_set_builder(&mut self, member: &Expr) {
        let mut leftmost = member;
        while let ExprKind::Logical { left, .. } = &leftmost.kind {
            leftmost = left;
        }
        if let ExprKind::Binary { op: BinaryOp::BitOr, left, .. } = &leftmost.kind
            && let ExprKind::Binary { op: BinaryOp::In, left: name, .. } = &left.kind
            && !left.parenthesized
        {
            let (name, generator) = (self.text(name.span), self.text(left.span));
            let warning = Diagnostic::warning(member.span, "this is not a comprehension")
                .with_label("`|` is the bitwise or here")
                .with_hint(format!("write `{{{name} | {generator}, test}}`"));
            self.report(warning);
        }
    }
}

/// Whether more than two values before `...` are literals that go on as the first two begin.
fn keeps_step(values: &[Element]) -> bool {
    let numbers: Option<Vec<_>> = values.iter().map(|it| it.value.literal_number()).collect();
    numbers.is_some_and(|numbers| {
        let step = numbers[1] - numbers[0];
        // Decimal fractions are not exact.
        numbers.windows(2).all(|pair| (pair[1] - pair[0] - step).abs() <= step.abs() * 1e-9)
    })
}
