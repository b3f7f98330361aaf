//! Infix and prefix operators, by precedence climbing.

use super::{Parse, Parser};
use crate::syntax::ast::{
    AssignOp, BinaryOp, Element, Expr, ExprKind, LogicalOp, MemberKey, Mode, ModeOp, ModeOperation,
    SetOp, SetRelation, UnaryOp, UpdateOp,
};
use crate::syntax::lexer::TokenKind;

/// From the loosest to the tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Precedence {
    Lowest,
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Equality,
    Comparison,
    SetRelation,
    SetDifference,
    SetUnion,
    Shift,
    Sum,
    Product,
    Power,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Infix {
    Binary(BinaryOp),
    Logical(LogicalOp),
    Set(SetOp),
    Relation(SetRelation),
    /// `!contains` and its like, which are two tokens.
    NegatedRelation(SetRelation),
    Mode(ModeOp),
}

const SET_WORDS: [(&str, Infix); 15] = [
    ("union", Infix::Set(SetOp::Union)),
    ("U", Infix::Set(SetOp::Union)),
    ("inter", Infix::Set(SetOp::Inter)),
    ("N", Infix::Set(SetOp::Inter)),
    ("cross", Infix::Set(SetOp::Cross)),
    ("X", Infix::Set(SetOp::Cross)),
    ("minus", Infix::Set(SetOp::Minus)),
    ("M", Infix::Set(SetOp::Minus)),
    ("symDiff", Infix::Set(SetOp::SymDiff)),
    ("contains", Infix::Relation(SetRelation::Contains)),
    ("has", Infix::Relation(SetRelation::Contains)),
    ("belongsTo", Infix::Relation(SetRelation::BelongsTo)),
    ("elementOf", Infix::Relation(SetRelation::BelongsTo)),
    ("subsetOf", Infix::Relation(SetRelation::SubsetOf)),
    ("hasKey", Infix::Relation(SetRelation::HasKey)),
];

/// The set operators, without their one-letter forms.
pub fn set_operator_words<'a>() -> impl Iterator<Item = &'a str> {
    SET_WORDS.iter().map(|(word, _)| *word).filter(|word| word.len() > 1)
}

pub(super) fn set_word(text: &str) -> Option<Infix> {
    SET_WORDS.iter().find(|(word, _)| word.eq_ignore_ascii_case(text)).map(|&(_, infix)| infix)
}

fn javascript_infix(text: &str) -> Option<(Infix, Precedence)> {
    let (op, precedence) = match text {
        "??" => return Some((Infix::Logical(LogicalOp::Coalesce), Precedence::Or)),
        "||" => return Some((Infix::Logical(LogicalOp::Or), Precedence::Or)),
        "&&" => return Some((Infix::Logical(LogicalOp::And), Precedence::And)),
        "|" => (BinaryOp::BitOr, Precedence::BitOr),
        "^" => (BinaryOp::BitXor, Precedence::BitXor),
        "&" => (BinaryOp::BitAnd, Precedence::BitAnd),
        "==" => (BinaryOp::LooseEq, Precedence::Equality),
        "!=" => (BinaryOp::LooseNe, Precedence::Equality),
        "===" => (BinaryOp::StrictEq, Precedence::Equality),
        "!==" => (BinaryOp::StrictNe, Precedence::Equality),
        "<" => (BinaryOp::Lt, Precedence::Comparison),
        "<=" => (BinaryOp::Le, Precedence::Comparison),
        ">" => (BinaryOp::Gt, Precedence::Comparison),
        ">=" => (BinaryOp::Ge, Precedence::Comparison),
        "in" => (BinaryOp::In, Precedence::Comparison),
        "instanceof" => (BinaryOp::InstanceOf, Precedence::Comparison),
        "<<" => (BinaryOp::Shl, Precedence::Shift),
        ">>" => (BinaryOp::Shr, Precedence::Shift),
        ">>>" => (BinaryOp::UShr, Precedence::Shift),
        "+" => (BinaryOp::Add, Precedence::Sum),
        "-" => (BinaryOp::Sub, Precedence::Sum),
        "*" => (BinaryOp::Mul, Precedence::Product),
        "/" => (BinaryOp::Div, Precedence::Product),
        "%" => (BinaryOp::Rem, Precedence::Product),
        "**" => (BinaryOp::Pow, Precedence::Power),
        _ => return None,
    };
    Some((Infix::Binary(op), precedence))
}

