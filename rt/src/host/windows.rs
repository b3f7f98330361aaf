//! Lets executables start under Wine 8, which lacks `bcryptprimitives.dll`.
//!
//! Rust's library imports `ProcessPrng` from it. Defining the import's slot here makes the linker
//! leave the DLL out.

unsafe extern "system" {
    /// Also known as `RtlGenRandom`.
    fn SystemFunction036(buffer: *mut u8, length: u32) -> u8;
}

#[unsafe(export_name = "__imp_ProcessPrng")]
static PROCESS_PRNG: unsafe extern "system" fn(*mut u8, usize) -> i32 = fill_at_random;

unsafe extern "system" fn fill_at_random(buffer: *mut u8, length: usize) -> i32 {
    // SAFETY: the caller gives a buffer of that length, which is only ever a few seeds long.
    u32::try_from(length)
        .is_ok_and(|length| unsafe { SystemFunction036(buffer, length) } != 0)
        .into()
}
