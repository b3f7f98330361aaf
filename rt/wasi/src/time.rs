//! Clocks, and waiting.

use std::ffi::c_int;

use wasip1::{Clockid, Subscription, SubscriptionClock, SubscriptionU, SubscriptionUU};

use crate::descriptors::timespec;
use crate::errno::{self, Answer};

/// C names a clock by the address of such a constant.
#[unsafe(export_name = "ajs_libc__CLOCK_REALTIME")]
static REALTIME: Clockid = wasip1::CLOCKID_REALTIME;
#[unsafe(export_name = "ajs_libc__CLOCK_MONOTONIC")]
static MONOTONIC: Clockid = wasip1::CLOCKID_MONOTONIC;

#[unsafe(export_name = "ajs_libc_clock_gettime")]
unsafe extern "C" fn clock_gettime(&clock: &Clockid, place: *mut libc::timespec) -> c_int {
    // SAFETY: C's contract.
    errno::status(unsafe { wasip1::clock_time_get(clock, 1).map(|it| place.write(timespec(it))) })
}

/// The `userdata` of the subscription that waits for a file.
const READABLE: u64 = 1;

/// Says whether the file, if there is one, has become readable in that time.
fn wait(nanoseconds: u64, file: Option<wasip1::Fd>) -> Answer<bool> {
    let id = wasip1::CLOCKID_MONOTONIC;
    let clock = SubscriptionClock { id, timeout: nanoseconds, precision: 0, flags: 0 };
    let fd_read = wasip1::SubscriptionFdReadwrite { file_descriptor: file.unwrap_or(0) };
    let subscriptions = [
        (0, wasip1::EVENTTYPE_CLOCK, SubscriptionUU { clock }),
        (READABLE, wasip1::EVENTTYPE_FD_READ, SubscriptionUU { fd_read }),
    ]
    .map(|(userdata, kind, u)| Subscription { userdata, u: SubscriptionU { tag: kind.raw(), u } });
    // SAFETY: an event holds only integers, and there is room for one for each subscription.
    unsafe {
        let mut events: [wasip1::Event; 2] = std::mem::zeroed();
        let wanted = 1 + usize::from(file.is_some());
        let count = wasip1::poll_oneoff(subscriptions.as_ptr(), events.as_mut_ptr(), wanted)?;
        Ok(events.iter().take(count).any(|event| event.userdata == READABLE))
    }
}

/// Some hosts take a longer time for a negative one.
const LONGEST_WAIT: u64 = 1 << 62;

/// Rust's library asks only for a time from now.
#[unsafe(export_name = "ajs_libc_clock_nanosleep")]
extern "C" fn clock_nanosleep(_: &Clockid, _: c_int, time: &libc::timespec, _: usize) -> c_int {
    let time = std::time::Duration::new(time.tv_sec as u64, time.tv_nsec as u32);
    let answer = wait(time.as_nanos().min(LONGEST_WAIT.into()) as u64, None);
    answer.map_or_else(|error| error.raw().into(), |_| 0)
}

#[unsafe(export_name = "ajs_libc_nanosleep")]
extern "C" fn nanosleep(time: &libc::timespec, _: usize) -> c_int {
    -c_int::from(clock_nanosleep(&MONOTONIC, 0, time, 0) != 0)
}

/// The runtime waits only for one file, to read it. If the host cannot, the read itself waits.
#[unsafe(export_name = "ajs_libc_poll")]
extern "C" fn poll(file: &libc::pollfd, _count: usize, milliseconds: c_int) -> c_int {
    let time = u64::try_from(milliseconds).map_or(LONGEST_WAIT, |it| it * 1_000_000);
    wait(time, Some(file.fd.cast_unsigned())).unwrap_or(true).into()
}
