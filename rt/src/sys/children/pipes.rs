//! Serves all of a child's pipes at once, since it may wait for any of them.

pub use self::system::Pipes;

const CHUNK: usize = 64 << 10;

#[cfg(unix)]
mod system {
    use std::fs::File;
    use std::io::{ErrorKind, Read, Write};
    use std::os::fd::{AsRawFd, OwnedFd};
    use std::process::Child;
    use std::time::Duration;

    use super::CHUNK;

    pub struct Pipes {
        /// Standard input, output and error, for as long as each is open.
        ends: [Option<File>; 3],
        input: Vec<u8>,
        written: usize,
    }

    impl Pipes {
        pub fn of(child: &mut Child, input: Vec<u8>) -> Self {
            let ends = [
                child.stdin.take().filter(|_| !input.is_empty()).map(OwnedFd::from),
                child.stdout.take().map(OwnedFd::from),
                child.stderr.take().map(OwnedFd::from),
            ];
            if let Some(end) = &ends[0] {
                // SAFETY: it only changes how writes to our own descriptor wait.
                unsafe { libc::fcntl(end.as_raw_fd(), libc::F_SETFL, libc::O_NONBLOCK) };
            }
            Self { ends: ends.map(|end| end.map(File::from)), input, written: 0 }
        }

        pub fn are_open(&self) -> bool {
            self.ends.iter().any(Option::is_some)
        }

        /// Waits at most so long for a pipe to be ready, and moves what it can.
        pub fn transfer(&mut self, outputs: &mut [Vec<u8>; 2], patience: Option<Duration>) {
            let mut wishes = [0, 1, 2].map(|index| libc::pollfd {
                fd: self.ends[index].as_ref().map_or(-1, File::as_raw_fd),
                events: if index == 0 { libc::POLLOUT } else { libc::POLLIN },
                revents: 0,
            });
            crate::sys::os::poll(&mut wishes, patience);
            for (index, place) in self.ends.iter_mut().enumerate() {
                let Some(end) = place.as_mut().filter(|_| wishes[index].revents != 0) else {
                    continue;
                };
                let has_more = match index {
                    0 => end.write(&self.input[self.written..]).map(|count| {
                        self.written += count;
                        self.written < self.input.len()
                    }),
                    _ => read_some(end, &mut outputs[index - 1]),
                };
                let may_retry =
                    |kind| matches!(kind, ErrorKind::WouldBlock | ErrorKind::Interrupted);
                if !has_more.unwrap_or_else(|error| may_retry(error.kind())) {
                    *place = None;
                }
            }
        }
    }

    fn read_some(end: &mut File, output: &mut Vec<u8>) -> std::io::Result<bool> {
        let mut chunk = vec![0; CHUNK];
        let count = end.read(&mut chunk)?;
        output.extend_from_slice(&chunk[..count]);
        Ok(count > 0)
    }
}

/// Windows cannot wait for several pipes, so each has a thread, which touches no static.
#[cfg(not(unix))]
#[expect(clippy::disallowed_methods)]
mod system {
    use std::io::{Read, Write};
    use std::process::Child;
    use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
    use std::time::Duration;

    use super::CHUNK;

    /// Which output, and its next bytes.
    type Chunk = (usize, Vec<u8>);

    pub struct Pipes(Option<Receiver<Chunk>>);

    impl Pipes {
        pub fn of(child: &mut Child, input: Vec<u8>) -> Self {
            let (sender, receiver) = mpsc::sync_channel(1);
            if let Some(mut end) = child.stdin.take() {
                std::thread::spawn(move || end.write_all(&input));
            }
            child.stdout.take().into_iter().for_each(|end| forward(end, 0, sender.clone()));
            child.stderr.take().into_iter().for_each(|end| forward(end, 1, sender.clone()));
            Self(Some(receiver))
        }

        pub fn are_open(&self) -> bool {
            self.0.is_some()
        }

        pub fn transfer(&mut self, outputs: &mut [Vec<u8>; 2], patience: Option<Duration>) {
            match self.0.as_ref().map(|it| it.recv_timeout(patience.unwrap_or(Duration::MAX))) {
                Some(Ok((index, bytes))) => outputs[index].extend(bytes),
                Some(Err(RecvTimeoutError::Timeout)) => {}
                _ => self.0 = None,
            }
        }
    }

    fn forward(mut end: impl Read + Send + 'static, index: usize, sender: SyncSender<Chunk>) {
        std::thread::spawn(move || {
            let mut chunk = vec![0; CHUNK];
            while let Ok(count @ 1..) = end.read(&mut chunk)
                && sender.send((index, chunk[..count].to_vec())).is_ok()
            {}
        });
    }
}
