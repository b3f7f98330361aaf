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
    pub optimize: bool,
    pub debug_info: bool,
    pub output: Output,
}
