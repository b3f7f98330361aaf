//! Static types: what literals, operators and declared types alone say about a value.
//!
//! This decides whether a program compiles, so it is small and fixed. The optimizer knows far more,
//! and never reports anything.

use super::*;
use crate::syntax::ast::{
    AssignOp, BinaryOp, Collection, Expr, ExprKind, Function, Ident, LogicalOp, Mode, ModeOp,
    Pattern, TypeKind, UnaryOp,
};

/// Keeps the work on an expression bounded, however deep it is.
const MAX_DEPTH: u32 = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StaticType {
    Undefined,
    Null,
    Boolean,
    Number,
    /// A number or a BigInt.
    Numeric,
    BigInt,
    String,
    List,
    Set,
    Automaton,
    Mapping,
    Function,
    /// An object literal without a prototype of its own choosing.
    Object,
}

impl StaticType {
    pub(crate) fn describe(self) -> &'static str {
        match self {
            Self::Undefined => "`undefined`",
            Self::Null => "`null`",
            Self::Boolean => "a Boolean",
            Self::Number | Self::Numeric => "a number",
            Self::BigInt => "a BigInt",
            Self::String => "a string",
            Self::List => "a list",
            Self::Set => "a set",
            Self::Automaton => "an automaton",
            Self::Mapping => "a mapping",
            Self::Function => "a function",
            Self::Object => "an object",
        }
    }

    pub(crate) fn is_numeric(self) -> bool {
        matches!(self, Self::Number | Self::Numeric)
    }

    pub fn is_object(self) -> bool {
        use StaticType::{Automaton, Function, List, Mapping, Object, Set};
        matches!(self, List | Set | Automaton | Mapping | Function | Object)
    }

    pub(crate) fn of_type(ty: &Type) -> Option<Self> {
        Self::of_kind(&ty.kind)
    }

    pub fn of_kind(kind: &TypeKind) -> Option<Self> {
        Some(match kind {
            TypeKind::Integer | TypeKind::Number => Self::Number,
            TypeKind::Boolean => Self::Boolean,
            TypeKind::String => Self::String,
            TypeKind::List(_) => Self::List,
            TypeKind::Set(_) => Self::Set,
            TypeKind::Automaton => Self::Automaton,
            TypeKind::MappingFunction => Self::Mapping,
            TypeKind::Object | TypeKind::Function | TypeKind::State | TypeKind::Class(_) => {
                return None;
            }
        })
    }
}

impl<'a> Resolution<'a> {
    pub fn static_type(&self, expr: &Expr) -> Option<StaticType> {
        self.static_type_within(expr, MAX_DEPTH)
    }

    /// The expression itself, or the only value of the untyped variable that it names.
    pub fn behind(&self, expr: &'a Expr) -> &'a Expr {
        let ExprKind::Ident(ident) = &expr.kind else { return expr };
        let constant = self.variable(ident).filter(|it| !it.is_reassigned && it.ty.is_none());
        constant.and_then(|variable| variable.initial_value).unwrap_or(expr)
    }

    /// The declaration of the function that a callee is sure to be.
    pub(crate) fn called_function(&self, callee: &Expr) -> Option<&'a Function> {
        let ExprKind::Ident(ident) = &callee.kind else { return None };
        self.variable(ident).filter(|variable| !variable.is_reassigned)?.declared_function
    }

