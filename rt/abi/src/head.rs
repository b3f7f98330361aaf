//! What the compiler tells a lazy comprehension of its head, so that `contains` need not search.
//!
//! It is a text of these characters, an operator before its operands, and a list of the constants.
//! The head `2k + 1` is `+*cxc`, with 2 and 1. An empty text says nothing.

/// The variable of the clause.
pub const VARIABLE: u8 = b'x';
/// The next of the constants. It may be any value, or the hole.
pub const CONSTANT: u8 = b'c';
/// By itself: a name that a pattern or a later clause declares.
pub const OTHER_VARIABLE: u8 = b'?';

pub const ADD: u8 = b'+';
pub const SUBTRACT: u8 = b'-';
pub const MULTIPLY: u8 = b'*';
pub const DIVIDE: u8 = b'/';
pub const POWER: u8 = b'^';

// These have one operand.
pub const FLOOR: u8 = b'_';
pub const CEILING: u8 = b'~';
pub const SQUARE_ROOT: u8 = b'r';

/// The runtime recurses over them.
pub const MOST_TERMS: usize = 500;
