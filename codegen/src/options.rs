//! What the caller asks for.

use ajs_abi::library::{Crossing, Signature};
use target_lexicon::Triple;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    Object,
    /// Cranelift's IR, as text.
    Clif,
    /// Machine instructions, as text.
    Asm,
}

#[derive(Clone, Debug)]
pub struct Options {
    pub triple: Triple,
    /// Use all that this machine's processor has, instead of the target's baseline.
    pub native_cpu: bool,
    /// For tests: guards also fail at random, which must change no result.
    pub fail_guards: bool,
    pub debug_info: bool,
    pub output: Output,
    /// What a library's object defines in place of `main`. A program has none.
    pub c_functions: Vec<CFunction>,
}

#[derive(Clone, Debug)]
pub struct CFunction {
    pub name: String,
    pub body: CBody,
}

/// See [`ajs_abi::library`].
#[derive(Clone, Debug)]
pub enum CBody {
    Call(Signature<Vec<Crossing>>),
    /// Frees its one argument, a string or an error.
    Free,
}