    pub(crate) fn declared_type(&self, ident: &Ident) -> Option<&'a Type> {
        self.variable(ident)?.ty
    }

    /// The mode that an operator needs. It is the standard one wherever that does the same.
    pub fn mode_of(&self, expr: &Expr) -> Mode {
        if expr.mode == Mode::Standard {
            return Mode::Standard;
        }
        let all_are = |wanted, operands: &[&Expr]| {
            operands.iter().all(|it| self.static_type(it) == Some(wanted))
        };
        let is_same = match &expr.kind {
            ExprKind::Binary { op, left, right }
            | ExprKind::CompoundAssign { op: AssignOp::Binary(op), target: left, value: right } => {
                let rounds = (expr.mode, *op) == (Mode::Overloading, BinaryOp::Rem);
                is_in_no_table(*op) || (!rounds && all_are(StaticType::Number, &[left, right]))
            }
            ExprKind::Logical { op, left, right }
            | ExprKind::CompoundAssign { op: AssignOp::Logical(op), target: left, value: right } => {
                *op == LogicalOp::Coalesce || all_are(StaticType::Boolean, &[left, right])
            }
            ExprKind::Unary { op: UnaryOp::Not, operand } => {
                all_are(StaticType::Boolean, &[operand])
            }
            ExprKind::Unary { operand, .. } | ExprKind::Update { target: operand, .. } => {
                all_are(StaticType::Number, &[operand])
            }
            _ => false,
        };
        if is_same { Mode::Standard } else { expr.mode }
    }

    fn static_type_within(&self, expr: &Expr, depth: u32) -> Option<StaticType> {
        let depth = depth.checked_sub(1)?;
        let of = |expr: &Expr| self.static_type_within(expr, depth);
        let of_variable = |ident| StaticType::of_type(self.declared_type(ident)?);
        let collection =
            |kind| if kind == Collection::Set { StaticType::Set } else { StaticType::List };
        Some(match &expr.kind {
            ExprKind::Binary { op, left, right }
            | ExprKind::CompoundAssign { op: AssignOp::Binary(op), target: left, value: right } => {
                let (left, right, number) = (of(left), of(right), Some(StaticType::Number));
                match expr.mode {
                    // A wrong operand throws, so nothing is stored that a type could refuse.
                    Mode::Checked
                        if [left, right].into_iter().flatten().any(|it| !it.is_numeric()) =>
                    {
                        binary(*op, number, number).filter(|&it| it == StaticType::Boolean)?
                    }
                    Mode::Checked => binary(*op, number, number)?,
                    Mode::Overloading
                        if !is_in_no_table(*op) && (left, right) != (number, number) =>
                    {
                        return None;
                    }
                    _ => binary(*op, left, right)?,
                }
            }
            // A method can give anything.
            ExprKind::Unary { op: UnaryOp::Not | UnaryOp::BitNot, operand }
            | ExprKind::Update { target: operand, .. }
                if expr.mode == Mode::Overloading
                    && of(operand).is_none_or(StaticType::is_object) =>
            {
                return None;
            }
            ExprKind::Logical { left, right, .. } if expr.mode == Mode::Overloading => of(left)
                .filter(|&known| known == StaticType::Boolean && of(right) == Some(known))?,
            ExprKind::ModeOperation(operation) => match operation.op {
                ModeOp::JoinText => StaticType::String,
                ModeOp::JoinLists => StaticType::List,
                ModeOp::Has | ModeOp::SameValue | ModeOp::InstanceOf => StaticType::Boolean,
                ModeOp::Copy => of(&operation.operands[0].value)?,
                ModeOp::Merge | ModeOp::Range | ModeOp::Read => return None,
            },
            ExprKind::Null => StaticType::Null,
            ExprKind::Boolean(_) | ExprKind::PrivateIn { .. } | ExprKind::SetTest { .. } => {
                StaticType::Boolean
            }
            ExprKind::Number(_) => StaticType::Number,
            ExprKind::BigInt { .. } => StaticType::BigInt,
            ExprKind::String(_) | ExprKind::Template(_) => StaticType::String,
            ExprKind::Array(_) => StaticType::List,
            ExprKind::Set(_) | ExprKind::EmptySet(_) | ExprKind::EndlessRange { .. } => {
                StaticType::Set
            }
            ExprKind::Range(range) => collection(range.collection),
            ExprKind::Comprehension(comprehension) => collection(comprehension.collection),
            ExprKind::Function(_) | ExprKind::Class(_) => StaticType::Function,
            ExprKind::Object(properties)
                if !properties.iter().any(|it| matches!(it, ast::Property::Prototype { .. })) =>
            {
                StaticType::Object
            }
            ExprKind::Ident(ident) if self.binding(ident).is_some() => of_variable(ident)?,
            ExprKind::Ident(ident) if &*ident.name == "undefined" => StaticType::Undefined,
            ExprKind::Unary { op, operand } => match op {
                UnaryOp::Not | UnaryOp::Delete => StaticType::Boolean,
                UnaryOp::TypeOf => StaticType::String,
                UnaryOp::Void => StaticType::Undefined,
                UnaryOp::Plus => StaticType::Number,
                UnaryOp::Negate | UnaryOp::BitNot => arithmetic(of(operand), None),
            },
            ExprKind::Update { target, .. } => arithmetic(of(target), None),

            ExprKind::Logical { left: first, right: second, .. }
            | ExprKind::Conditional { then: first, otherwise: second, .. } => {
                of(first).filter(|&known| Some(known) == of(second))?
            }
            ExprKind::Assign { target, .. } => match &**target {
                Pattern::Ident(ident) => of_variable(ident)?,
                _ => return None,
            },
            ExprKind::Sequence(parts) => of(parts.last()?)?,
            ExprKind::Let { body, .. } => of(body)?,
            // On automata, these operators give an automaton.
            ExprKind::SetOperation { left, right, .. } => {
                let is_other = |operand| of(operand).is_some_and(|it| it != StaticType::Automaton);
                (is_other(left) && is_other(right)).then_some(StaticType::Set)?
            }
            ExprKind::Call { callee, optional: false, .. } => {
                StaticType::of_type(self.called_function(callee)?.call_type()?)?
            }
            _ => return None,
        })
    }
}

/// The operators that no mode changes.
fn is_in_no_table(op: BinaryOp) -> bool {
    matches!(op, BinaryOp::StrictEq | BinaryOp::StrictNe | BinaryOp::In | BinaryOp::InstanceOf)
}

fn arithmetic(left: Option<StaticType>, right: Option<StaticType>) -> StaticType {
    match left.or(right) {
        Some(known @ (StaticType::Number | StaticType::BigInt)) => known,
        _ => StaticType::Numeric,
    }
}

fn binary(op: BinaryOp, left: Option<StaticType>, right: Option<StaticType>) -> Option<StaticType> {
    use BinaryOp::*;
    Some(match op {
        Add if left == Some(StaticType::String) || right == Some(StaticType::String) => {
            StaticType::String
        }
        Add if left?.is_object() || right?.is_object() => return None,
        Add | Sub | Mul | Div | Rem | Pow | BitAnd | BitOr | BitXor | Shl | Shr | UShr => {
            arithmetic(left, right)
        }
        Lt | Le | Gt | Ge | StrictEq | StrictNe | LooseEq | LooseNe | ValueEq | ValueNe | In
        | InstanceOf => StaticType::Boolean,
    })
}
