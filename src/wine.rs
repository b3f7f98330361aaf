//! Lets ajsc start under Wine 8, which lacks the DLL that Rust's library takes random bytes from.
#![cfg(windows)]

/// Stands in for the import, under both its names, since a program's own symbols are linked first.
#[unsafe(export_name = "__imp_ProcessPrng")]
#[used]
static IMPORT: unsafe extern "system" fn(*mut u8, usize) -> i32 = fill_at_random;

#[unsafe(export_name = "ProcessPrng")]
unsafe extern "system" fn fill_at_random(buffer: *mut u8, length: usize) -> i32 {
    #[link(name = "advapi32")]
    unsafe extern "system" {
        /// Also known as `RtlGenRandom`.
        fn SystemFunction036(buffer: *mut u8, length: u32) -> u8;
    }
    // SAFETY: the caller gives a buffer of that length.
    let fill = |length| unsafe { SystemFunction036(buffer, length) } != 0;
    u32::try_from(length).is_ok_and(fill).into()
}
