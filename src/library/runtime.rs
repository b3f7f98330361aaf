//! The members of the runtime's archive, and their symbols.

use object::read::archive::ArchiveFile;
use object::{BinaryFormat, Object, ObjectSymbol};

use crate::failure::Failure;

pub struct Runtime<'a> {
    pub members: Vec<Member<'a>>,
}

pub struct Member<'a> {
    pub name: String,
    pub bytes: &'a [u8],
    /// What it defines for other members or needs from them, as C spells it. Each lies in `bytes`.
    pub symbols: Vec<&'a [u8]>,
}

impl<'a> Runtime<'a> {
    pub fn read(archive: &'a [u8]) -> Result<Self, Failure> {
        let members = || {
            let read = |member: object::Result<object::read::archive::ArchiveMember<'a>>| {
                let member = member?;
                let (name, bytes) = (String::from_utf8_lossy(member.name()), member.data(archive)?);
                Ok(Member { name: name.into(), bytes, symbols: symbols_of(bytes) })
            };
            ArchiveFile::parse(archive)?.members().map(read).collect::<object::Result<_>>()
        };
        let damaged = |error| Failure::new(format!("the runtime's archive is damaged: {error}"));
        Ok(Self { members: members().map_err(damaged)? })
    }

    /// Whether it defines this symbol, or takes it from the C library.
    pub fn uses(&self, name: &str) -> bool {
        self.members.iter().any(|member| member.symbols.contains(&name.as_bytes()))
    }
}

/// A member that is no object, such as an import of Windows, has none.
fn symbols_of(member: &[u8]) -> Vec<&[u8]> {
    let Ok(object) = object::File::parse(member) else { return Vec::new() };
    let prefix: &[u8] = if object.format() == BinaryFormat::MachO { b"_" } else { b"" };
    let global = object.symbols().filter(|symbol| symbol.is_global());
    global.filter_map(|symbol| symbol.name_bytes().ok()?.strip_prefix(prefix)).collect()
}
