//! The operator modes, which a directive turns on for a file or a function.

use super::Element;

/// Whose table gives an expression's operator its meaning.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Standard,
    /// `"use checked"`: no operand is converted.
    Checked,
    /// `"use overloading"`: operators fall back on methods.
    Overloading,
}

/// An operator that only a mode has.
#[derive(Clone, Debug)]
pub struct ModeOperation {
    pub op: ModeOp,
    /// Only those of a `Read` can be spread.
    pub operands: Vec<Element>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeOp {
    /// `a .. b` when checked.
    JoinText,
    /// `a ++ b`
    JoinLists,
    /// `a ~ b`
    Merge,
    /// `a has b`, for a key or a set's member.
    Has,
    /// `a is b` when checked.
    SameValue,

    /// `start..stop` or `start..stop..step` when overloading.
    Range,
    /// `a instanceOf b`
    InstanceOf,
    /// `a[b, ...c]`. With one plain argument it is a `Member`.
    Read,
    /// The value that `=` stores.
    Copy,
}
