//! What translation needs to know of the target.

use cranelift_codegen::ir::{Type, types};
use cranelift_codegen::isa::{CallConv, TargetFrontendConfig};
use target_lexicon::{Architecture, Endianness, PointerWidth, Triple};

#[derive(Clone, Copy)]
pub struct Target {
    pub architecture: Architecture,
    pub convention: CallConv,
}

impl Target {
    pub fn new(triple: &Triple) -> Self {
        let convention = match triple.architecture {
            // Its engine chooses the registers, so any will do.
            Architecture::Wasm32 => CallConv::SystemV,
            _ => CallConv::triple_default(triple),
        };
        Self { architecture: triple.architecture, convention }
    }

    pub fn is_wasm(self) -> bool {
        self.architecture == Architecture::Wasm32
    }

    pub fn is_little_endian(self) -> bool {
        self.architecture.endianness() == Ok(Endianness::Little)
    }

    /// How the runtime's functions take an address or a count. Compiled code itself holds every
    /// address in 64 bits.
    pub fn address_type(self) -> Type {
        if self.is_wasm() { types::I32 } else { types::I64 }
    }

    pub fn stub_convention(self) -> CallConv {
        match self.architecture {
            // There Cranelift would save the vector registers too, which RV64GC does not have.
            Architecture::Riscv64(_) => self.convention,
            _ => CallConv::PreserveAll,
        }
    }

    /// Cranelift's builder asks for this, though only for what we do not use.
    pub fn builder_settings(self) -> TargetFrontendConfig {
        TargetFrontendConfig {
            default_call_conv: self.convention,
            pointer_width: PointerWidth::U64,
            page_size_align_log2: 16,
        }
    }
}
