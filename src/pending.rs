//! Stand-ins for the stages that are not built yet. Each goes when its stage arrives.
#![allow(dead_code)]

pub mod ajs_codegen {
    use ajs_frontend::ir;

    pub enum Output {
        Object,
        Clif,
        Asm,
    }
    pub struct Options {
        pub triple: target_lexicon::Triple,
        pub native_cpu: bool,
        pub optimize: bool,
        pub debug_info: bool,
        pub output: Output,
    }

    pub fn compile(_: &ir::Program, _: &Options) -> Result<Vec<u8>, &'static str> {
        Err("code generation is not built yet")
    }
}