pub(super) fn compound_assignment(text: &str) -> Option<AssignOp> {
    match javascript_infix(text.strip_suffix('=')?)? {
        (_, Precedence::Equality | Precedence::Comparison) => None,
        (Infix::Binary(op), _) => Some(AssignOp::Binary(op)),
        (Infix::Logical(op), _) => Some(AssignOp::Logical(op)),
        _ => None,
    }
}

fn unary_operator(text: &str) -> Option<UnaryOp> {
    Some(match text {
        "-" => UnaryOp::Negate,
        "+" => UnaryOp::Plus,
        "!" => UnaryOp::Not,
        "~" => UnaryOp::BitNot,
        "typeof" => UnaryOp::TypeOf,
        "void" => UnaryOp::Void,
        "delete" => UnaryOp::Delete,
        _ => return None,
    })
}

fn update_operator(text: &str) -> Option<UpdateOp> {
    match text {
        "++" => Some(UpdateOp::Increment),
        "--" => Some(UpdateOp::Decrement),
        _ => None,
    }
}

impl Parser<'_> {
    pub(super) fn binary(&mut self) -> Parse<Expr> {
        self.binary_above(Precedence::Lowest)
    }

    /// Reads operands joined by operators that bind tighter than `floor`.
    pub(super) fn binary_above(&mut self, floor: Precedence) -> Parse<Expr> {
        let start = self.token.span;
        let mut left = self.first_operand(floor)?;
        while let Some((infix, precedence)) = self.infix().filter(|&(_, found)| found > floor) {
            self.link()?;
            self.bump();
            if matches!(infix, Infix::NegatedRelation(_)) {
                self.bump();
            }
            // `**` alone groups to the right.
            let floor = precedence.min(Precedence::Product);
            let right = self.nested(|parser| parser.binary_above(floor))?;
            self.check_grouping(infix, &left, &right);
            left = self.finish(start, combine(infix, left.into(), right.into()));
        }
        Ok(left)
    }

    fn first_operand(&mut self, floor: Precedence) -> Parse<Expr> {
        if self.at_not() {
            return self.negation();
        }
        if matches!(self.token.kind, TokenKind::Private(_))
            && floor < Precedence::Comparison
            && !self.context.ends.at_in
            && self.peek().text == "in"
            && let Some(name) = self.private_use()
        {
            self.bump();
            let object = self.nested(|parser| parser.binary_above(Precedence::Comparison))?;
            return Ok(self.finish(name.span, ExprKind::PrivateIn { name, object: object.into() }));
        }
        self.unary()
    }

    /// The operator that comes next, which is not taken.
    fn infix(&mut self) -> Option<(Infix, Precedence)> {
        let of_mode = match self.context.mode {
            Mode::Standard => None,
            Mode::Checked => self.checked_infix(),
            Mode::Overloading => self.overloading_infix(),
        };
        if of_mode.is_some() || self.at_alias() {
            return of_mode;
        }
        let ends = self.context.ends;
        let Some((infix, precedence)) = javascript_infix(self.token.text) else {
            return self.set_infix();
        };
        let infix = match infix {
            Infix::Binary(BinaryOp::In) if ends.at_in => return None,
            Infix::Binary(BinaryOp::BitOr) if ends.at_bar && self.at_generator() => return None,
            Infix::Binary(BinaryOp::LooseEq) if self.has_additions() => {
                Infix::Binary(BinaryOp::ValueEq)
            }
            Infix::Binary(BinaryOp::LooseNe) if self.has_additions() => {
                Infix::Binary(BinaryOp::ValueNe)
            }
            other => other,
        };
        Some((infix, precedence))
    }

    pub(super) fn may_be_set_operator(&self) -> bool {
        self.has_additions() && !(self.token.starts_line && self.context.ends.at_line_end)
    }

    pub(super) fn set_infix(&self) -> Option<(Infix, Precedence)> {
        if !self.may_be_set_operator() {
            return None;
        }
        if self.at("!") {
            let Infix::Relation(relation) = set_word(self.peek().text)? else { return None };
            return Some((Infix::NegatedRelation(relation), Precedence::SetRelation));
        }
        let infix = set_word(self.token.text)?;
        // In `retrun x;` the fault is not that an operand is missing.
        let next = self.peek().text;
        if next == "=" || (self.token.text.len() == 1 && matches!(next, ";" | ")" | "," | ".")) {
            return None;
        }
        let precedence = match infix {
            Infix::Set(SetOp::Minus | SetOp::SymDiff) => Precedence::SetDifference,
            Infix::Set(_) => Precedence::SetUnion,
            _ => Precedence::SetRelation,
        };
        Some((infix, precedence))
    }

    /// JavaScript refuses to choose a grouping for a few pairs of operators.
    fn check_grouping(&mut self, infix: Infix, left: &Expr, right: &Expr) {
        for operand in [left, right].into_iter().filter(|operand| !operand.parenthesized) {
            let title = match (infix, &operand.kind) {
                (Infix::Logical(outer), ExprKind::Logical { op, .. })
                    if (outer == LogicalOp::Coalesce) != (*op == LogicalOp::Coalesce) =>
                {
                    "`??` cannot be mixed with `&&` or `||`"
                }
                (Infix::Binary(BinaryOp::Pow), ExprKind::Unary { .. } | ExprKind::Await(_))
                    if operand.span == left.span =>
                {
                    "a unary operator before `**` is ambiguous"
                }
                _ => continue,
            };
            self.error_with_hint(operand.span, title, "add parentheses");
        }
    }

    pub(super) fn unary(&mut self) -> Parse<Expr> {
        let start = self.token.span;
        let kind = if let Some(op) = unary_operator(self.token.text) {
            self.bump();
            let operand = self.nested(Self::unary)?;
            if op == UnaryOp::Delete {
                self.check_deletable(&operand);
            }
            ExprKind::Unary { op, operand: Box::new(operand) }
        } else if let Some(op) = update_operator(self.token.text) {
            self.bump();
            let target = self.nested(Self::unary)?;
            self.check_simple_target(&target);
            ExprKind::Update { op, prefix: true, target: Box::new(target) }
        } else if self.at_overloading_prefix() {
            self.overloading_prefix()?
        } else if self.at_await() {
            self.await_expression()?
        } else {
            let target = self.postfix()?;
            let Some(op) = update_operator(self.token.text)
                .filter(|_| !self.token.starts_line && !self.at_list_join())
            else {
                return Ok(target);
            };
            self.bump();
            self.check_simple_target(&target);
            ExprKind::Update { op, prefix: false, target: Box::new(target) }
        };
        Ok(self.finish(start, kind))
    }

    fn check_deletable(&mut self, operand: &Expr) {
        match &operand.kind {
            ExprKind::OptionalChain(chain) => self.check_deletable(chain),
            ExprKind::Ident(_) if self.is_overloading() => {}
            ExprKind::Ident(_) => drop(self.error(operand.span, "a variable cannot be deleted")),
            ExprKind::Member { key: MemberKey::Private(_), .. } => {
                self.error(operand.span, "a private member cannot be deleted");
            }
            _ => {}
        }
    }
}

fn combine(infix: Infix, left: Box<Expr>, right: Box<Expr>) -> ExprKind {
    match infix {
        Infix::Mode(op) => ExprKind::ModeOperation(mode_operation(op, *left, *right)),
        Infix::Binary(op) => ExprKind::Binary { op, left, right },
        Infix::Logical(op) => ExprKind::Logical { op, left, right },
        Infix::Set(op) => ExprKind::SetOperation { op, left, right },
        Infix::Relation(relation) => ExprKind::SetTest { relation, negated: false, left, right },
        Infix::NegatedRelation(relation) => {
            ExprKind::SetTest { relation, negated: true, left, right }
        }
    }
}

fn mode_operation(op: ModeOp, left: Expr, right: Expr) -> ModeOperation {
    let plain = |value| Element { value, spread: false };
    match left.kind {
        // `start..stop..step` is one operation.
        ExprKind::ModeOperation(mut range)
            if (op, range.op, range.operands.len()) == (ModeOp::Range, ModeOp::Range, 2)
                && !left.parenthesized =>
        {
            range.operands.push(plain(right));
            range
        }
        _ => ModeOperation { op, operands: vec![plain(left), plain(right)] },
    }
}
