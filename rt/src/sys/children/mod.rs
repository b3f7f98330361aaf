//! Running another program to its end.

mod pipes;

use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};

use self::pipes::Pipes;
use super::error_names::{Answer, Errno};
use super::{machine, output};

pub struct Limits {
    pub time: Option<Duration>,
    /// For standard output and error together.
    pub bytes: usize,
    /// What a child gets that passes a limit.
    pub signal: i32,
}

pub struct Ended {
    pub id: u32,
    pub status: Option<i32>,
    pub signal: Option<i32>,
    /// What came through the pipes for standard output and error.
    pub outputs: [Vec<u8>; 2],
    /// Why it was stopped.
    pub excess: Option<Errno>,
}

/// `input` goes to its standard input, if that is a pipe.
pub fn run(command: &mut Command, input: Vec<u8>, limits: &Limits) -> Answer<Ended> {
    output::flush();
    let deadline = limits.time.and_then(|time| Instant::now().checked_add(time));
    let mut child = command.spawn()?;
    let mut outputs = [Vec::new(), Vec::new()];
    let excess = supervise(&mut child, input, &mut outputs, limits.bytes, deadline).err();
    if excess.is_some() && machine::send_signal(child.id() as i32, limits.signal).is_err() {
        _ = child.kill();
    }
    let status = child.wait()?;
    let signal = signal_of(status).or(excess.filter(|_| cfg!(windows)).map(|_| limits.signal));
    let status = status.code().filter(|_| signal.is_none());
    Ok(Ended { id: child.id(), status, signal, outputs, excess })
}

/// Returns when the child has closed its pipes, and if there is a deadline, when it has ended.
fn supervise(
    child: &mut Child,
    input: Vec<u8>,
    outputs: &mut [Vec<u8>; 2],
    most_bytes: usize,
    deadline: Option<Instant>,
) -> Answer {
    let patience = || {
        let left = |deadline: Instant| deadline.checked_duration_since(Instant::now());
        deadline.map(|it| left(it).ok_or(Errno(libc::ETIMEDOUT))).transpose()
    };
    let mut pipes = Pipes::of(child, input);
    while pipes.are_open() {
        pipes.transfer(outputs, patience()?);
        if outputs[0].len() + outputs[1].len() > most_bytes {
            return Err(Errno(libc::ENOBUFS));
        }
    }
    // No portable call waits for a process with a time limit.
    let mut pause = Duration::from_micros(50);
    while deadline.is_some() && child.try_wait()?.is_none() {
        std::thread::sleep(patience()?.map_or(pause, |left| left.min(pause)));
        pause = (pause * 2).min(Duration::from_millis(5));
    }
    Ok(())
}

fn signal_of(_status: ExitStatus) -> Option<i32> {
    #[cfg(unix)]
    return std::os::unix::process::ExitStatusExt::signal(&_status);
    #[cfg(not(unix))]
    None
}

/// Gives the program another name for itself, where the system allows that.
pub fn set_name(_command: &mut Command, _name: &str) {
    #[cfg(unix)]
    std::os::unix::process::CommandExt::arg0(_command, _name);
}

/// Adds an argument that Windows is not to quote.
pub fn add_verbatim(command: &mut Command, argument: &str) {
    #[cfg(windows)]
    std::os::windows::process::CommandExt::raw_arg(command, argument);
    #[cfg(not(windows))]
    command.arg(argument);
}
