//! What the runtime tells the body of a generator.

/// How the `yield` at which a generator stopped goes on. The body gets it as a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resumption {
    Next,
    Throw,
    Return,
}
