//! The runtime's archive, and its index of symbols.

use foldhash::{HashMap, HashMapExt};
use object::read::archive::{ArchiveFile, ArchiveOffset};

use crate::error::Error;

pub struct Archive<'a> {
    bytes: &'a [u8],
    file: ArchiveFile<'a>,
    index: HashMap<&'a [u8], MemberId>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct MemberId(u64);

impl<'a> Archive<'a> {
    pub fn parse(bytes: &'a [u8]) -> Result<Self, Error> {
        let file = ArchiveFile::parse(bytes)?;
        let mut index = HashMap::new();
        for symbol in file.symbols()?.ok_or_else(|| Error::damaged("the archive has no index"))? {
            let symbol = symbol?;
            index.entry(symbol.name()).or_insert(MemberId(symbol.offset().0));
        }
        Ok(Self { bytes, file, index })
    }

    /// The first member that defines a symbol.
    pub fn member_with(&self, name: &[u8]) -> Option<MemberId> {
        self.index.get(name).copied()
    }

    pub fn member(&self, id: MemberId) -> Result<&'a [u8], Error> {
        Ok(self.file.member(ArchiveOffset(id.0))?.data(self.bytes)?)
    }
}
