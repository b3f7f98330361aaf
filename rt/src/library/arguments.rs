//! Reads and checks the arguments of a call from C.

use std::ffi::CStr;

use ajs_abi::library::Crossing;
use ajs_abi::value::MAX_SAFE_INTEGER;

use super::handles::Handle;
use crate::vm::prelude::*;
use crate::vm::string::check_length;

/// The length that says that a string ends at its first NUL.
const UNTIL_NUL: usize = usize::MAX;

pub struct Arguments<'a> {
    words: std::slice::Iter<'a, u64>,
    /// How many have been read. A string counts once.
    count: usize,
}

impl<'a> Arguments<'a> {
    /// # Safety
    /// The words must be read as the crossings that they were written for. A string's bytes must be
    /// readable, and stay as they are, during `'a`.
    pub unsafe fn new(words: &'a [u64]) -> Self {
        Self { words: words.iter(), count: 0 }
    }

    pub fn value(&mut self, crossing: Crossing, cx: &Context) -> Completion {
        Ok(match crossing {
            Crossing::Integer => self.integer()?,
            Crossing::Number => f64::from_bits(self.first_word()).into(),
            Crossing::Boolean => (self.first_word() != 0).into(),
            Crossing::String => {
                let text = self.text()?;
                check_length(text.len())?;
                text.into()
            }
            Crossing::Handle => match self.handle() {
                Some(handle) => handle.value(cx).ok_or_else(|| self.dead_handle())?,
                None => return Err(type_error(self.fault("is NULL"))),
            },
        })
    }

    /// `None` for NULL. It may still be one that stands for nothing.
    pub fn handle(&mut self) -> Option<Handle> {
        Handle::from_word(self.first_word())
    }

    /// The error for the latest argument, if it is a handle that stands for nothing.
    pub fn dead_handle(&self) -> Thrown {
        type_error(self.fault("is a handle that was freed, or is not from this library"))
    }

    pub fn text(&mut self) -> Completion<&'a str> {
        let (address, length) = (self.first_word() as *const u8, self.next_word() as usize);
        let bytes = match length {
            0 => &[],
            _ if address.is_null() => return Err(type_error(self.fault("is NULL"))),
            // SAFETY: the promise of `new`.
            UNTIL_NUL => unsafe { CStr::from_ptr(address.cast()) }.to_bytes(),
            _ if length > isize::MAX as usize => {
                return Err(range_error(self.fault("has a length that no string can have")));
            }
            // SAFETY: the promise of `new`.
            _ => unsafe { std::slice::from_raw_parts(address, length) },
        };
        str::from_utf8(bytes).map_err(|error| {
            type_error(self.fault(&format!("is not UTF-8 at byte {}", error.valid_up_to())))
        })
    }

    fn integer(&mut self) -> Completion {
        let integer = self.first_word() as i64;
        if !(-MAX_SAFE_INTEGER..=MAX_SAFE_INTEGER).contains(&integer) {
            let fault = format!("is {integer}, but an Integer lies within ±(2^53 - 1)");
            return Err(range_error(self.fault(&fault)));
        }
        Ok(Value::int(integer))
    }

    /// Starts the next argument.
    fn first_word(&mut self) -> u64 {
        self.count += 1;
        self.next_word()
    }

    fn next_word(&mut self) -> u64 {
        self.words.next().copied().unwrap_or_default()
    }

    #[cold]
    fn fault(&self, fault: &str) -> String {
        format!("Argument {} {fault}", self.count)
    }
}
