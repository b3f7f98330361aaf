//! Describes a comprehension's head for the runtime: see [`ajs_abi::head`].

use ajs_abi::head;

use super::lazy_sets::Generator;
use super::*;
use crate::syntax::ast::{BinaryOp, Element, MemberKey, Pattern, UnaryOp};

/// What has one value for all members.
enum Fixed<'a> {
    Number(f64),
    Variable(VarId),
    Global(&'a Ident),
}

struct Describer<'n, 'a> {
    names: &'n Resolution<'a>,
    scope: ScopeId,
    /// That of the clause, unless it has a pattern.
    variable: Option<VarId>,
    text: String,
    constants: Vec<Fixed<'a>>,
}

impl<'a> Lowerer<'a> {
    /// The text and the constants.
    pub(super) fn describe_head(
        &mut self,
        head: &'a Expr,
        clause: Generator<'a>,
    ) -> (ValueId, Vec<ValueId>) {
        let names = self.names;
        let variable = match clause.pattern {
            Pattern::Ident(ident) => names.binding(ident).map(|binding| binding.variable),
            _ => None,
        };
        let scope = names.scope_of(clause.scope);
        let mut describer =
            Describer { names, scope, variable, text: String::new(), constants: Vec::new() };
        if describer.term(head).is_none() {
            let is_name = matches!(&head.kind, ExprKind::Ident(ident)
                if names.binding(ident).is_some_and(|it| names.is_within(it.variable, scope)));
            let text =
                if is_name { char::from(head::OTHER_VARIABLE).into() } else { String::new() };
            return (self.string(&text), Vec::new());
        }
        // No read may throw, so a variable that has no value yet gives the hole.
        let constants = describer.constants.into_iter().map(|constant| match constant {
            Fixed::Number(number) => self.number(number),
            Fixed::Variable(id) => self.load(id),
            Fixed::Global(ident) => self.load_private_global(ident).unwrap_or_else(|| self.hole()),
        });
        let constants = constants.collect();
        (self.string(&describer.text), constants)
    }
}

impl<'a> Describer<'_, 'a> {
    fn term(&mut self, expr: &'a Expr) -> Option<()> {
        match &expr.kind {
            ExprKind::Number(number) => self.constant(Fixed::Number(*number)),
            ExprKind::Ident(ident) => self.name(ident),
            ExprKind::Unary { op: op @ (UnaryOp::Negate | UnaryOp::Plus), operand } => {
                self.write(head::MULTIPLY)?;
                self.constant(Fixed::Number(if *op == UnaryOp::Plus { 1.0 } else { -1.0 }))?;
                self.term(operand)
            }
            ExprKind::Binary { op, left, right } => {
                self.write(match op {
                    BinaryOp::Add => head::ADD,
                    BinaryOp::Sub => head::SUBTRACT,
                    BinaryOp::Mul => head::MULTIPLY,
                    BinaryOp::Div => head::DIVIDE,
                    BinaryOp::Pow => head::POWER,
                    _ => return None,
                })?;
                self.term(left).and_then(|()| self.term(right))
            }
            ExprKind::Call { callee, args, .. } => self.math_call(callee, args),
            _ => None,
        }
    }

    fn name(&mut self, ident: &'a Ident) -> Option<()> {
        let lazy_sets = &self.names.lazy_sets;
        match self.names.binding(ident).map(|binding| binding.holder) {
            None if lazy_sets.shared_globals.contains(&ident.name) => None,
            None => self.constant(Fixed::Global(ident)),
            Some(id) if lazy_sets.shared.contains(&id) => None,
            Some(id) if Some(id) == self.variable => self.write(head::VARIABLE),
            Some(id) if self.names.is_within(id, self.scope) => None,
            Some(id) => self.constant(Fixed::Variable(id)),
        }
    }

    fn math_call(&mut self, callee: &Expr, args: &'a [Element]) -> Option<()> {
        let ExprKind::Member { object, key: MemberKey::Name(method), .. } = &callee.kind else {
            return None;
        };
        let is_math = matches!(&object.kind, ExprKind::Ident(ident)
            if &*ident.name == "Math" && self.names.binding(ident).is_none());
        let is_intact = !self.names.defined_properties.contains(&*method.name);
        (is_math && is_intact && args.iter().all(|it| !it.spread)).then_some(())?;
        self.write(match (&*method.name, args.len()) {
            ("pow", 2) => head::POWER,
            ("floor", 1) => head::FLOOR,
            ("ceil", 1) => head::CEILING,
            ("sqrt", 1) => head::SQUARE_ROOT,
            _ => return None,
        })?;
        args.iter().try_for_each(|argument| self.term(&argument.value))
    }

    fn constant(&mut self, constant: Fixed<'a>) -> Option<()> {
        self.constants.push(constant);
        self.write(head::CONSTANT)
    }

    fn write(&mut self, character: u8) -> Option<()> {
        self.text.push(character.into());
        (self.text.len() <= head::MOST_TERMS).then_some(())
    }
}
