//! The files that a program has open, by number. The first three share the runtime's buffers.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::sync::Arc;

use super::error_names::{Answer, Errno};
use super::global::{Global, GlobalVec};
use super::{file_system, input, output};

#[derive(Clone)]
pub enum Open {
    Input,
    Output,
    Errors,
    File(Arc<File>),
}

const STANDARD: [(Open, [&str; 2]); 3] = [
    (Open::Input, ["/dev/stdin", "/dev/fd/0"]),
    (Open::Output, ["/dev/stdout", "/dev/fd/1"]),
    (Open::Errors, ["/dev/stderr", "/dev/fd/2"]),
];

/// Those after the standard ones.
static TABLE: GlobalVec<Option<Open>> = Global::ref_cell(Vec::new());

/// `flags` are those of [`file_system::open`].
pub fn open(path: &str, flags: i32, mode: u32) -> Answer<usize> {
    let open = match STANDARD.into_iter().find(|(_, names)| names.contains(&path)) {
        Some((stream, _)) => stream,
        None => Open::File(Arc::new(file_system::open(path, flags, mode)?)),
    };
    let mut table = TABLE.borrow_mut();
    let free = table.iter().position(Option::is_none).unwrap_or_else(|| {
        table.push(None);
        table.len() - 1
    });
    table[free] = Some(open);
    Ok(STANDARD.len() + free)
}

pub fn find(descriptor: usize) -> Answer<Open> {
    match descriptor.checked_sub(STANDARD.len()) {
        None => Ok(STANDARD[descriptor].0.clone()),
        Some(index) => TABLE.borrow().get(index).cloned().flatten().ok_or(Errno(libc::EBADF)),
    }
}

/// The standard ones stay open.
pub fn close(descriptor: usize) -> Answer {
    find(descriptor)?;
    descriptor.checked_sub(STANDARD.len()).inspect(|&index| TABLE.borrow_mut()[index] = None);
    Ok(())
}

impl Open {
    pub fn file(&self) -> Answer<Arc<File>> {
        output::flush();
        Ok(Arc::new(match self {
            Self::Input => file_system::duplicate(io::stdin()),
            Self::Output => file_system::duplicate(io::stdout()),
            Self::Errors => file_system::duplicate(io::stderr()),
            Self::File(file) => return Ok(file.clone()),
        }?))
    }

    pub fn read(&self, buffer: &mut [u8], position: Option<u64>) -> Answer<usize> {
        match (self, position) {
            (Self::Input, None) => Ok(input::read(buffer)?),
            (Self::File(file), _) => at(file, position, |mut file| file.read(buffer)),
            _ => at(&*self.file()?, position, |mut file| file.read(buffer)),
        }
    }

    pub fn read_rest(&self) -> Answer<Vec<u8>> {
        let mut bytes = Vec::new();
        match self {
            Self::Input => bytes = input::read_rest()?,
            Self::File(file) => _ = (&**file).read_to_end(&mut bytes)?,
            Self::Output | Self::Errors => return Err(Errno(libc::EBADF)),
        }
        Ok(bytes)
    }

    /// Writes all the bytes.
    pub fn write(&self, bytes: &[u8], position: Option<u64>) -> Answer {
        match (self, position) {
            (Self::Output, None) => output::write(bytes),
            (Self::Errors, None) => output::write_error_bytes(bytes),
            (Self::File(file), _) => at(file, position, |mut file| file.write_all(bytes))?,
            _ => at(&*self.file()?, position, |mut file| file.write_all(bytes))?,
        }
        Ok(())
    }
}

/// With a position, the file's own stays where it was.
fn at<T>(
    mut file: &File,
    position: Option<u64>,
    transfer: impl FnOnce(&File) -> io::Result<T>,
) -> Answer<T> {
    let Some(position) = position else { return Ok(transfer(file)?) };
    let before = file.stream_position()?;
    file.seek(SeekFrom::Start(position))?;
    let result = transfer(file);
    file.seek(SeekFrom::Start(before))?;
    Ok(result?)
}
