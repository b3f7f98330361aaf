//! Reads elements as statements and expressions. What has a fault is reported and left out.

use foldhash::HashSet;

use super::literal::Literal;
use super::markup::{Element, Item};
use super::syntax::{Expr, ExprKind, Function, Operator, Stmt, StmtKind};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;

const ELSE_IFS: [&str; 4] = ["h2", "h3", "h4", "h5"];
const EXPRESSIONS: &str = "an expression is text, `<a href=\"…\">` or `<form title=\"…\">`";

pub fn parse<'a>(document: &'a [Item], diagnostics: &mut Vec<Diagnostic>) -> Vec<Stmt<'a>> {
    Parser { diagnostics, in_function: false }.statements(document)
}

struct Parser<'d> {
    diagnostics: &'d mut Vec<Diagnostic>,
    in_function: bool,
}

/// Takes the first of `items` if it is such an element.
fn take<'a>(items: &mut &'a [Item], name: &str) -> Option<&'a Element> {
    let element = items.first()?.element(name)?;
    *items = &items[1..];
    Some(element)
}

fn is_expression(item: &Item) -> bool {
    let Item::Element(element) = item else { return true };
    matches!(&*element.name, "a" | "form") && element.attribute("id").is_none()
}

fn is_return(input: &Element) -> bool {
    input.attribute("type").is_some_and(|kind| kind.eq_ignore_ascii_case("submit"))
}

/// Statements.
impl Parser<'_> {
    fn fail<T>(&mut self, span: Span, title: impl Into<String>, hint: &str) -> Option<T> {
        self.diagnostics.push(Diagnostic::error(span, title).with_hint(hint));
        None
    }

    fn name<'a>(&mut self, element: &'a Element, attribute: &str, hint: &str) -> Option<&'a str> {
        element.attribute(attribute).filter(|name| !name.is_empty()).or_else(|| {
            let title = format!("this `<{}>` needs a name in `{attribute}`", element.name);
            self.fail(element.span, title, hint)
        })
    }

    fn statements<'a>(&mut self, mut items: &'a [Item]) -> Vec<Stmt<'a>> {
        let mut body = Vec::new();
        while let Some(item) = items.split_off_first() {
            crate::base::blame::source(item.span());
            let kind = match item {
                Item::Element(element) if !is_expression(item) => {
                    self.statement(element, &mut items)
                }
                _ => self.expr(item).map(StmtKind::Expr),
            };
            body.extend(kind.map(|kind| Stmt { kind, span: item.span() }));
        }
        body
    }

    /// Takes from `rest` the siblings that belong to it.
    fn statement<'a>(
        &mut self,
        element: &'a Element,
        rest: &mut &'a [Item],
    ) -> Option<StmtKind<'a>> {
        match &*element.name {
            "div" => Some(StmtKind::Scope(self.statements(&element.children))),
            "a" => {
                let name = self.name(element, "id", "`<a id=\"x\">1</a>` assigns 1 to `x`");
                let classes = element.attribute("class").unwrap_or_default();
                let is_global = classes.split_whitespace().any(|class| class == "global");
                Some(StmtKind::Assign { value: self.only_expr(element)?, name: name?, is_global })
            }
            "form" => self.function(element).map(StmtKind::Define),
            "input" if is_return(element) => self.return_statement(element, rest),
            "p" => self.guarded(element).map(|(test, body)| StmtKind::While(test, body)),
            "h1" => self.conditional(element, rest),
            "span" => Some(StmtKind::Print(
                element.children.iter().filter_map(|it| self.expr(it)).collect(),
            )),
            _ => self.misplaced(element),
        }
    }

    fn misplaced<T>(&mut self, Element { name, span, .. }: &Element) -> Option<T> {
        let hint = match &**name {
            "h2" | "h3" | "h4" | "h5" | "h6" => {
                "a conditional starts with `<h1>`, and `<h2>` to `<h6>` follow it directly, in order"
            }
            "label" => "a `<label>` holds an argument, directly inside `<form title=\"…\">`",
            "input" => {
                "`<input id=\"…\">` is a parameter, at the start of `<form id=\"…\">`, and \
                 `<input type=\"submit\">` returns"
            }
            "a" | "div" | "form" | "h1" | "p" | "span" => EXPRESSIONS,
            _ => {
                let hint = "its elements are `a`, `div`, `form`, `h1` to `h6`, `input`, `label`, \
                            `p` and `span`; a `<` in text is written `&lt;`";
                return self.fail(*span, format!("Equal has no `<{name}>`"), hint);
            }
        };
        self.fail(*span, format!("this `<{name}>` cannot stand here"), hint)
    }

    fn function<'a>(&mut self, form: &'a Element) -> Option<Function<'a>> {
        const SHAPE: &str =
            "a function holds an `<input id=\"…\">` for each parameter, then one `<div>`";
        let mut name = self.name(form, "id", "`<form id=\"f\">` defines the function `f`");
        if let Some(symbol) = name.filter(|name| Operator::spelt(name).is_some()) {
            let title = format!("`{symbol}` is reserved for an operator");
            name = self.fail(form.span, title, "give the function another name");
        }
        let (mut items, mut params, mut seen) =
            (&form.children[..], Vec::new(), HashSet::default());
        while let Some(input) = take(&mut items, "input") {
            let Some(param) = self.name(input, "id", SHAPE) else { continue };
            if !seen.insert(param) {
                let title = format!("the parameter `{param}` is declared twice");
                self.diagnostics.push(Diagnostic::error(input.span, title));
            }
            params.push((param, input.span));
        }
        let div = take(&mut items, "div");
        let was_in_function = std::mem::replace(&mut self.in_function, true);
        let body = div.map(|div| self.statements(&div.children));
        self.in_function = was_in_function;
        match (body, items.first()) {
            (_, Some(extra)) => {
                self.fail(extra.span(), "this is outside the function's `<div>`", SHAPE)
            }
            (None, None) => self.fail(form.span, "this function has no body", SHAPE),
            (Some(body), None) => Some(Function { name: name?, params, body }),
        }
    }

    fn return_statement<'a>(
        &mut self,
        input: &Element,
        rest: &mut &'a [Item],
    ) -> Option<StmtKind<'a>> {
        let value = rest.first().is_some_and(is_expression).then(|| rest.split_off_first());
        let value = value.flatten().and_then(|item| self.expr(item));
        if !self.in_function {
            let hint = "`<input type=\"submit\">` stands in the `<div>` of a `<form id=\"…\">`";
            return self.fail(input.span, "only a function can return", hint);
        }
        Some(StmtKind::Return(value))
    }

    /// A condition, then statements.
    fn guarded<'a>(&mut self, element: &'a Element) -> Option<(Expr<'a>, Vec<Stmt<'a>>)> {
        match element.children.split_first() {
            Some((test, body)) if is_expression(test) => {
                let (test, body) = (self.expr(test), self.statements(body));
                Some((test?, body))
            }
            _ => {
                let title = format!("this `<{}>` must start with its condition", element.name);
                self.fail(element.span, title, EXPRESSIONS)
            }
        }
    }

    fn conditional<'a>(&mut self, h1: &'a Element, rest: &mut &'a [Item]) -> Option<StmtKind<'a>> {
        let elements = [h1].into_iter().chain(ELSE_IFS.iter().filter_map(|name| take(rest, name)));
        let branches = elements.filter_map(|element| self.guarded(element)).collect();
        let otherwise =
            take(rest, "h6").map(|h6| self.statements(&h6.children)).unwrap_or_default();
        Some(StmtKind::If { branches, otherwise })
    }
}

