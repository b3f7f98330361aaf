//! Copies of the process, which report and print through pipes.
//!
//! The algorithms' threads have all been joined whenever the program's code runs, so a copy holds no
//! lock of a thread that it lacks.

use std::fmt;
use std::fs::File;
use std::io::{self, ErrorKind, PipeReader, Read, Write};
use std::os::fd::{AsFd, AsRawFd, BorrowedFd};
use std::os::unix::fs::MetadataExt;
use std::time::Duration;

use super::offspring::{ListedChild, Watch, follow_parent};
pub use super::offspring::{MOST_CHILDREN, lead_own_group};
use super::output;

const CHANNELS: usize = Channel::ALL.len();

#[derive(Clone, Copy)]
pub enum Channel {
    Report,
    Output,
    Errors,
}

impl Channel {
    pub const ALL: [Self; 3] = [Self::Report, Self::Output, Self::Errors];
}

/// What the children of one batch have in common. It must outlive them.
pub struct Brood {
    _watch: Watch,
    /// Whether standard output and error are one file, in which their order shows.
    streams_are_one: bool,
    /// They read this, since they could not share standard input in any order.
    nothing: Option<File>,
}

/// Dropping it kills the process.
pub struct Child {
    entry: ListedChild,
    /// By channel, until its end.
    pipes: [Option<PipeReader>; CHANNELS],
}

/// That of `waitpid`, if it is known.
pub struct Status(Option<i32>);

impl Brood {
    pub(crate) fn new() -> Self {
        // The children must not take their pipe for the answer, and this installs handlers.
        output::is_terminal();
        let identity = |stream: BorrowedFd| {
            let file = File::from(stream.try_clone_to_owned().ok()?).metadata().ok()?;
            Some((file.dev(), file.ino()))
        };
        Self {
            _watch: Watch::start(output::is_guest()),
            streams_are_one: identity(io::stdout().as_fd()) == identity(io::stderr().as_fd()),
            nothing: File::open("/dev/null").ok(),
        }
    }

    /// Runs `work` in a copy of the process, which then ends. It is given the channel of the report.
    pub fn fork(&self, work: impl FnOnce(&mut dyn Write)) -> io::Result<Child> {
        let ((report, mut reporter), (output, printer)) = (io::pipe()?, io::pipe()?);
        let (errors, complainer) = (!self.streams_are_one).then(io::pipe).transpose()?.unzip();
        output::flush();
        // SAFETY: the program's thread is the only one at work, and the copy never returns from here.
        match unsafe { libc::fork() } {
            ..0 => Err(io::Error::last_os_error()),
            0 => {
                follow_parent();
                let input = self.nothing.as_ref().map(File::as_raw_fd);
                let streams = [&printer, complainer.as_ref().unwrap_or(&printer)]
                    .map(|it| Some(it.as_raw_fd()));
                for (standard, file) in (0..).zip([input].into_iter().chain(streams)) {
                    // SAFETY: both are open, and only the standard stream changes.
                    file.inspect(|&file| _ = unsafe { libc::dup2(file, standard) });
                }
                work(&mut reporter);
                // SAFETY: it ends the copy, and runs nothing that a host has registered.
                unsafe { libc::_exit(0) }
            }
            id => Ok(Child {
                entry: ListedChild::new(id),
                pipes: [Some(report), Some(output), errors],
            }),
        }
    }
}

impl Child {
    /// For each child, which of its channels can be read at once.
    pub fn wait_for_any(
        children: &[&Self],
        patience: Duration,
    ) -> io::Result<Vec<[bool; CHANNELS]>> {
        let watch = |pipe: &Option<PipeReader>| {
            let fd = pipe.as_ref().map_or(-1, PipeReader::as_raw_fd);
            libc::pollfd { fd, events: libc::POLLIN, revents: 0 }
        };
        let mut files: Vec<_> = children.iter().flat_map(|child| &child.pipes).map(watch).collect();
        let milliseconds = patience.as_micros().div_ceil(1000) as i32;
        // SAFETY: it writes to `files` only.
        while unsafe { libc::poll(files.as_mut_ptr(), files.len() as _, milliseconds) } < 0 {
            let error = io::Error::last_os_error();
            if error.kind() != ErrorKind::Interrupted {
                return Err(error);
            }
        }
        Ok(files
            .as_chunks()
            .0
            .iter()
            .map(|files: &[_; CHANNELS]| files.map(|it| it.revents != 0))
            .collect())
    }

    /// Appends what a channel has. It must be ready.
    pub fn read(&mut self, channel: Channel, received: &mut Vec<u8>) -> io::Result<()> {
        let (pipe, mut buffer) = (&mut self.pipes[channel as usize], [0; 16 << 10]);
        match pipe.as_mut().map_or(Ok(0), |pipe| pipe.read(&mut buffer))? {
            0 => *pipe = None,
            count => received.extend_from_slice(&buffer[..count]),
        }
        Ok(())
    }

    pub fn has_ended(&self) -> bool {
        self.pipes[Channel::Report as usize].is_none()
    }

    /// Once it has ended. A program that it has started may keep a pipe open, so this does not wait.
    pub fn read_the_rest(&mut self, received: &mut [Vec<u8>; CHANNELS]) -> io::Result<()> {
        while self.pipes.iter().any(Option::is_some)
            && let [ready] = Self::wait_for_any(&[self], Duration::ZERO)?[..]
            && let Some(channel) = Channel::ALL.into_iter().find(|&it| ready[it as usize])
        {
            self.read(channel, &mut received[channel as usize])?;
        }
        Ok(())
    }

    pub fn reap(&self) -> Status {
        Status(self.entry.reap())
    }
}

impl fmt::Display for Status {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.0 {
            Some(status) if libc::WIFSIGNALED(status) => {
                write!(out, "was ended by signal {}", libc::WTERMSIG(status))
            }
            Some(status) => write!(out, "exited with status {}", libc::WEXITSTATUS(status)),
            None => out.write_str("ended without a result"),
        }
    }
}
