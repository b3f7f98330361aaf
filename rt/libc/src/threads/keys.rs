//! Values by thread and key. Rust uses one key, to learn of a thread's end and then drop its
//! thread-local variables.

use std::ffi::{c_int, c_uint, c_void};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::thread_area::{KEY_COUNT, Thread};

type Destructor = unsafe extern "C" fn(*mut c_void);

#[derive(Clone, Copy)]
enum Key {
    Free,
    Taken(Option<Destructor>),
}

static KEYS: Mutex<[Key; KEY_COUNT]> = Mutex::new([Key::Free; _]);

fn keys() -> MutexGuard<'static, [Key; KEY_COUNT]> {
    KEYS.lock().unwrap_or_else(PoisonError::into_inner)
}

#[unsafe(export_name = "ajs_libc_pthread_key_create")]
extern "C" fn create(key: &mut c_uint, destructor: Option<Destructor>) -> c_int {
    let mut keys = keys();
    let Some(free) = keys.iter().position(|key| matches!(key, Key::Free)) else {
        return libc::EAGAIN;
    };
    keys[free] = Key::Taken(destructor);
    *key = free as c_uint;
    0
}

/// No thread may have a value for it. Rust deletes only the keys that it has never used.
#[unsafe(export_name = "ajs_libc_pthread_key_delete")]
extern "C" fn delete(key: c_uint) -> c_int {
    keys().get_mut(key as usize).map(|key| *key = Key::Free).map_or(libc::EINVAL, |()| 0)
}

#[unsafe(export_name = "ajs_libc_pthread_setspecific")]
extern "C" fn set(key: c_uint, value: *mut c_void) -> c_int {
    let Some(place) = Thread::current().key_values.get(key as usize) else { return libc::EINVAL };
    place.set(value);
    0
}

#[unsafe(export_name = "ajs_libc_pthread_getspecific")]
extern "C" fn get(key: c_uint) -> *mut c_void {
    Thread::current().key_values.get(key as usize).map_or(std::ptr::null_mut(), |it| it.get())
}

/// Destroys the values of a thread that is ending. A destructor may set new ones.
pub fn destroy_values(thread: &Thread) {
    /// `PTHREAD_DESTRUCTOR_ITERATIONS`.
    const ROUNDS: usize = 4;
    for (key, place) in (0..ROUNDS).flat_map(|_| thread.key_values.iter().enumerate()) {
        let value = place.replace(std::ptr::null_mut());
        if value.is_null() {
            continue;
        }
        let key = keys().get(key).copied();
        if let Some(Key::Taken(Some(destructor))) = key {
            // SAFETY: whoever made the key gave this function for its values.
            unsafe { destructor(value) };
        }
    }
}
