//! What the caller asks for.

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
}
