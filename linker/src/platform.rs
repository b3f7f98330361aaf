//! The machines that this linker serves.

use object::{Architecture, BinaryFormat};
use target_lexicon::{self as lexicon, Environment, OperatingSystem, Triple};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Platform {
    pub(crate) system: System,
    pub(crate) processor: Processor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum System {
    Linux,
    Windows,
    MacOs,
}

/// All are little-endian, with 64-bit pointers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Processor {
    X86_64,
    Arm64,
    Riscv64,
}

impl Platform {
    /// `None` if the triple needs another linker.
    pub fn of(triple: &Triple) -> Option<Self> {
        let processor = match triple.architecture {
            lexicon::Architecture::X86_64 => Processor::X86_64,
            lexicon::Architecture::Aarch64(lexicon::Aarch64Architecture::Aarch64) => {
                Processor::Arm64
            }
            lexicon::Architecture::Riscv64(_) => Processor::Riscv64,
            _ => return None,
        };
        let system = match (triple.operating_system, triple.environment, processor) {
            (OperatingSystem::Linux, Environment::Gnu | Environment::Musl, _) => System::Linux,
            (OperatingSystem::Windows, Environment::Gnu, Processor::X86_64) => System::Windows,
            (OperatingSystem::Darwin(_), _, Processor::X86_64 | Processor::Arm64) => System::MacOs,
            _ => return None,
        };
        Some(Self { system, processor })
    }

    /// What its object files say of themselves.
    pub(crate) fn objects(self) -> (BinaryFormat, Architecture) {
        let format = match self.system {
            System::Linux => BinaryFormat::Elf,
            System::Windows => BinaryFormat::Coff,
            System::MacOs => BinaryFormat::MachO,
        };
        let architecture = match self.processor {
            Processor::X86_64 => Architecture::X86_64,
            Processor::Arm64 => Architecture::Aarch64,
            Processor::Riscv64 => Architecture::Riscv64,
        };
        (format, architecture)
    }
}
