//! The running program's data and tables, as [`ajs_abi::shared`] lays them out.

use std::cell::Cell;

use ajs_abi::Intrinsic;
use ajs_abi::layout::FunctionKind;
use ajs_abi::shared::{self, INLINE_SIZE_CLASSES};
use ajs_abi::tables::Tables;

use crate::sys::global::Global;
use crate::vm::gc::Untraced;
use crate::vm::string::JsString;
use crate::vm::value::Value;
use crate::vm::wide::WideCell;

#[repr(C)]
pub struct AllocationBuffer {
    pub next: WideCell<usize>,
    pub end: WideCell<usize>,
}

/// [`shared::Shared`], with fields that compiled code may change behind a reference.
#[repr(C)]
pub struct Shared {
    pub stack_limit: WideCell<usize>,
    stub_args: [Cell<u64>; 5],
    stub_result: Cell<u64>,
    position: Cell<u64>,
    pub list_protector: Cell<u64>,
    set_shape: Cell<u64>,
    pub buffers: [AllocationBuffer; INLINE_SIZE_CLASSES],
    pub list_header: Cell<u64>,
    pub closure_headers: [Cell<u64>; FunctionKind::ALL.len()],
    pub originals: [Cell<Value>; Intrinsic::COUNT],
    pub protectors: [Cell<Value>; Intrinsic::COUNT],
    pub characters: [Cell<Value>; 256],
    pub steps_left: Cell<i64>,
}

const _: () = {
    assert!(size_of::<Shared>() == size_of::<shared::Shared>());
    assert!(std::mem::offset_of!(Shared, buffers) == std::mem::offset_of!(shared::Shared, buffers));
    assert!(
        std::mem::offset_of!(Shared, protectors)
            == std::mem::offset_of!(shared::Shared, protectors)
    );
};

// SAFETY: its values are permanent, and a collection traces [`roots`].
static SHARED: Global<Untraced<Cell<*const Shared>>> =
    unsafe { Untraced::global(Cell::new(std::ptr::null())) };
static TABLES: Global<Cell<&[u8]>> = Global::cell(&[]);

/// # Safety
/// The arguments must be those of `ajs_start`, and nothing else in the runtime may run before.
pub(crate) unsafe fn attach(data: *const Shared, tables: *const u8) {
    SHARED.set(data);
    // SAFETY: the tables start with their size, and last as long as the process.
    TABLES.set(unsafe {
        let size = u32::from_le_bytes(tables.cast::<[u8; 4]>().read());
        std::slice::from_raw_parts(tables, size as usize)
    });
}

/// Interns the program's strings, and makes its top-level variables holes.
#[cold]
pub(crate) fn fill_data() {
    let (strings, globals) = roots().split_at(tables().data_layout().string_count);
    for (index, slot) in strings.iter().enumerate() {
        slot.set(JsString::from_iter(tables().string(index as u32)).intern().into());
    }
    globals.iter().for_each(|slot| slot.set(Value::HOLE));
}

#[inline]
pub(in crate::vm) fn shared() -> &'static Shared {
    // SAFETY: `attach` ran first.
    unsafe { &*SHARED.get() }
}

/// Tells compiled code that plain lists have their built-in methods.
pub fn arm_list_protector() {
    shared().list_protector.set(1);
}

pub fn publish_set_shape(shape: u32) {
    shared().set_shape.set(shape.into());
}

#[inline]
pub fn tables() -> Tables<'static> {
    Tables(TABLES.get())
}

/// The row of the position from which the runtime was last called.
pub fn latest_position() -> Option<u32> {
    if SHARED.get().is_null() { None } else { (shared().position.get() as u32).checked_sub(1) }
}

/// For work that is no longer on behalf of that call.
#[inline]
pub fn forget_position() {
    shared().position.set(0);
}

/// The program's string at this index of its tables.
pub fn string(index: u32) -> JsString {
    roots()[index as usize].get().as_string().unwrap_or_else(JsString::empty)
}

/// The top-level variable with this index.
pub fn global(index: u32) -> &'static Cell<Value> {
    &roots()[tables().data_layout().string_count + index as usize]
}

/// The program's strings, then its top-level variables.
pub(crate) fn roots() -> &'static [Cell<Value>] {
    let layout = tables().data_layout();
    let count = layout.string_count + layout.global_count;
    // SAFETY: that many words follow `Shared`, and a zeroed word is a value.
    unsafe { std::slice::from_raw_parts(SHARED.get().add(1).cast(), count) }
}
