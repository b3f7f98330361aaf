//! `%files`: the calls under `fs`.

use std::fs::{self, File, FileTimes, Metadata};
use std::io;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use super::arguments::{
    answer, bytes, bytes_mut, done, integer, new_bytes, number, path_value, text, then,
};
use super::encodings::Encoding;
use crate::sys::descriptors::{self, Open};
use crate::sys::error_names::{Answer, Errno};
use crate::sys::file_system;
use crate::vm::prelude::*;

pub static GLOBALS: &[PropertySpec] = members!(NODE_FILES_GLOBALS);

static FILES: Class = Class::new("files").methods(members!(NODE_FILES));

fn opened(call: &Call) -> Completion<Answer<Open>> {
    integer(call.argument(0)).map(descriptors::find)
}

fn file(call: &Call) -> Completion<Answer<Arc<File>>> {
    Ok(opened(call)?.and_then(|open| open.file()))
}

fn position(call: &Call) -> Completion<Option<u64>> {
    call.argument(2).defined().map(integer).transpose()
}

fn open(call: &Call, _: &mut Context) -> Completion {
    let (flags, mode) = (integer(call.argument(1))?, integer(call.argument(2))?);
    answer(descriptors::open(&text(call.argument(0))?, flags, mode))
}

fn close(call: &Call, _: &mut Context) -> Completion {
    done(descriptors::close(integer(call.argument(0))?))
}

fn read(call: &Call, cx: &mut Context) -> Completion {
    let (buffer, position) = (bytes_mut(call.argument(1), cx)?, position(call)?);
    answer(opened(call)?.and_then(|open| open.read(buffer, position)))
}

fn read_rest(call: &Call, cx: &mut Context) -> Completion {
    then(opened(call)?.and_then(|open| open.read_rest()), |content| {
        match call.argument(1).defined() {
            Some(class) => new_bytes(class, &content, cx),
            None => Encoding::Utf8.decode(&content).map(Value::from),
        }
    })
}

fn write(call: &Call, cx: &mut Context) -> Completion {
    let (content, position) = (bytes(call.argument(1), cx)?, position(call)?);
    done(opened(call)?.and_then(|open| open.write(content, position)))
}

fn resize(call: &Call, _: &mut Context) -> Completion {
    let length = integer(call.argument(1))?;
    then(file(call)?, |file| done(file.set_len(length)))
}

fn sync(call: &Call, _: &mut Context) -> Completion {
    then(file(call)?, |file| done(file.sync_all()))
}

fn path_in(call: &Call) -> Option<String> {
    call.argument(0).as_string().map(|path| path.to_string())
}

fn metadata(call: &Call, follows_link: bool) -> Completion<Answer<Metadata>> {
    Ok(match path_in(call) {
        Some(path) if follows_link => fs::metadata(path).map_err(Errno::from),
        Some(path) => fs::symlink_metadata(path).map_err(Errno::from),
        None => file(call)?.and_then(|file| Ok(file.metadata()?)),
    })
}

fn status(call: &Call, _: &mut Context) -> Completion {
    answer(metadata(call, call.argument(1).to_boolean())?.map(|file| {
        let times = file_system::times(&file).into_iter().flat_map(<[i64; 2]>::from);
        let numbers = file_system::numbers(&file).into_iter().map(Value::from);
        numbers.chain(times.map(Value::from)).collect::<List>()
    }))
}

fn change_mode(call: &Call, _: &mut Context) -> Completion {
    let mode = integer(call.argument(1))?;
    then(metadata(call, true)?, |old| {
        let permissions = file_system::permissions(&old, mode);
        match path_in(call) {
            Some(path) => done(fs::set_permissions(path, permissions)),
            None => then(file(call)?, |file| done(file.set_permissions(permissions))),
        }
    })
}

fn time_at(seconds: f64) -> Option<SystemTime> {
    let distance = Duration::from_micros((seconds.abs() * 1e6).round() as u64);
    if seconds < 0.0 { UNIX_EPOCH.checked_sub(distance) } else { UNIX_EPOCH.checked_add(distance) }
}

fn change_times(call: &Call, _: &mut Context) -> Completion {
    let times = time_at(number(call.argument(1))?).zip(time_at(number(call.argument(2))?));
    let Some((accessed, modified)) = times else { return done(Err(Errno(libc::EINVAL))) };
    let times = FileTimes::new().set_accessed(accessed).set_modified(modified);
    let file = match path_in(call) {
        Some(path) => file_system::open_for_times(&path).map(Arc::new).map_err(Errno::from),
        None => file(call)?,
    };
    then(file, |file| done(file.set_times(times)))
}

fn check_access(call: &Call, _: &mut Context) -> Completion {
    done(file_system::check_access(&text(call.argument(0))?, integer(call.argument(1))?))
}

fn list_folder(call: &Call, _: &mut Context) -> Completion {
    let described = |entry: io::Result<fs::DirEntry>| {
        entry.map(|it| (it.file_name(), it.file_type().map_or(0, file_system::type_bits)))
    };
    let entries = fs::read_dir(text(call.argument(0))?)
        .and_then(|entries| entries.map(described).collect::<io::Result<Vec<_>>>());
    answer(entries.map(|mut entries| {
        entries.sort_unstable();
        entries.iter().flat_map(|(name, kind)| [path_value(name), (*kind).into()]).collect::<List>()
    }))
}

fn make_folder(call: &Call, _: &mut Context) -> Completion {
    done(file_system::make_folder(&text(call.argument(0))?, integer(call.argument(1))?))
}

fn on_path(call: &Call, act: fn(String) -> io::Result<()>, _: &mut Context) -> Completion {
    done(act(text(call.argument(0))?))
}

fn on_paths(call: &Call, act: fn(String, String) -> io::Result<()>, _: &mut Context) -> Completion {
    done(act(text(call.argument(0))?, text(call.argument(1))?))
}

fn path_from(call: &Call, ask: fn(String) -> io::Result<PathBuf>, _: &mut Context) -> Completion {
    answer(ask(text(call.argument(0))?).map(path_value))
}
