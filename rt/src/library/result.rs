//! Gives the host the result of its call.

use std::ffi::c_char;

use ajs_abi::library::Crossing;

use super::c_memory;
use super::handles::Handle;
use crate::vm::prelude::*;

/// The host's pointers for a result. NULL says that it does not want that part.
pub struct ResultPlace {
    crossing: Option<Crossing>,
    value: u64,
    /// Of a string.
    length: u64,
}

impl ResultPlace {
    /// # Safety
    /// Each word must be NULL or, while this lives, a writable pointer to the crossing's C type.
    pub unsafe fn new(crossing: Option<Crossing>, words: &[u64]) -> Self {
        let word = |index: usize| words.get(index).copied().unwrap_or_default();
        Self { crossing, value: word(0), length: word(1) }
    }

    pub fn set(&self, result: Value, cx: &Context) -> Completion<()> {
        let Some(crossing) = self.crossing else { return Ok(()) };
        let wrong = || type_error(format!("The result is {}, against its type", describe(result)));
        // SAFETY: each type is the crossing's, as `new` was promised.
        unsafe {
            match crossing {
                Crossing::Integer => {
                    write(self.value, result.as_number().ok_or_else(wrong)? as i64)
                }
                Crossing::Number => write(self.value, result.as_number().ok_or_else(wrong)?),
                Crossing::Boolean => write(self.value, result.as_boolean().ok_or_else(wrong)?),
                Crossing::String => {
                    self.set_text(&result.as_string().ok_or_else(wrong)?.units(cx).to_utf8());
                }
                Crossing::Handle if self.value == 0 => {}
                Crossing::Handle => write(self.value, Handle::new(result, cx).word()),
            }
        }
        Ok(())
    }

    pub fn set_text(&self, text: &str) {
        assert_eq!(self.crossing, Some(Crossing::String));
        // SAFETY: these are the types of a string's places.
        unsafe {
            if self.value != 0 {
                write(self.value, c_memory::new_string(text));
            }
            write(self.length, text.len());
        }
    }

    /// After an error the result is zero, so that the host may free it all the same.
    pub fn clear(&self) {
        // SAFETY: each type is the crossing's, as `new` was promised.
        unsafe {
            match self.crossing {
                None => {}
                Some(Crossing::Boolean) => write(self.value, false),
                Some(Crossing::Number) => write(self.value, 0.0f64),
                Some(Crossing::Integer | Crossing::Handle) => write(self.value, 0u64),
                Some(Crossing::String) => {
                    write(self.value, std::ptr::null::<c_char>());
                    write(self.length, 0usize);
                }
            }
        }
    }
}

/// # Safety
/// `address` must be NULL, or a writable pointer to a `T`.
unsafe fn write<T>(address: u64, value: T) {
    if address != 0 {
        // SAFETY: the caller's promise.
        unsafe { (address as *mut T).write_unaligned(value) }
    }
}