/// Expressions.
impl Parser<'_> {
    fn only_expr<'a>(&mut self, element: &'a Element) -> Option<Expr<'a>> {
        let name = &element.name;
        match &element.children[..] {
            [only] => self.expr(only),
            [] => self.fail(element.span, format!("this `<{name}>` needs a value"), EXPRESSIONS),
            [_, second, ..] => {
                let title = format!("`<{name}>` holds one expression, and this is a second");
                self.fail(second.span(), title, "each argument has a `<label>` of its own")
            }
        }
    }

    fn expr<'a>(&mut self, item: &'a Item) -> Option<Expr<'a>> {
        let kind = match item {
            Item::Text(text, _) => ExprKind::Literal(Literal::of(text)),
            Item::Element(element) => match (&*element.name, element.attribute("id")) {
                ("a", id) if id.is_none() || element.attribute("href").is_some() => {
                    self.variable(element)?
                }
                ("form", None) => self.call(element)?,
                _ => return self.misplaced(element),
            },
        };
        Some(Expr { kind, span: item.span() })
    }

    fn variable<'a>(&mut self, link: &'a Element) -> Option<ExprKind<'a>> {
        const HINT: &str = "`<a href=\"x\"></a>` reads `x`, and `<a id=\"x\">1</a>` assigns to it";
        let name = self.name(link, "href", HINT)?;
        match link.children.first() {
            Some(child) => self.fail(child.span(), "a reference to a variable holds nothing", HINT),
            None => Some(ExprKind::Variable(name)),
        }
    }

    fn call<'a>(&mut self, form: &'a Element) -> Option<ExprKind<'a>> {
        let hint = "`<form title=\"f\">` calls `f`, and `<form id=\"f\">` defines it";
        let title = self.name(form, "title", hint)?;
        let argument = |item: &'a Item| match item.element("label") {
            Some(label) => self.only_expr(label),
            None => {
                self.fail(item.span(), "an argument must be in a `<label>`", "put one around it")
            }
        };
        let args: Vec<_> = form.children.iter().map(argument).collect();
        let operands: Vec<_> = args.into_iter().collect::<Option<_>>()?;
        let Some(op) = Operator::spelt(title) else { return Some(ExprKind::Call(title, operands)) };
        let (allowed, wanted) = match op {
            Operator::Not => (1..=1, "one argument"),
            Operator::Order(_) | Operator::Equality(_) => (2..=2, "two arguments"),
            Operator::Arithmetic(_) | Operator::Logical(_) => {
                (2..=usize::MAX, "two or more arguments")
            }
        };
        if !allowed.contains(&operands.len()) {
            let title = format!("`{title}` takes {wanted}, not {}", operands.len());
            return self.fail(form.span, title, "each argument has a `<label>` of its own");
        }
        Some(ExprKind::Operation { op, symbol: title, operands })
    }
}
